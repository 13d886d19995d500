package org.cellrig.monitor.rules;

import org.cellrig.gsm.codec.rlcmac.DownlinkBlock;
import org.cellrig.gsm.codec.rlcmac.DownlinkMessage;
import org.cellrig.gsm.codec.rlcmac.UplinkBlock;
import org.cellrig.gsm.codec.rlcmac.UplinkMessage;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;
import org.jspecify.annotations.Nullable;

/** Polls, the PCCCH, and who chooses the cell (TS 44.060). */
final class PacketAccessRules implements Rules {

    private static final double T3174_SECONDS = 15;

    /** A mobile that has arrived may need this long to be heard. */
    private static final double ACCESS_SECONDS = 2;

    /** Both a failed path loss criterion and a downlink signalling failure take longer (TS 45.008 6.5, 6.6.2). */
    private static final double USABLE_SECONDS = 4;

    /** -95 dBm. */
    private static final int USABLE_LEVEL = 15;

    /** A detach that comes this soon may have been due before the move. */
    private static final double DETACH_SECONDS = 10;

    private static final String DETACHING = "it may have been about to detach";

    private final Findings findings;
    private final GmmContext context;
    private final Device device;
    private @Nullable Event order;
    private @Nullable Event report;
    private @Nullable Event heard;
    private @Nullable Event moved;

    /** A move under NC2, until it is clear that the mobile was not leaving GPRS. */
    private @Nullable Finding suspected;

    PacketAccessRules(Findings findings, GmmContext context, Device device) {
        this.findings = findings;
        this.context = context;
        this.device = device;
    }

    @Override
    public void acceptFromCircuit(Event event) {
        // NC2 does not hold in dedicated mode, nor for a mobile that has left GPRS.
        report = null;
        if (event.uplink()) {
            followCell(event);
        }
    }

    @Override
    public void accept(Event event) {
        settleSuspicion(event);
        if (event.kind() == Kind.CELL_CHANGE_ORDER) {
            order = order != null && order.delivered() ? order : event;
            report = null;
        }
        if (!event.uplink()) {
            return;
        }
        if (event.kind() == Kind.CONTROL_ACK) {
            checkPoll(event);
        }
        if (event.kind() == Kind.DETACH_REQUEST || event.kind() == Kind.ATTACH_REQUEST) {
            report = null;
        }
        checkPccch(event);

        followCell(event);
        if (event.kind() == Kind.PACKET_MEASUREMENT) {
            // Stray blocks in a cell that it has just left are no sign that it is there.
            boolean settled = moved == null || event.secondsAfter(moved) > USABLE_SECONDS;
            report = order == null && settled && isUsableUnderNc2(event) ? event : null;
        }
    }

    private void checkPoll(Event answer) {
        Event poll = answer.poll();
        if (poll == null) {
            findings.unasked(Rule.RLC_POLL, answer);
        } else if (answer.late()) {
            findings.violated(Rule.RLC_POLL, "it comes after the block that was reserved for it", poll, answer);
        } else {
            findings.held(Rule.RLC_POLL, poll, answer);
        }
    }

    private void settleSuspicion(Event event) {
        Finding finding = suspected;
        if (finding != null && event.secondsAfter(finding.deciding()) > DETACH_SECONDS) {
            suspected = null;
            findings.report(finding);
        } else if (finding != null && event.isSent(Kind.DETACH_REQUEST)) {
            excuse(finding, DETACHING);
        } else if (finding != null
                && event.uplink()
                && event.secondsAfter(finding.deciding()) < USABLE_SECONDS
                && event.cell().isSame(finding.evidence().get(0).cell())) {
            excuse(finding, "it is back sooner than a reselection takes");
        }
    }

    private void excuse(Finding finding, String doubt) {
        suspected = null;
        String reason = finding.reason() + ", but " + doubt;
        findings.undecided(finding.rule(), reason, finding.evidence().toArray(Event[]::new));
    }

    private static boolean isUsableUnderNc2(Event event) {
        return event.message() instanceof UplinkBlock.Control control
                && control.message() instanceof UplinkMessage.MeasurementReport measured
                && measured.nc2()
                && measured.rxlev() >= USABLE_LEVEL;
    }

    private void checkPccch(Event event) {
        Event.Access access = event.access();
        if (access == null || !event.cell().pbcch() || Boolean.FALSE.equals(device.pbcch())) {
            return;
        }
        if (access.onRach() && device.pbcch() == null) {
            findings.undecided(
                    Rule.RLC_PCCCH,
                    "the access is on the RACH, and no PICS says whether the mobile supports the PBCCH",
                    event);
        } else {
            findings.check(
                    Rule.RLC_PCCCH,
                    !access.onRach(),
                    () -> "the access for " + event.name() + " is on the RACH",
                    event);
        }
    }

    private void followCell(Event event) {
        if (order != null) {
            checkOrder(order, event);
        } else if (report != null && heard != null && event.cell().isOther(report.cell())) {
            String reason = "the mobile is in another cell with no order";
            if (event.secondsAfter(report) < USABLE_SECONDS
                    && context.ready.surelyRuns(event.nanos())
                    && !findings.mobile().missedPollSince(report)) {
                suspected = findings.weigh(
                        Rule.RLC_NC2,
                        reason + ", " + Findings.seconds(event.secondsAfter(report))
                                + " after it reported a usable level",
                        report,
                        event);
            } else {
                findings.undecided(
                        Rule.RLC_NC2,
                        reason + ", but it may have lost its cell, or the capture the order",
                        report,
                        event);
            }
            report = null;
        } else if (report != null && event.kind() == Kind.PACKET_MEASUREMENT && hasStrongerNeighbour(event)) {
            findings.held(Rule.RLC_NC2, report, event);
        } else if (heard != null && leftUnderNc2(heard, event)) {
            findings.undecided(
                    Rule.RLC_NC2,
                    "the mobile is in another cell with no order, but it may have lost its cell",
                    heard,
                    event);
        }
        moved = heard != null && event.cell().isOther(heard.cell()) ? event : moved;
        heard = event;
    }

    private boolean leftUnderNc2(Event before, Event event) {
        return before.cell().nc2()
                && before.bearer() != Event.Bearer.DEDICATED
                && event.cell().isOther(before.cell())
                && context.registered() != null
                && context.ready.surelyRuns(event.nanos());
    }

    private static boolean hasStrongerNeighbour(Event event) {
        return event.message() instanceof UplinkBlock.Control control
                && control.message() instanceof UplinkMessage.MeasurementReport measured
                && measured.neighbours().stream().anyMatch(neighbour -> neighbour.rxlev() > measured.rxlev());
    }

    private void checkOrder(Event ordered, Event event) {
        int target = ordered.message() instanceof DownlinkBlock.Control control
                        && control.message() instanceof DownlinkMessage.CellChangeOrder given
                ? given.bcch().number()
                : -1;
        double waited = event.secondsAfter(ordered);
        boolean late = waited > device.longest(T3174_SECONDS) + ACCESS_SECONDS;
        boolean arrived = event.cell().carrier() == target;
        if (event.kind() == Kind.CELL_CHANGE_FAILURE || (arrived && !late)) {
            findings.held(Rule.RLC_CELL_CHANGE, ordered, event);
        } else if (!late) {
            return;
        } else if (event.cell().isSame(ordered.cell())
                && event.poll() != null
                && !findings.mobile().missedPollSince(ordered)
                && heard != null
                && event.secondsAfter(heard) < USABLE_SECONDS) {
            findings.breach(
                    Rule.RLC_CELL_CHANGE,
                    "the mobile has answered every poll of the old cell for " + Findings.seconds(waited),
                    ordered,
                    event);
        } else {
            findings.undecided(
                    Rule.RLC_CELL_CHANGE, "neither the move nor a failure was captured within T3174", ordered, event);
        }
        order = null;
    }

    @Override
    public void finish(long nanos) {
        if (suspected != null) {
            excuse(suspected, DETACHING);
        }
        if (order != null) {
            findings.undecided(Rule.RLC_CELL_CHANGE, "the capture ends before the mobile is seen to move", order);
        }
    }
}
