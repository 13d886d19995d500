package org.cellrig.monitor.rules;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Follower;
import org.cellrig.monitor.track.Kind;
import org.cellrig.monitor.track.Mobile;
import org.jspecify.annotations.Nullable;

/** Holds all the rules against one mobile. */
public final class MobileRules implements Follower {

    /** In less time, no mobile goes to another network or technology, registers there, and comes back. */
    private static final double EXCURSION_SECONDS = 10;

    private final Mobile mobile;
    private final Findings findings;
    private final Device device;
    private final GmmContext context;
    private final Consumer<Event> events;
    private final FormatRules format;
    private final Rules accessRules;
    private @Nullable List<Rules> packetRules;
    private @Nullable List<Rules> circuitRules;
    private @Nullable Event lastHeard;

    public MobileRules(Mobile mobile, Device device, Consumer<Event> events, Consumer<Finding> out) {
        this(mobile, device, events, out, false);
    }

    /** With {@code every}, no finding is left out for being like an earlier one. */
    public MobileRules(Mobile mobile, Device device, Consumer<Event> events, Consumer<Finding> out, boolean every) {
        this.mobile = mobile;
        this.device = device;
        this.events = events;
        findings = new Findings(mobile, out, every);
        context = new GmmContext(mobile, device);
        format = new FormatRules(findings);
        accessRules = new PacketAccessRules(findings, context, device);
    }

    @Override
    public void accept(Event event) {
        if (event.repeat()) {
            context.repeated(event);
            doubtRepeat(event);
            return;
        }
        events.accept(event);
        doubtSilence(event);
        format.accept(event);
        boolean circuit = event.bearer() == Event.Bearer.DEDICATED
                || event.kind() == Kind.HANDOVER_ACCESS
                || (event.kind() == Kind.FIRST_BLOCK && circuitRules != null)
                || (event.bearer() == Event.Bearer.LOG && !event.isPacketDomain());
        if (!circuit && isTransfer(event.kind())) {
            // These are most of the events, and no other rule looks at them.
            accessRules.accept(event);
        } else {
            for (Rules rules : circuit ? circuitRules() : packetRules()) {
                rules.accept(event);
            }
        }
        if (!circuit) {
            context.accept(event);
        }
    }

    @Override
    public void acceptFromCircuit(Event event) {
        packetRules().forEach(rules -> rules.acceptFromCircuit(event));
    }

    @Override
    public void finish(long nanos) {
        Stream.of(packetRules == null ? List.of(accessRules) : packetRules, circuitRules)
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .forEach(rules -> rules.finish(nanos));
    }

    private void doubtRepeat(Event event) {
        GmmContext.Registration registered = context.registered();
        if (event.uplink()
                && registered != null
                && event.cell().isInOtherRoutingArea(registered.event().cell())) {
            findings.undecided(
                    Rule.GMM_UPDATE_AT_BORDER,
                    event.name() + " comes first in a new routing area, but RLC may be repeating it",
                    registered.event(),
                    event);
        } else if (event.uplink() && context.lastFrame != null && event.cell().isOther(context.lastFrame.cell())) {
            findings.undecided(
                    Rule.GMM_CELL_UPDATE,
                    event.name() + " comes first in a new cell, but RLC may be repeating it",
                    context.lastFrame,
                    event);
        } else if (event.isSent(Kind.ATTACH_REQUEST) && context.request == null && registered == null) {
            findings.undecided(
                    Rule.GMM_T3311, event.name() + " soon follows its reject, but RLC may be repeating it", event);
        }
    }

    private static boolean isTransfer(Kind kind) {
        return kind == Kind.SEGMENT
                || kind == Kind.CONTROL_ACK
                || kind == Kind.DOWNLINK_ACK
                || kind == Kind.FIRST_BLOCK;
    }

    private void doubtSilence(Event event) {
        if (!event.uplink()) {
            return;
        }
        if (lastHeard != null && event.secondsAfter(lastHeard) > EXCURSION_SECONDS) {
            if (event.bearer() == Event.Bearer.LOG) {
                mobile.doubt(event.frame(), "a phone's log may leave out a spell on 3G or 4G");
            } else if (event.kind().opensConnection()) {
                mobile.doubt(event.frame(), "the mobile may have used a cell that the capture does not hold");
            } else if (event.bearer() != Event.Bearer.DEDICATED && packetRules != null && !context.isGsmOnly()) {
                mobile.doubt(event.frame(), "the mobile may have been on 3G or 4G meanwhile");
            }
        }
        lastHeard = event;
    }

    private List<Rules> packetRules() {
        if (packetRules == null) {
            packetRules = List.of(
                    new Replies(findings, Replies.packet(context)),
                    new AttachRules(findings, context, device),
                    new StoredRules(findings, context),
                    new UpdateRules(findings, context, device),
                    new DetachRules(findings, context),
                    new DetachedRules(findings, context),
                    new CipheringRules(findings, context),
                    new StatusRules(findings, context),
                    new CellUpdateRules(findings, context),
                    new MoveRules(findings, context),
                    new RetransmissionRules(findings, device),
                    new RejectRules(findings, context, device),
                    new PagingRules(findings, context),
                    new DeletionRules(findings, context),
                    new ResponseRules(findings),
                    new SessionRules(findings, context.sessions, device),
                    accessRules);
        }
        return packetRules;
    }

    private List<Rules> circuitRules() {
        if (circuitRules == null) {
            circuitRules = List.of(
                    new Replies(findings, Replies.CIRCUIT),
                    new ResponseRules(findings),
                    new LocationRules(findings, device),
                    new LocationFailureRules(findings, device),
                    new CircuitIdentityRules(findings),
                    new CallRules(findings),
                    new HandoverRules(findings));
        }
        return circuitRules;
    }
}
