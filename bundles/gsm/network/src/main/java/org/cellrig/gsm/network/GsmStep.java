package org.cellrig.gsm.network;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.cellrig.api.event.Event;
import org.cellrig.api.instrument.Handset;
import org.cellrig.api.scenario.CaseRun;
import org.cellrig.api.time.Moment;
import org.cellrig.gsm.bench.Cell;
import org.cellrig.gsm.bench.FlowStep;
import org.cellrig.gsm.bench.LinkStep;
import org.cellrig.gsm.bench.MobileContext;
import org.cellrig.gsm.bench.Seen;
import org.cellrig.gsm.bench.Step;
import org.cellrig.gsm.bench.Template;
import org.cellrig.gsm.bench.Uplink;
import org.cellrig.gsm.codec.identity.MobileIdentity;
import org.cellrig.gsm.codec.identity.Plmn;
import org.cellrig.gsm.codec.l3.Direction;
import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.L3Message;
import org.cellrig.gsm.codec.l3.Layer3;
import org.cellrig.gsm.codec.l3.Sm;
import org.cellrig.gsm.codec.llc.LlcFrame;
import org.cellrig.gsm.codec.wire.Decoded;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.gsm.network.cell.BaseStation;
import org.cellrig.gsm.network.core.LogicalLink;
import org.cellrig.gsm.network.core.Network;
import org.cellrig.gsm.network.core.Pager;
import org.cellrig.gsm.network.packet.DownlinkLlcPdu;
import org.cellrig.gsm.network.steps.Expectation;
import org.cellrig.gsm.network.steps.LogReader;
import org.cellrig.gsm.network.steps.OnCell;
import org.cellrig.gsm.pics.GsmPics;
import org.jspecify.annotations.Nullable;

/** Carries out one step. */
final class GsmStep implements Step {
    /** As in TS 51.010-1 44.2.4. */
    private static final Duration WITHOUT_POWER = Duration.ofSeconds(10);

    private final Setup setup;
    private final CaseRun run;
    private final String label;
    private final StepChecks checks;
    private boolean inClear;

    private interface Way {
        DownlinkLlcPdu send(LogicalLink link, BaseStation station, Decoded<?> content, Runnable onAir);
    }

    GsmStep(Setup setup, String label) {
        this.setup = setup;
        this.label = label;
        run = setup.run();
        checks = new StepChecks(setup, label);
    }

    @Override
    public void activate(Cell cell) {
        setup.reader().readAll();
        setup.levels().activate(cell);
    }

    @Override
    public void activate(Cell cell, double dbm) {
        setup.reader().readAll();
        setup.levels().activate(cell, dbm);
    }

    @Override
    public void setLevel(Cell cell, double dbm) {
        setup.stimulus().begin(GsmPics.RESELECTION_WAIT);
        setup.levels().set(cell, dbm);
    }

    @Override
    public void deactivate(Cell cell) {
        setup.reader().readAll();
        setup.levels().deactivate(cell);
    }

    @Override
    public void prefer(Cell cell) {
        setup.stimulus().begin(GsmPics.RESELECTION_WAIT);
        setup.levels().prefer(cell);
    }

    @Override
    public void raise(Cell cell) {
        setup.stimulus().begin(GsmPics.RESELECTION_WAIT);
        setup.levels().raise(cell);
    }

    @Override
    public void switchOn(Handset.Mode... modes) {
        setup.stimulus().begin(GsmPics.POWER_ON_WAIT);
        setup.reader().initialCondition().switchedOn();
        setup.device().switchOn(List.of(modes));
    }

    @Override
    public void switchOnForCalls() {
        setup.stimulus().begin(GsmPics.POWER_ON_WAIT);
        setup.reader().initialCondition().switchedOn();
        setup.network().responders().during(() -> setup.device().switchOnForCalls());
    }

    @Override
    public void switchOff() {
        setup.stimulus().begin(GsmPics.REPLY_WAIT);
        if (setup.device().hasButton()) {
            setup.network().log().rules().judgeNext(Gmm.DetachRequest.class);
        }
        setup.device().switchOff();
    }

    @Override
    public void activatePdpContext() {
        setup.stimulus().begin(GsmPics.REPLY_WAIT);
        setup.network().log().rules().judgeNext(Sm.ActivateRequest.class);
        setup.network().log().repeats().forget(Sm.ActivateRequest.class);
        if (!setup.network().ms().pdpContexts().isEmpty()) {
            setup.stimulus().mayGoUnanswered("the device has a PDP context already; " + LogReader.ADVICE);
        }
        setup.device().activatePdpContext();
    }

    @Override
    public void deactivatePdpContext() {
        setup.stimulus().begin(GsmPics.REPLY_WAIT);
        setup.network().log().rules().judgeNext(Sm.DeactivateRequest.class);
        setup.network().log().repeats().forget(Sm.DeactivateRequest.class);
        setup.device().order("order the end of the PDP context", Handset::deactivatePdpContext);
    }

    @Override
    public void orderAttach() {
        setup.stimulus().begin(GsmPics.POWER_ON_WAIT);
        setup.device().order("order an attach", Handset::attach);
    }

    @Override
    public void orderDetach() {
        setup.stimulus().begin(GsmPics.REPLY_WAIT);
        setup.network().log().rules().judgeNext(Gmm.DetachRequest.class);
        setup.device().order("order a detach", Handset::detach);
    }

    @Override
    public void setMode(Handset.Mode mode) {
        setup.stimulus().begin(GsmPics.POWER_ON_WAIT);
        setup.device().order("set mode " + mode, handset -> handset.setMode(mode));
    }

    @Override
    public void selectNetwork(Plmn network) {
        setup.stimulus().begin(GsmPics.SEARCH_WAIT);
        setup.network().responders().during(() -> setup.device().select(network));
    }

    @Override
    public void selectNetworkAutomatically() {
        setup.stimulus().begin(GsmPics.SEARCH_WAIT);
        setup.device().select(null);
    }

    @Override
    public void removePower() {
        setup.stimulus().begin(GsmPics.REPLY_WAIT);
        setup.reader().initialCondition().powerCycled(setup.device().cutPower());
        setup.reader().pause(run.clock().now().plus(WITHOUT_POWER), "no power for " + Moment.describe(WITHOUT_POWER));
    }

    @Override
    public void switchTo(Cell cell) {
        setup.stimulus().begin(GsmPics.SEARCH_WAIT);
        setup.network().activeCells().stream()
                .filter(other -> !other.equals(cell))
                .forEach(setup.levels()::deactivate);
        setup.levels().prefer(cell);
    }

    @Override
    public Seen<Gmm.AuthenticationRequest> authenticate(Cell cell, int gea) {
        return new GprsAuthentication(setup, label, cell).run(gea);
    }

    @Override
    public Step inClear() {
        inClear = true;
        return this;
    }

    @Override
    public void inconclusive(String reason) {
        run.inconclusive(reason);
    }

    @Override
    public LinkStep link(Cell cell) {
        return new GsmLinkStep(setup, label, setup.network().station(cell));
    }

    @Override
    public FlowStep flow(Cell cell) {
        return new GsmFlowStep(setup, this, label, setup.network().station(cell));
    }

    @Override
    public void send(Cell cell, L3Message message) {
        deliver(cell, Layer3.shown(message), inClear ? LogicalLink::sendInClear : LogicalLink::send);
    }

    @Override
    public void send(Cell cell, Octets message) {
        deliver(
                cell,
                Layer3.decode(message, Direction.DOWNLINK),
                inClear ? LogicalLink::sendInClear : LogicalLink::send);
    }

    @Override
    public void sendLlc(Cell cell, Octets frame) {
        deliver(cell, LlcFrame.decode(frame), LogicalLink::sendWhole);
    }

    private void deliver(Cell cell, Decoded<?> content, Way way) {
        Network network = setup.network();
        if (content.message() instanceof Gmm.AttachAccept
                && network.authentication().alwaysCiphers()
                && !network.ms().security().isAuthenticated()) {
            authenticate(cell, network.authentication().usualGea());
        }
        setup.stimulus().begin(GsmPics.REPLY_WAIT);
        AtomicReference<@Nullable Moment> onAir = new AtomicReference<>();
        DownlinkLlcPdu pdu = way.send(
                network.llc(),
                network.station(cell),
                content,
                () -> onAir.compareAndSet(null, run.clock().now()));
        setup.awaitDelivery(pdu::isAcknowledged, content.name(), cell);
        network.log().repeats().delivered(run.clock().now());
        Moment sent = Objects.requireNonNullElse(onAir.get(), run.clock().now());
        setup.stimulus().delivered(sent);
        setup.reader().refuseAnswerBefore(content.name(), sent);
        setup.reader().passOverFramesBefore(sent);
    }

    @Override
    public void page(Cell cell, MobileIdentity identity) {
        setup.page(new Pager.Page(setup.network().station(cell), identity, true));
    }

    @Override
    public void pause(Duration length) {
        setup.reader().pause(run.clock().now().plus(length), "no action for " + Moment.describe(length));
    }

    @Override
    public void pause(Duration length, Seen<?> after) {
        if (after.at().plus(length).isAfter(run.clock().now())) {
            setup.reader().pause(after.at().plus(length), "no action until " + StepChecks.counted(length, after));
        }
    }

    @Override
    public Seen<?> pauseWithoutFrames(Duration length) {
        return checks.pauseWithoutFrames(length);
    }

    @Override
    public Seen<?> mark() {
        return new Seen<>(label, run.clock().now(), label);
    }

    @Override
    public void expectNo(Template<?> template, Duration length) {
        checks.silence(checks.ruledOut(template), length, null);
    }

    @Override
    public void expectNo(Template<?> template, Duration length, Seen<?> after) {
        checks.silence(checks.ruledOut(template), length, after);
    }

    @Override
    public void expectNo(String what, Duration length) {
        checks.silence(checks.ruledOut(what), length, null);
    }

    @Override
    public void expectNo(String what, Duration length, Seen<?> after) {
        checks.silence(checks.ruledOut(what), length, after);
    }

    @Override
    public Step on(Cell... cells) {
        checks.limitTo(List.of(cells));
        return this;
    }

    @Override
    public Step inReady() {
        setup.reader().require(MobileContext.State.READY);
        return this;
    }

    @Override
    public Step readySince(Seen<?> frame) {
        checks.requireNoRestartAfter(frame);
        return this;
    }

    @Override
    public Step inStandby() {
        checks.requireStandby();
        return this;
    }

    @Override
    public Step citing(String requirement) {
        checks.cite(requirement);
        return this;
    }

    @Override
    public Step within(Duration length, Seen<?> after) {
        checks.dueWithin(length, after);
        return this;
    }

    @Override
    public Step after(Duration timer, Seen<?> start) {
        checks.dueAtExpiry(timer, start);
        return this;
    }

    @Override
    public Step orInconclusive(String reason) {
        checks.excuseNothing(reason);
        return this;
    }

    @Override
    public <T> Seen<T> expect(Cell cell, Template<T> template) {
        return seen(template, checks.expect(List.of(new OnCell(cell, template)), 1));
    }

    @Override
    public void expectUnlessPowerRemoved(Cell cell, Template<?> template) {
        if (setup.device().hasButton()) {
            checks.expect(List.of(new OnCell(cell, template)), 1);
        } else {
            run.emit(new Event.Action("no message is due, since power was removed"));
        }
    }

    @Override
    public void expectInAnyOrder(Awaited... all) {
        checks.expect(onCells(all), all.length);
    }

    @Override
    public Seen<?> expectOneOf(Awaited... alternatives) {
        Expectation.Match match = checks.expect(onCells(alternatives), 1);
        return seen(match.wanted().template(), match);
    }

    @Override
    public <T> Optional<Seen<T>> optional(Cell cell, Template<T> template) {
        return checks.optional(new OnCell(cell, template)).map(match -> seen(template, match));
    }

    private <T> Seen<T> seen(Template<T> template, Expectation.Match match) {
        Uplink uplink = match.entry().uplink();
        return new Seen<>(label, uplink.at(), requireNonNull(template.select(uplink)));
    }

    private static List<OnCell> onCells(Awaited... all) {
        return Stream.of(all)
                .map(each -> new OnCell(each.cell(), each.template()))
                .toList();
    }
}
