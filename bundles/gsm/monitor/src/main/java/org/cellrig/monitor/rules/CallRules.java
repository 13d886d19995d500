package org.cellrig.monitor.rules;

import org.cellrig.gsm.codec.l3.SystemInformation;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;
import org.jspecify.annotations.Nullable;

/** The early classmark, and the transaction of a terminating call. */
final class CallRules implements Rules {

    /** "As early as possible" has passed by then. */
    private static final double EARLY_SECONDS = 3;

    /** ES IND, in the first octet of classmarks 1 and 2. */
    private static final int EARLY_SENDING = 0x10;

    private final Findings findings;
    private @Nullable Event opening;
    private @Nullable Event setup;

    CallRules(Findings findings) {
        this.findings = findings;
    }

    @Override
    public void accept(Event event) {
        followOpening(event);
        followCall(event);
    }

    private void followOpening(Event event) {
        Event opened = opening;
        if (event.uplink() && event.kind().opensConnection()) {
            // 44.018 3.3.2.2 and 3.3.1.1.4: these come only in the SABM that follows an access.
            if (event.bearer() == Event.Bearer.DEDICATED
                    && event.access() == null
                    && (event.kind() == Kind.PAGING_RESPONSE || event.kind() == Kind.RR_INITIALISATION)) {
                findings.undecided(
                        Rule.RR_ACCESS_CAUSE, event.name() + " follows no access, but the capture may lack it", event);
            }
            doubtCause(event);
            opening = owesClassmark(event) ? event : null;
            setup = null;
        } else if (opened != null && event.isSent(Kind.CLASSMARK_CHANGE)) {
            opening = null;
            findings.held(Rule.RR_EARLY_CLASSMARK, opened, event);
        } else if (opened != null && Replies.provesSilence(event) && event.secondsAfter(opened) > EARLY_SECONDS) {
            opening = null;
            findings.breach(
                    Rule.RR_EARLY_CLASSMARK,
                    "no CLASSMARK CHANGE has come when " + event.name() + " does",
                    opened,
                    event);
        }
    }

    /** 04.18 3.5.2.1.3.1: the access was one for packets. */
    private void doubtCause(Event event) {
        Event.Access access = event.access();
        if (event.kind() == Kind.RR_INITIALISATION && access != null && access.octet() >> 4 != 0b0111) {
            findings.undecided(
                    Rule.RR_ACCESS_CAUSE, event.name() + " follows no packet access, but two may have collided", event);
        }
    }

    private void followCall(Event event) {
        Event call = setup;
        boolean accepts = event.isSent(Kind.ALERTING) || event.isSent(Kind.CONNECT);
        if (accepts && call == null && event.bearer() == Event.Bearer.DEDICATED) {
            findings.unasked(Rule.CC_CONNECT, event);
        } else if (event.isReceived(Kind.SETUP)) {
            setup = event;
        } else if (event.isSent(Kind.SETUP)) {
            // A call of the mobile's own has a transaction of its own.
            setup = null;
        } else if (call != null && (event.isSent(Kind.CALL_CONFIRMED) || event.isSent(Kind.CONNECT))) {
            setup = event.kind() == Kind.CONNECT ? null : call;
            int transaction = event.octet(0) >> 4;
            findings.check(
                    event.kind() == Kind.CONNECT ? Rule.CC_CONNECT : Rule.CC_TRANSACTION,
                    transaction == ((call.octet(0) >> 4) ^ 8),
                    () -> "it has transaction " + (transaction & 7) + " with flag " + (transaction >> 3)
                            + ", and the SETUP " + ((call.octet(0) >> 4) & 7) + " with flag " + (call.octet(0) >> 7),
                    call,
                    event);
        }
    }

    private static boolean owesClassmark(Event event) {
        int classmark = switch (event.kind()) {
            case LOCATION_REQUEST -> event.octet(8);
            // A mobile that is being switched off need not stay for it.
            case IMSI_DETACH -> 0;
            default -> event.octet(4);
        };
        SystemInformation.Type3 si3 = event.cell().si3();
        return event.message() != null && (classmark & EARLY_SENDING) != 0 && si3 != null && si3.earlyClassmark();
    }
}
