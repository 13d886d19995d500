package org.cellrig.monitor.rules;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.cellrig.gsm.codec.identity.MobileIdentity;
import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.Mm;
import org.cellrig.gsm.codec.l3.Rr;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.monitor.track.Elements;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;
import org.jspecify.annotations.Nullable;

/** What identity and authentication responses hold, in GMM and in MM. */
final class ResponseRules implements Rules {

    /** A response may answer any of the repeats of a request. */
    private static final int REQUESTS = 5;

    private static final double ANSWER_SECONDS = 30;

    private final Findings findings;
    private final Deque<Event> requests = new ArrayDeque<>(0);

    ResponseRules(Findings findings) {
        this.findings = findings;
    }

    @Override
    public void accept(Event event) {
        Object message = event.message();
        if (event.isReceived(Kind.IDENTITY_REQUEST)
                || event.isReceived(Kind.MM_IDENTITY_REQUEST)
                || event.isReceived(Kind.AUTHENTICATION_REQUEST)
                || event.isReceived(Kind.CIPHERING_COMMAND)) {
            if (requests.size() == REQUESTS) {
                requests.removeFirst();
            }
            requests.add(event);
        } else if (!event.uplink()) {
            return;
        } else if (message instanceof Gmm.IdentityResponse response) {
            checkIdentity(Rule.GMM_IDENTITY_TYPE, Kind.IDENTITY_REQUEST, event, response.identity());
        } else if (message instanceof Mm.IdentityResponse response) {
            checkIdentity(Rule.MM_IDENTITY_TYPE, Kind.MM_IDENTITY_REQUEST, event, response.identity());
        } else if (message instanceof Rr.CipheringModeComplete) {
            Octets given = event.octet(2) == 0x17 && event.octet(4) >= 0
                    ? event.content().octets().from(4)
                    : null;
            check(
                    Rule.RR_CIPHERING,
                    Kind.CIPHERING_COMMAND,
                    event,
                    request -> (request.octet(2) & 0x10) != 0 && !isImeisv(given) ? "the answer has no IMEISV" : null);
        } else if (message instanceof Gmm.AuthenticationResponse) {
            check(
                    Rule.GMM_AUTHENTICATION_CONTENT,
                    Kind.AUTHENTICATION_REQUEST,
                    event,
                    request -> authenticationFault(request, event));
        }
    }

    private void checkIdentity(Rule rule, Kind asked, Event event, MobileIdentity identity) {
        // TS 24.008 10.5.5.9 and 10.5.1.4 number the four types alike. "No identity" says that the mobile has none.
        int given = event.octet(3) & 7;
        check(rule, asked, event, request -> {
            int wanted = request.octet(2) & 7;
            return given == wanted || given == 0 || wanted < 1 || wanted > 4
                    ? null
                    : "the response has " + identity + ", and type " + wanted + " was asked for";
        });
    }

    private static @Nullable String authenticationFault(Event request, Event response) {
        int reference = response.octet(2) & 0xF;
        if (reference != request.octet(3) >> 4) {
            return "the reference number is " + reference + ", not " + (request.octet(3) >> 4);
        }
        if (Elements.has(request, 0x21) && !Elements.has(response, 0x22)) {
            return "the response has no SRES";
        }
        return (request.octet(2) & 0x70) == 0x10 && !isImeisv(Elements.find(response, 0x23))
                ? "the response has no IMEISV"
                : null;
    }

    /** Its digits are not judged, since a log that is made public often has them overwritten. */
    private static boolean isImeisv(@Nullable Octets identity) {
        return identity != null && !identity.isEmpty() && (identity.get(0) & 7) == 3;
    }

    private void check(Rule rule, Kind asked, Event response, Function<Event, @Nullable String> fault) {
        requests.removeIf(request -> response.secondsAfter(request) > ANSWER_SECONDS);
        Event latest = null;
        for (Event request : requests) {
            if (request.kind() == asked && fault.apply(request) == null) {
                requests.remove(request);
                findings.held(rule, request, response);
                requests.stream()
                        .filter(later ->
                                later.kind() == asked && later.frame() > request.frame() && fault.apply(later) != null)
                        .findFirst()
                        .ifPresent(later -> findings.undecided(
                                rule, fault.apply(later) + ", but it may answer an earlier request", later, response));
                return;
            }
            latest = request.kind() == asked ? request : latest;
        }
        if (latest != null) {
            requests.remove(latest);
            findings.breach(rule, String.valueOf(fault.apply(latest)), latest, response);
        } else if (response.bearer() != Event.Bearer.LOG) {
            findings.unasked(rule, response);
        }
    }
}
