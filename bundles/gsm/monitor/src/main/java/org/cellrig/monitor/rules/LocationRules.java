package org.cellrig.monitor.rules;

import java.util.function.Supplier;
import org.cellrig.gsm.codec.identity.Imsi;
import org.cellrig.gsm.codec.identity.Lai;
import org.cellrig.gsm.codec.identity.MobileIdentity;
import org.cellrig.gsm.codec.identity.Tmsi;
import org.cellrig.gsm.codec.l3.ChannelRequest;
import org.cellrig.gsm.codec.l3.Mm;
import org.cellrig.gsm.codec.l3.Rr;
import org.cellrig.gsm.codec.l3.SystemInformation;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;
import org.jspecify.annotations.Nullable;

/** The first message of an RR connection, and location updates (TS 24.008 4.4). */
final class LocationRules implements Rules {

    private static final int EMERGENCY_CALL = 2;
    private static final int SERVICE_ACCEPT = 0x21;
    private static final int PER_MS_T3212 = 0x35;
    private static final int DECIHOUR_SECONDS = 360;

    private final Findings findings;
    private final Timing timing;

    /** The latest LOCATION UPDATING ACCEPT, while nothing else can have changed what the SIM holds. */
    private @Nullable Event accept;

    private long detachFrame;

    LocationRules(Findings findings, Device device) {
        this.findings = findings;
        timing = new Timing(findings, device);
    }

    @Override
    public void accept(Event event) {
        if (event.uplink() && event.kind().opensConnection()) {
            checkOpening(event);
        }
        if (event.uplink() && event.message() instanceof Mm.LocationUpdatingRequest request) {
            checkUpdate(event, request);
            SystemInformation.Type3 si3 = event.cell().si3();
            if (si3 != null) {
                checkOccasion(event, request, si3);
            }

            accept = null;
        } else if (event.isReceived(Kind.LOCATION_ACCEPT)) {
            accept = event;

        } else if (!event.uplink()
                && (event.octet(0) & 0xF) == 5
                && event.isLayer3()
                && event.octet(1) != SERVICE_ACCEPT
                && event.kind() != Kind.MM_IDENTITY_REQUEST
                && event.kind() != Kind.MM_AUTHENTICATION_REQUEST) {
            // A reject, an abort or a reallocation.
            accept = null;
        }
    }

    private void checkOpening(Event event) {
        Object message = event.message();
        MobileIdentity identity = message instanceof Mm.Opening opening ? opening.identity() : null;
        if (message instanceof Rr.PagingResponse response) {
            identity = response.identity();
        }
        if (identity == null
                || (message instanceof Mm.ServiceRequest request && request.serviceType() == EMERGENCY_CALL)) {
            return;
        }
        String given = identity.toString();
        findings.check(
                Rule.MM_IDENTITY,
                identity instanceof Tmsi || identity instanceof Imsi,
                () -> event.name() + " has " + given,
                event);
        checkCause(event);
        if (event.kind() == Kind.IMSI_DETACH) {
            detachFrame = event.frame();
            checkAttFlag(event);
        }
        Event last = accept;
        if (last != null && event.kind() != Kind.IMSI_DETACH && event.cell().isInOtherLocationArea(last.cell())) {
            findings.check(
                    Rule.MM_UPDATE_AT_BORDER,
                    event.kind() == Kind.LOCATION_REQUEST,
                    () -> event.name() + " comes first in " + event.cell().lai(),
                    last,
                    event);
        }
    }

    /** TS 44.018 tables 9.1.8.1 and 9.1.8.2. */
    private void checkCause(Event event) {
        Event.Access access = event.access();
        if (access == null || (event.kind() != Kind.PAGING_RESPONSE && event.kind() != Kind.LOCATION_REQUEST)) {
            return;
        }
        int lead = access.octet() >> 4;
        boolean fits =
                event.kind() == Kind.PAGING_RESPONSE ? lead >> 1 == 0b100 || (lead >= 1 && lead <= 3) : lead <= 1;
        findings.check(
                Rule.RR_ACCESS_CAUSE,
                fits,
                () -> event.name() + " follows an access with the cause "
                        + ChannelRequest.of(access.octet()).cause(),
                event);
    }

    private void checkUpdate(Event event, Mm.LocationUpdatingRequest request) {
        Lai here = event.cell().lai();
        Lai old = request.oldLai();
        // In a shared network the PLMN of the accept is not that of the cell.
        if (here != null && here.lac() != old.lac()) {
            findings.check(
                    Rule.MM_UPDATE_TYPE,
                    request.type() == Mm.UpdatingType.NORMAL,
                    () -> "the update from " + old + " in " + here + " is of type " + request.type(),
                    event);
        } else if (here != null && !here.equals(old) && request.type() != Mm.UpdatingType.NORMAL) {
            findings.undecided(
                    Rule.MM_UPDATE_TYPE,
                    "the update from " + old + " in " + here + " is of type " + request.type()
                            + ", but the network may be a shared one",
                    event);
        }
        Event last = accept;
        if (last == null || !(last.message() instanceof Mm.LocationUpdatingAccept accepted)) {
            return;
        }
        // 4.4.4.9: the TMSI is deleted with the area, so no unseen update explains the one without the other.
        if (old.isDeleted() && !accepted.lai().isDeleted() && request.identity() instanceof Tmsi) {
            findings.violated(
                    Rule.MM_UPDATE_OLD_LAI,
                    "the old location area is deleted, though the mobile has " + request.identity(),
                    last,
                    event);
        } else {
            findings.check(
                    Rule.MM_UPDATE_OLD_LAI,
                    old.equals(accepted.lai()),
                    () -> "the old location area is " + old + ", not " + accepted.lai(),
                    last,
                    event);
        }
    }

    /** 4.4.2 and 4.4.3. */
    private void checkOccasion(Event event, Mm.LocationUpdatingRequest request, SystemInformation.Type3 si3) {
        Event last = accept;
        if (request.type() == Mm.UpdatingType.IMSI_ATTACH) {
            checkAttFlag(event);
        }
        if (last == null || !event.cell().isSame(last.cell())) {
            return;
        }
        if (request.type() == Mm.UpdatingType.NORMAL) {
            findings.undecided(
                    Rule.MM_UPDATE_TYPE,
                    "a normal update follows an accept in this cell, but the mobile may have lost its status",
                    last,
                    event);
        } else if (request.type() == Mm.UpdatingType.IMSI_ATTACH && detachFrame < last.frame()) {
            findings.undecided(
                    Rule.MM_UPDATE_TYPE,
                    "an IMSI attach follows an accept with no detach, but the mobile may have lost its power",
                    last,
                    event);
        } else if (request.type() == Mm.UpdatingType.PERIODIC
                && last.message() instanceof Mm.LocationUpdatingAccept accepted
                && accepted.otherElements().stream().noneMatch(element -> element.get(0) == PER_MS_T3212)) {
            int period = si3.control().t3212() * DECIHOUR_SECONDS;
            Supplier<String> reason = () -> "it comes " + Findings.seconds(event.secondsAfter(last))
                    + " after the accept, and T3212 is " + (period == 0 ? "not used" : period + " s");
            timing.check(Rule.MM_PERIODIC, period == 0 ? Double.MAX_VALUE / 2 : period, 0, reason, last, event);
        }
    }

    private void checkAttFlag(Event event) {
        SystemInformation.Type3 si3 = event.cell().si3();
        if (si3 != null) {
            findings.check(Rule.MM_ATT_FLAG, si3.control().attach(), () -> "the cell has no ATT flag", event);
        }
    }
}
