package org.cellrig.monitor.rules;

import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.GprsTimer;
import org.cellrig.gsm.codec.llc.LlcControl;
import org.cellrig.gsm.codec.llc.LlcFrame;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;
import org.jspecify.annotations.Nullable;

/** The frames that are cell updates: whether one is allowed, and whether it is NULL (TS 24.008 4.7.2.1.1). */
final class CellUpdateRules implements Rules {

    /** A network pages because it has something to send, and sends it within this time of the answer. */
    private static final double AFTER_PAGE_SECONDS = 5;

    private static final double INITIAL_SECONDS = 6;

    private static final String OWN_CAUSE = ", but LLC may have had a cause of its own for it";

    private final Findings findings;
    private final GmmContext context;

    /** An accept with a new READY timer value, until the next frame. */
    private @Nullable Event negotiation;

    /** A breach, until it is clear that the frame did not answer a page which the capture lacks. */
    private @Nullable Finding suspected;

    CellUpdateRules(Findings findings, GmmContext context) {
        this.findings = findings;
        this.context = context;
    }

    @Override
    public void accept(Event event) {
        settleSuspicion(event);
        if (event.bearer() != Event.Bearer.LLC) {
            return;
        }
        if (!event.uplink()) {
            noteNegotiation(event);
            return;
        }
        if (negotiation != null && !FormatRules.isValid(event)) {
            // An SGSN discards it, so the initial cell update is still to come.
            return;
        }
        GmmContext.Registration registered = context.registered();
        Event last = context.lastFrame;
        Event accept = negotiation;
        negotiation = null;
        if (registered == null
                || last == null
                || event.kind() == Kind.ATTACH_REQUEST
                || event.kind() == Kind.UPDATE_REQUEST) {
            return;
        }
        if (accept != null) {
            checkInitial(event, accept, registered);
        } else if (event.cell().isOther(last.cell())
                && event.cell().isInSameRoutingArea(registered.event().cell())) {
            checkMove(event, last, registered);
        } else {
            doubtEmptyFrame(event, registered);
        }
    }

    private void doubtEmptyFrame(Event event, GmmContext.Registration registered) {
        if (event.isEmptyFrame()
                && !event.isNull()
                && !context.isPaged(event)
                && registered.accept().cellNotification()) {
            findings.undecided(
                    Rule.GMM_CELL_NOTIFICATION,
                    "an empty UI frame follows no move, page or accept, but may be a late cell update",
                    registered.event(),
                    event);
        }
    }

    private void noteNegotiation(Event event) {
        if (context.request != null && event.message() instanceof Gmm.Accept accept) {
            GprsTimer value = GmmContext.readyValue(context.request, accept);
            boolean due = value != null
                    && context.ready.isNew(value)
                    && ReadyTimer.seconds(value) > 0
                    && !accept.forceToStandby();
            negotiation = due ? event : null;
        }
    }

    private void checkInitial(Event event, Event accept, GmmContext.Registration registered) {
        boolean prompt = event.secondsAfter(accept) < INITIAL_SECONDS;
        if (prompt && registered.accept().cellNotification() && event.cell().isSame(accept.cell())) {
            findings.check(Rule.GMM_INITIAL_NOT_NULL, !event.isNull(), () -> "it is LLC NULL", accept, event);
        }
        if (prompt) {
            findings.held(Rule.GMM_INITIAL_UPDATE, accept, event);
            return;
        }
        String reason = "the first frame is " + event.name() + ", " + Findings.seconds(event.secondsAfter(accept))
                + " after the accept";
        // The initial cell update of a mobile that was slow, or out of coverage, is not told from none.
        if (event.kind() == Kind.DETACH_REQUEST) {
            findings.breach(Rule.GMM_INITIAL_UPDATE, reason, accept, event);
        } else {
            findings.undecided(Rule.GMM_INITIAL_UPDATE, reason + ", and may be a late one", accept, event);
        }
    }

    private void checkMove(Event event, Event last, GmmContext.Registration registered) {
        Event accept = registered.event();
        boolean cellUpdate = event.isEmptyFrame() && !context.isPaged(event);
        boolean linkControl = isLinkControl(event) && !context.isPaged(event);
        if (context.ready.surelyStopped(event.nanos())) {
            Rule rule = context.ready.whyStopped(event.nanos());
            if (linkControl) {
                findings.undecided(rule, event.name() + " follows a move in STANDBY" + OWN_CAUSE, accept, last, event);
            } else if (cellUpdate) {
                suspected = findings.weigh(rule, event.name() + " is a cell update in STANDBY", accept, last, event);
            } else if (event.isEmptyFrame() || event.kind() == Kind.DETACH_REQUEST) {
                findings.held(rule, accept, event);
            }
            return;
        }
        // 4.7.2.1.1: any frame tells the network the new cell.
        if (context.ready.surelyRuns(event.nanos())
                && FormatRules.isValid(event)
                && event.kind() != Kind.DETACH_REQUEST
                && !context.isPaged(event)) {
            findings.held(Rule.GMM_CELL_UPDATE, last, event);
        }
        if (cellUpdate) {
            checkFrameType(event, registered);
        } else if (linkControl && registered.accept().cellNotification()) {
            findings.undecided(
                    Rule.GMM_CELL_NOTIFICATION,
                    "the first frame after a move is " + event.name() + OWN_CAUSE,
                    accept,
                    event);
        }
    }

    private static boolean isLinkControl(Event event) {
        LlcFrame frame = event.llcFrame();
        return frame != null && !frame.isNull() && frame.control() instanceof LlcControl.Unnumbered;
    }

    private void checkFrameType(Event event, GmmContext.Registration registered) {
        Event accept = registered.event();
        boolean notified = registered.accept().cellNotification();
        if (notified && event.isNull()) {
            findings.held(Rule.GMM_CELL_NOTIFICATION, accept, event);
        } else if (notified && Boolean.TRUE.equals(context.capabilities.release99())) {
            suspected = findings.weigh(Rule.GMM_CELL_NOTIFICATION, "the cell update is " + event.name(), accept, event);
        } else if (context.neverNotified && event.isNull()) {
            suspected = findings.weigh(Rule.GMM_NULL_UNANNOUNCED, "the cell update is LLC NULL", accept, event);
        } else if (context.neverNotified) {
            findings.held(Rule.GMM_NULL_UNANNOUNCED, accept, event);
        }
    }

    private void settleSuspicion(Event event) {
        Finding finding = suspected;
        if (finding == null) {
            return;
        }
        boolean soon = event.secondsAfter(finding.deciding()) < AFTER_PAGE_SECONDS;
        if (soon && event.bearer() != Event.Bearer.LLC) {
            return;
        }
        suspected = null;
        if (soon && !event.uplink()) {
            findings.undecided(
                    finding.rule(),
                    finding.reason() + ", but it may answer a page that the capture lacks",
                    finding.evidence().toArray(Event[]::new));
        } else {
            findings.report(finding);
        }
    }

    @Override
    public void finish(long nanos) {
        if (suspected != null) {
            findings.report(suspected);
        }
    }
}
