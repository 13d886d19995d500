package org.cellrig.monitor.rules;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cellrig.gsm.codec.identity.Tmsi;
import org.cellrig.gsm.codec.l3.Mm;
import org.cellrig.gsm.codec.llc.LlcControl;
import org.cellrig.gsm.codec.llc.LlcFrame;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.monitor.track.Elements;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The rules that say "this message is answered". That no answer is in the capture proves little. A breach needs the
 * mobile to have acknowledged the message, and to send something else later, numbered so that nothing lies between.
 */
final class Replies implements Rules {

    /** T3350, T3360 and T3370 of the network. */
    private static final double WAIT_SECONDS = 6;

    /** A phone may log an answer before the message that it answers. */
    private static final double DISORDER_SECONDS = 2;

    /** Each ends or suspends whatever procedure was going on. */
    private static final Set<Kind> ABORTS = EnumSet.of(
            Kind.ATTACH_REQUEST,
            Kind.UPDATE_REQUEST,
            Kind.ATTACH_REJECT,
            Kind.UPDATE_REJECT,
            Kind.AUTHENTICATION_REJECT,
            Kind.PAGE_BY_IMSI,
            Kind.GMM_STATUS,
            Kind.SM_STATUS,
            Kind.MM_STATUS,
            Kind.RR_STATUS,
            Kind.CC_STATUS);

    private static final Set<Kind> ONLY_IN_REPLY = EnumSet.of(
            Kind.TMSI_COMPLETE,
            Kind.CALL_CONFIRMED,
            Kind.ASSIGNMENT_COMPLETE,
            Kind.HANDOVER_COMPLETE,
            Kind.MM_AUTHENTICATION_RESPONSE,
            Kind.CIPHERING_COMPLETE,
            Kind.PTMSI_COMPLETE,
            Kind.DETACH_ACCEPT,
            Kind.DEACTIVATE_ACCEPT,
            Kind.MODIFY_ACCEPT,
            Kind.REQUEST_ACTIVATION_REJECT);

    /** {@code excuse} is what may explain a silence that is otherwise proved. */
    record Reply(
            Rule rule,
            Kind request,
            Predicate<Event> asks,
            Set<Kind> answers,
            @Nullable String excuse) {
        Reply(Rule rule, Kind request, Kind answer, Kind... others) {
            this(rule, request, event -> true, EnumSet.of(answer, others), null);
        }

        Reply only(Predicate<Event> condition) {
            return new Reply(rule, request, condition, answers, excuse);
        }

        Reply unless(String doubt) {
            return new Reply(rule, request, asks, answers, doubt);
        }
    }

    private static final List<Reply> PACKET = List.of(
            new Reply(Rule.GMM_IDENTITY_RESPONSE, Kind.IDENTITY_REQUEST, Kind.IDENTITY_RESPONSE),
            new Reply(
                    Rule.GMM_AUTHENTICATION,
                    Kind.AUTHENTICATION_REQUEST,
                    Kind.AUTHENTICATION_RESPONSE,
                    Kind.AUTHENTICATION_FAILURE),
            new Reply(Rule.SM_DEACTIVATION, Kind.DEACTIVATE_REQUEST, Kind.DEACTIVATE_ACCEPT),
            new Reply(Rule.SM_REQUESTED, Kind.REQUEST_ACTIVATION, Kind.ACTIVATE_REQUEST, Kind.REQUEST_ACTIVATION_REJECT)
                    // 6.1.3.1.5 has the mobile discard an offer that crosses its own request.
                    .unless("it may have crossed a request of the mobile"));

    private static final Reply MODIFICATION =
            new Reply(Rule.SM_MODIFICATION, Kind.MODIFY_REQUEST, Kind.MODIFY_ACCEPT, Kind.DEACTIVATE_REQUEST);

    private static final Reply ATTACH = new Reply(Rule.GMM_ATTACH_COMPLETE, Kind.ATTACH_ACCEPT, Kind.ATTACH_COMPLETE);
    private static final Reply UPDATE = new Reply(Rule.GMM_UPDATE_COMPLETE, Kind.UPDATE_ACCEPT, Kind.UPDATE_COMPLETE);
    private static final Reply REALLOCATION = new Reply(Rule.GMM_REALLOCATION, Kind.PTMSI_COMMAND, Kind.PTMSI_COMPLETE);
    private static final Reply DETACH = new Reply(Rule.GMM_DETACH_ACCEPT, Kind.DETACH_REQUEST, Kind.DETACH_ACCEPT);

    static final List<Reply> CIRCUIT = List.of(
            new Reply(Rule.MM_TMSI_COMPLETE, Kind.LOCATION_ACCEPT, Kind.TMSI_COMPLETE)
                    .only(event -> event.message() instanceof Mm.LocationUpdatingAccept accept
                            && accept.identity() instanceof Tmsi),
            new Reply(Rule.MM_TMSI_COMPLETE, Kind.TMSI_COMMAND, Kind.TMSI_COMPLETE),
            new Reply(Rule.MM_IDENTITY_RESPONSE, Kind.MM_IDENTITY_REQUEST, Kind.MM_IDENTITY_RESPONSE),
            new Reply(
                    Rule.MM_AUTHENTICATION,
                    Kind.MM_AUTHENTICATION_REQUEST,
                    Kind.MM_AUTHENTICATION_RESPONSE,
                    Kind.MM_AUTHENTICATION_FAILURE),
            new Reply(Rule.CC_CALL_CONFIRMED, Kind.SETUP, Kind.CALL_CONFIRMED, Kind.RELEASE_COMPLETE),
            new Reply(
                            Rule.RR_CLASSMARK_ENQUIRY,
                            Kind.CLASSMARK_ENQUIRY,
                            Kind.CLASSMARK_CHANGE,
                            Kind.UTRAN_CLASSMARK_CHANGE)
                    // A mask may ask only for a classmark that the mobile does not have.
                    .only(event -> event.octet(4) < 0x80),
            new Reply(Rule.RR_CIPHERING, Kind.CIPHERING_COMMAND, Kind.CIPHERING_COMPLETE),
            new Reply(Rule.RR_ASSIGNMENT, Kind.ASSIGNMENT_COMMAND, Kind.ASSIGNMENT_COMPLETE, Kind.ASSIGNMENT_FAILURE),
            new Reply(Rule.RR_PDCH_ASSIGNMENT, Kind.PDCH_ASSIGNMENT, Kind.FIRST_BLOCK, Kind.ASSIGNMENT_FAILURE),
            new Reply(Rule.RR_HANDOVER, Kind.HANDOVER_COMMAND, Kind.HANDOVER_COMPLETE, Kind.HANDOVER_FAILURE));

    private final Findings findings;
    private final List<Reply> replies;

    /** By the index of the reply. */
    private final @Nullable Event[] unanswered;

    private int open;
    private final Deque<Event> logged = new ArrayDeque<>(0);

    Replies(Findings findings, List<Reply> replies) {
        this.findings = findings;
        this.replies = replies;
        unanswered = new Event[replies.size()];
    }

    /** A mobile passes over an accept that it did not ask for, and over some commands during a procedure. */
    static List<Reply> packet(GmmContext context) {
        Predicate<Event> allocates = event -> context.request != null && asksForComplete(event);
        Predicate<Event> registered = event -> context.registered() != null;
        Predicate<Event> valid = event -> event.content().error() == null;
        Predicate<Event> faulty = event -> StatusRules.causeFor(event, context) != Causes.NONE;
        return Stream.concat(
                        PACKET.stream(),
                        Stream.of(
                                ATTACH.only(allocates),
                                UPDATE.only(allocates),
                                REALLOCATION.only(valid.and(registered)),
                                REALLOCATION
                                        .only(valid.and(registered.negate()))
                                        .unless("the mobile may not have been registered"),
                                // 4.7.4.2.2: in network operation mode I, an IMSI detach need not be accepted.
                                DETACH.only(event -> context.isActive(event)
                                        && !context.ignores(event)
                                        && !Causes.isForCircuits(event)),
                                MODIFICATION.only(faulty.negate()),
                                new Reply(Rule.SM_STATUS, Kind.MODIFY_REQUEST, Kind.SM_STATUS).only(faulty),
                                new Reply(Rule.SM_STATUS, Kind.OTHER_MESSAGE, Kind.SM_STATUS)
                                        .only(faulty.and(Sessions::isSm)),
                                new Reply(Rule.GMM_STATUS, Kind.OTHER_MESSAGE, Kind.GMM_STATUS)
                                        .only(faulty.and(event -> !Sessions.isSm(event))),
                                new Reply(Rule.GMM_STATUS, Kind.PTMSI_COMMAND, Kind.GMM_STATUS).only(faulty),
                                new Reply(Rule.GMM_STATUS, Kind.UPDATE_REJECT, Kind.GMM_STATUS)
                                        .only(faulty)
                                        .unless("the capture may lack an update request")))
                .toList();
    }

    /** By a P-TMSI, a TMSI, or a list of Receive N-PDU Numbers. */
    static boolean asksForComplete(Event accept) {
        Octets circuitIdentity = Elements.find(accept, 0x23);
        return Elements.has(accept, 0x18)
                || (circuitIdentity != null && !circuitIdentity.isEmpty() && (circuitIdentity.get(0) & 7) == 4)
                || (accept.kind() == Kind.UPDATE_ACCEPT && Elements.has(accept, 0x26));
    }

    @Override
    public void accept(Event event) {
        if (event.bearer() == Event.Bearer.RADIO_BLOCK
                && event.kind() != Kind.FIRST_BLOCK
                && event.kind() != Kind.PAGE_BY_IMSI) {
            return;
        }
        if (event.uplink() && open == 0) {
            noteUnasked(event);
            return;
        }
        boolean expected = false;
        for (int i = 0; i < unanswered.length; i++) {
            Reply reply = replies.get(i);
            Event request = unanswered[i];
            if (event.isReceived(reply.request()) && reply.asks().test(event)) {
                ask(i, event, request);
            } else if (request != null && settles(reply, request, event)) {
                unanswered[i] = null;
                open--;
                expected |= reply.answers().contains(event.kind());
            }
        }
        if (event.uplink() && !expected) {
            noteUnasked(event);
        }
    }

    private void noteUnasked(Event event) {
        if (event.bearer() == Event.Bearer.DEDICATED || event.bearer() == Event.Bearer.LLC) {
            doubtUnasked(event);
        } else if (event.bearer() == Event.Bearer.LOG) {
            logged.removeIf(old -> logged.size() > 4 || event.secondsAfter(old) > DISORDER_SECONDS);
            logged.add(event);
        }
    }

    private void doubtUnasked(Event event) {
        if (ONLY_IN_REPLY.contains(event.kind())) {
            replies.stream()
                    .filter(reply -> reply.answers().contains(event.kind()))
                    .findFirst()
                    .ifPresent(reply -> findings.unasked(reply.rule(), event));
        }
    }

    private void ask(int index, Event event, @Nullable Event before) {
        Reply reply = replies.get(index);
        Event early = logged.isEmpty()
                ? null
                : logged.stream()
                        .filter(each ->
                                reply.answers().contains(each.kind()) && event.secondsAfter(each) < DISORDER_SECONDS)
                        .findFirst()
                        .orElse(null);
        if (early != null) {
            logged.remove(early);
            findings.held(reply.rule(), event, early);
        } else if (before == null || !before.delivered()) {
            unanswered[index] = event;
            open += before == null ? 1 : 0;
        }
    }

    private boolean settles(Reply reply, Event request, Event event) {
        if (event.uplink() && reply.answers().contains(event.kind())) {
            request.answered();
            findings.held(reply.rule(), request, event);
            return true;
        }
        boolean due = event.secondsAfter(request) > WAIT_SECONDS;
        boolean ends = event.kind() == Kind.CHANNEL_RELEASE
                || event.kind() == Kind.DETACH_REQUEST
                || event.kind() == Kind.LINK_RELEASE;
        if (ABORTS.contains(event.kind()) || event.kind().opensConnection() || (ends && !due)) {
            giveUp(reply, event.name() + " ended the procedure", request, event);
        } else if (due && provesSilence(event)) {
            findings.breachUnless(
                    reply.excuse(),
                    reply.rule(),
                    request.name() + " has no answer when " + event.name() + " comes "
                            + Findings.seconds(event.secondsAfter(request)) + " later",
                    request,
                    event);
        } else if (request.kind() == Kind.SETUP
                && (event.isSent(Kind.ALERTING) || event.isSent(Kind.CONNECT))
                && provesSilence(event)) {
            request.answered();
            findings.breach(reply.rule(), event.name() + " comes with no CALL CONFIRMED", request, event);
        } else {
            doubtOrder(reply, request, event);
            return false;
        }
        return true;
    }

    private void doubtOrder(Reply reply, Event request, Event event) {
        if (request.kind() == Kind.ATTACH_ACCEPT && event.isSent(Kind.ACTIVATE_REQUEST)) {
            findings.undecided(
                    reply.rule(), event.name() + " comes first, but the answer may be lost or follow", request, event);
        }
    }

    /** Whether the event would have had to come after the answer, and shows by its number if that was lost. */
    static boolean provesSilence(Event event) {
        LlcFrame frame = event.llcFrame();
        if (frame != null) {
            return event.uplink() && frame.sapi() == LlcFrame.SIGNALLING && frame.control() instanceof LlcControl.Ui;
        }
        return event.uplink() && event.bearer() == Event.Bearer.DEDICATED && event.kind() != Kind.LINK_SETUP;
    }

    private void giveUp(Reply reply, String why, Event... evidence) {
        findings.undecided(
                reply.rule(), "no answer to " + evidence[0].name() + " was captured before " + why, evidence);
    }

    @Override
    public void finish(long nanos) {
        for (int i = 0; i < unanswered.length; i++) {
            Event request = unanswered[i];
            if (request != null) {
                giveUp(replies.get(i), "the capture ended", request);
            }
        }
    }
}
