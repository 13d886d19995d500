package org.cellrig.monitor.rules;

import java.util.Set;
import org.cellrig.gsm.codec.identity.Lai;
import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.GmmValues;
import org.cellrig.gsm.codec.l3.GprsTimer;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.monitor.track.Elements;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;
import org.jspecify.annotations.Nullable;

/** What each cause of an attach or update reject forbids (TS 24.008 4.7.3.1.4, 4.7.3.1.5, 4.7.5.1.4 and 4.7.5.1.5). */
final class RejectRules implements Rules {

    /** 4.1.1.6A: once T3247 has run out, a mobile may forget a reject that had no integrity protection. */
    private static final double T3247_SECONDS = 30 * 60;

    private static final double T3302_SECONDS = 12 * 60;
    static final int ATTEMPTS = 5;
    private static final int GMM_CAUSE = 0x25;

    /** No user selects a network by hand as fast as this. */
    private static final double MANUAL_SECONDS = 3;

    private final Findings findings;
    private final Device device;
    private final GmmContext context;
    private final Timing timing;
    private @Nullable Event reject;
    private int attempts;

    /** A combined accept that failed for the circuit side, for a cause that may pass. */
    private @Nullable Event gprsOnly;

    /** Whether nothing that the capture lacks can have reset the attempt counter. */
    private boolean sure;

    RejectRules(Findings findings, GmmContext context, Device device) {
        this.context = context;
        timing = new Timing(findings, device);
        this.findings = findings;
        this.device = device;
    }

    @Override
    public void acceptFromCircuit(Event event) {
        if (reject != null && event.kind() == Kind.IMSI_DETACH) {
            if (invalidatesSim(reject)) {
                findings.held(Rule.GMM_REJECT_SIM, reject, event);
            }
            findings.mobile().doubt(event.frame(), "the mobile was switched off in frame " + event.frame());
            reject = null;
            attempts = 0;
        }
    }

    @Override
    public void accept(Event event) {
        followGprsOnly(event);
        if (Causes.of(event) != Causes.NONE && !context.ignores(event)) {
            sure |= attempts == 0;
            attempts += reject == null ? 1 : 0;
            reject = event;
        } else if (event.isSent(Kind.ATTACH_REQUEST) || event.isSent(Kind.UPDATE_REQUEST)) {
            Event before = reject;
            reject = null;
            boolean counts = before != null && event.cell().isSame(before.cell());
            if (before != null && event.secondsAfter(before) < device.shortest(T3247_SECONDS)) {
                check(before, event);
            }
            sure &= before != null && findings.mobile().doubtSince(before) == null;
            attempts = counts && attempts < ATTEMPTS ? attempts : 0;
        } else if (event.kind() == Kind.DETACH_REQUEST || event.message() instanceof Gmm.Accept) {
            reject = null;
            attempts = 0;
        }
    }

    /** 4.7.3.2.3.2 and 4.7.5.2.3.2. */
    private void followGprsOnly(Event event) {
        Event accept = gprsOnly;
        if (event.message() instanceof Gmm.Accept) {
            Octets cause = Elements.find(event, GMM_CAUSE);
            gprsOnly = cause != null && (cause.get(0) == 16 || cause.get(0) == 17) ? event : null;
        } else if (accept != null && event.isSent(Kind.UPDATE_REQUEST)) {
            gprsOnly = null;
            double waited = event.secondsAfter(accept);
            if (timing.fits(waited, RetransmissionRules.TIMER_SECONDS)) {
                findings.held(Rule.GMM_T3311, accept, event);
            } else if (event.cell().isSame(accept.cell())) {
                findings.undecided(
                        Rule.GMM_T3311,
                        "the update comes " + Findings.seconds(waited)
                                + " after an accept for GPRS only, but a call or the attempt counter may explain that",
                        accept,
                        event);
            }
        }
    }

    private static boolean invalidatesSim(Event reject) {
        return Set.of(3, 6, 7, 8).contains(Causes.of(reject));
    }

    private void check(Event before, Event request) {
        int cause = Causes.of(before);
        String reason = request.name() + " comes " + Findings.seconds(request.secondsAfter(before)) + " after "
                + Causes.describe(before);
        switch (cause) {
            case 3, 6, 7, 8 -> findings.breach(Rule.GMM_REJECT_SIM, reason, before, request);
            case 12, 13, 15 -> {
                if (request.cell().isInSameLocationArea(before.cell())) {
                    findings.breach(Rule.GMM_REJECT_AREA, reason + ", in the same location area", before, request);
                } else if (request.cell().isInOtherLocationArea(before.cell())) {
                    findings.held(Rule.GMM_REJECT_AREA, before, request);
                }
            }
            case 11, 14 -> checkNetwork(before, request, reason);
            case 9, 10 -> {
                if (before.kind() == Kind.UPDATE_REJECT) {
                    findings.check(
                            Rule.GMM_REJECT_DETACHES,
                            request.kind() == Kind.ATTACH_REQUEST,
                            () -> reason,
                            before,
                            request);
                }
            }
            // Congestion has a timer of its own, and the mobile discards cause 25.
            case 22, 25 -> attempts = 0;
            default -> {
                if (before.kind() != Kind.DETACH_REQUEST) {
                    checkWait(before, request, reason);
                }
            }
        }
    }

    private void checkNetwork(Event before, Event request, String reason) {
        Lai was = before.cell().lai();
        Lai is = request.cell().lai();
        if (was == null || is == null) {
            return;
        }
        if (!was.plmn().equals(is.plmn())) {
            findings.held(Rule.GMM_REJECT_PLMN, before, request);
        } else if (request.secondsAfter(before) < MANUAL_SECONDS
                && request.cell().isSame(before.cell())) {
            findings.breach(Rule.GMM_REJECT_PLMN, reason + ", in the same cell", before, request);
        } else {
            findings.undecided(
                    Rule.GMM_REJECT_PLMN, reason + ", but a user may select a forbidden network", before, request);
        }
    }

    private void checkWait(Event before, Event request, String reason) {
        // 4.2.4.2.2 and 4.2.5.1.4: a new cell, or a call in network operation mode I, may end the wait.
        boolean combined = request.message() instanceof Gmm.AttachRequest attach
                ? attach.type() == GmmValues.AttachType.COMBINED_ATTACH
                : (request.octet(2) & 3) == 1 || (request.octet(2) & 3) == 2;
        if (!request.cell().isSame(before.cell())) {
            return;
        }
        double waited = request.secondsAfter(before);
        Octets given = Elements.find(before, 0x2A);
        double t3302 = given == null || given.length() != 1
                ? T3302_SECONDS
                : ReadyTimer.seconds(GprsTimer.LAYOUT.decode(given));
        boolean fifth = attempts == ATTEMPTS;
        Rule rule = fifth ? Rule.GMM_T3302 : Rule.GMM_T3311;
        double due = fifth ? t3302 : RetransmissionRules.TIMER_SECONDS;
        // The counter may have been running when the capture began.
        if (!fifth && timing.fits(waited, t3302)) {
            findings.undecided(rule, reason + ", but the attempt counter may have been at its limit", before, request);
        } else if (waited < device.shortest(due) && (combined || (fifth ? !sure : t3302 < due))) {
            findings.undecided(rule, reason + ", but the wait may have ended early", before, request);
        } else {
            timing.check(rule, due, 0, () -> fifth ? reason + ", the fifth reject" : reason, before, request);
        }
    }

    @Override
    public void finish(long nanos) {
        if (reject != null
                && reject.delivered()
                && invalidatesSim(reject)
                && (nanos - reject.nanos()) / 1e9 > 2 * RetransmissionRules.TIMER_SECONDS) {
            findings.held(Rule.GMM_REJECT_SIM, reject);
        }
    }
}
