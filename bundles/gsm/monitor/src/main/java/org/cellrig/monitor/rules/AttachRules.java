package org.cellrig.monitor.rules;

import org.cellrig.gsm.codec.identity.Imsi;
import org.cellrig.gsm.codec.identity.MobileIdentity;
import org.cellrig.gsm.codec.identity.Tlli;
import org.cellrig.gsm.codec.identity.Tmsi;
import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.GmmValues;
import org.cellrig.gsm.codec.l3.GprsCellOptions;
import org.cellrig.monitor.track.Elements;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;

/** What an attach request holds, and what follows any accept. */
final class AttachRules implements Rules {

    /** A frame that was queued before the accept has gone by then. */
    private static final double QUEUE_SECONDS = 2;

    private final Findings findings;
    private final GmmContext context;
    private final Device device;

    /** Whether there has been no session since the attach, and so no LLC connection (9.4.16). */
    private boolean sessionless;

    /** How many accepts, repeats included, may still be answered. */
    private int accepts;

    AttachRules(Findings findings, GmmContext context, Device device) {
        this.findings = findings;
        this.context = context;
        this.device = device;
    }

    @Override
    public void accept(Event event) {
        GmmContext.Registration registered = context.registered();

        if (event.uplink() && event.message() instanceof Gmm.AttachRequest request) {
            checkType(event, request);
            checkIdentity(event, request);
        } else if (event.uplink() && registered != null) {
            checkTlli(event, registered);
            checkComplete(event, registered);
        } else if (event.bearer() == Event.Bearer.LLC && isComplete(event)) {
            findings.unasked(Rule.GMM_NEEDLESS_COMPLETE, event);
        }
        if (!event.uplink() && event.message() instanceof Gmm.Accept) {
            accepts = registered == null ? 1 : accepts + 1;
        }

        followSessions(event);
    }

    private void followSessions(Event event) {
        if (event.isPacketDomain()) {
            boolean mobility = event.isEmptyFrame() || (event.isLayer3() && event.octet(0) == 8);
            sessionless = event.kind() == Kind.ATTACH_REQUEST || (sessionless && mobility);
        }
    }

    private void checkType(Event event, Gmm.AttachRequest request) {
        GprsCellOptions options = event.cell().options();
        String fault = switch (request.type()) {
            case GPRS_ATTACH, GPRS_ATTACH_WHILE_IMSI_ATTACHED -> null;
            case COMBINED_ATTACH ->
                options == null || options.networkMode() == GprsCellOptions.NetworkMode.NMO_I
                        ? null
                        : "the attach is a combined one in a cell with " + options.networkMode();
            case EMERGENCY_ATTACH -> "the attach is for an emergency, which only Iu mode has";
            default -> "the attach type is " + request.type();
        };
        if (request.type() == GmmValues.AttachType.GPRS_ATTACH_WHILE_IMSI_ATTACHED
                && options != null
                && options.networkMode() != GprsCellOptions.NetworkMode.NMO_I) {
            findings.undecided(
                    Rule.GMM_ATTACH_TYPE,
                    "the attach type is not \"GPRS attach\", but an earlier release had it",
                    event);
        } else if (!isEmergencyInLog(event, request)
                && (options != null || request.type() != GmmValues.AttachType.COMBINED_ATTACH)) {
            findings.check(Rule.GMM_ATTACH_TYPE, fault == null, () -> String.valueOf(fault), event);
        }
        if (Boolean.TRUE.equals(device.release99())) {
            findings.check(
                    Rule.GMM_REVISION_LEVEL,
                    request.release99OrLater(),
                    () -> "the revision level is that of Release 98, and the PICS declares a later one",
                    event);
        }
    }

    /** A phone logs its GMM messages on 3G in the same way. */
    private static boolean isEmergencyInLog(Event event, Gmm.AttachRequest request) {
        return event.bearer() == Event.Bearer.LOG && request.type() == GmmValues.AttachType.EMERGENCY_ATTACH;
    }

    private void checkIdentity(Event event, Gmm.AttachRequest request) {
        MobileIdentity identity = request.identity();
        if (isEmergencyInLog(event, request)) {
            return;
        }
        findings.check(
                Rule.GMM_ATTACH_IDENTITY,
                identity instanceof Tmsi || identity instanceof Imsi,
                () -> "the identity is " + identity,
                event);
        if (identity instanceof Imsi) {
            findings.check(
                    Rule.GMM_ATTACH_SIGNATURE,
                    request.signature() == null,
                    () -> "the request has the IMSI and signature " + request.signature(),
                    event);
        }
        Tlli tlli = event.tlli();
        if (tlli != null && (identity instanceof Tmsi || identity instanceof Imsi)) {
            findings.check(
                    Rule.GMM_ATTACH_TLLI,
                    identity instanceof Tmsi ptmsi ? tlli.equals(Tlli.foreign(ptmsi)) : tlli.isRandom(),
                    () -> "the TLLI is " + tlli + " for " + identity,
                    event);
        }
    }

    private void checkTlli(Event event, GmmContext.Registration registered) {
        Tlli tlli = event.tlli();
        Tmsi ptmsi = registered.ptmsi();
        if (tlli == null
                || ptmsi == null
                || event.llc() == null
                || event.kind() == Kind.UPDATE_REQUEST
                || event.cell().isInOtherRoutingArea(registered.event().cell())) {
            return;
        }
        boolean local = tlli.equals(Tlli.local(ptmsi));
        // A detach may follow a move to an area that the capture knows nothing of.
        boolean placed =
                event.cell().isSame(registered.event().cell()) || event.cell().rai() != null;
        if (local || (placed && (isComplete(event) || event.secondsAfter(registered.allocation()) > QUEUE_SECONDS))) {
            findings.check(
                    Rule.GMM_LOCAL_TLLI,
                    local,
                    () -> event.name() + " has TLLI " + tlli + ", not " + Tlli.local(ptmsi),
                    registered.allocation(),
                    event);
        }
    }

    private static boolean isComplete(Event event) {
        return event.isSent(Kind.ATTACH_COMPLETE) || event.isSent(Kind.UPDATE_COMPLETE);
    }

    private void checkComplete(Event event, GmmContext.Registration registered) {
        Event accept = registered.event();
        if (!isComplete(event)) {
            return;
        }
        boolean fits = (event.kind() == Kind.ATTACH_COMPLETE) == (accept.kind() == Kind.ATTACH_ACCEPT);
        if (event.bearer() == Event.Bearer.LLC && (!fits || accepts == 0)) {
            findings.unasked(Rule.GMM_NEEDLESS_COMPLETE, event);
        } else if (fits) {
            accepts--;
            // An IMSI as MS identity deletes the TMSI, and Requested MS Information asks for a reply too.
            boolean asked = Replies.asksForComplete(accept) || Elements.has(accept, 0x23) || Elements.has(accept, 0xA0);
            if (!asked && !sessionless && event.kind() == Kind.UPDATE_COMPLETE) {
                findings.undecided(
                        Rule.GMM_NEEDLESS_COMPLETE,
                        event.name() + " follows an accept that allocates nothing, but the mobile may have an LLC"
                                + " connection",
                        accept,
                        event);
                return;
            }
            findings.check(
                    Rule.GMM_NEEDLESS_COMPLETE,
                    asked,
                    () -> event.name() + " follows an accept that allocates nothing",
                    accept,
                    event);
        }
    }
}
