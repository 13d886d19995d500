package org.cellrig.gsm.network;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.cellrig.api.event.Event;
import org.cellrig.api.scenario.CaseRun;
import org.cellrig.api.time.Moment;
import org.cellrig.gsm.bench.Cell;
import org.cellrig.gsm.bench.MobileContext;
import org.cellrig.gsm.bench.Seen;
import org.cellrig.gsm.bench.Template;
import org.cellrig.gsm.bench.Uplink;
import org.cellrig.gsm.network.context.Tolerance;
import org.cellrig.gsm.network.log.LogEntry;
import org.cellrig.gsm.network.steps.ChannelAccess;
import org.cellrig.gsm.network.steps.Deadline;
import org.cellrig.gsm.network.steps.Expectation;
import org.cellrig.gsm.network.steps.LogReader;
import org.cellrig.gsm.network.steps.OnCell;
import org.cellrig.gsm.network.steps.RuledOut;
import org.cellrig.gsm.network.steps.Silence;
import org.jspecify.annotations.Nullable;

/** The terms that a case has set for one step, and the expectations and silences that it makes under them. */
final class StepChecks {
    /** Between two messages of a timer: the wait for a RACH slot, and a burst that was lost. */
    private static final Duration JITTER = Duration.ofSeconds(1);

    private final Setup setup;
    private final CaseRun run;
    private final String label;
    private @Nullable Deadline deadline;
    private @Nullable String unproven;
    private @Nullable String requirement;
    private List<Cell> cells = List.of();
    private @Nullable Seen<?> restart;
    private boolean standby;

    StepChecks(Setup setup, String label) {
        this.setup = setup;
        this.label = label;
        run = setup.run();
    }

    static String counted(Duration length, Seen<?> after) {
        return Moment.describe(length) + " after step " + after.step();
    }

    void dueWithin(Duration length, Seen<?> after) {
        deadline = new Deadline(
                null,
                after.at().plus(length),
                counted(length, after),
                setup.stimulus().timeout(),
                false);
    }

    void dueAtExpiry(Duration timer, Seen<?> start) {
        Tolerance tolerance = Tolerance.of(run.pics());
        Duration early = JITTER.plus(ChannelAccess.delayBefore(setup.network().log(), start.at()))
                .plus(setup.stimulus().deliveryBefore(start.at()));
        deadline = new Deadline(
                start.at().plus(tolerance.shortest(timer).minus(early)),
                start.at().plus(tolerance.longest(timer).plus(JITTER)),
                counted(timer, start) + ", with " + tolerance.percent() + " % and the time for an access",
                Duration.ZERO,
                false);
    }

    void excuseNothing(String reason) {
        unproven = reason;
    }

    void cite(String broken) {
        requirement = broken;
    }

    void limitTo(List<Cell> watched) {
        cells = watched;
    }

    void requireStandby() {
        standby = true;
        // What is unread may be the very frame that a silence rules out, and the silence judges that first.
        if (setup.network().log().unread().stream().noneMatch(LogEntry::isFromNewCellInStandby)) {
            setup.reader().require(MobileContext.State.STANDBY);
        }
    }

    void requireNoRestartAfter(Seen<?> frame) {
        restart = frame;
    }

    /** Returns the last that came. */
    Expectation.Match expect(List<OnCell> wanted, int needed) {
        List<Expectation.Match> matches = new Expectation(setup.reader(), terms(), wanted, needed).await();
        setup.stimulus().answered();
        if (restart != null && !isTimed()) {
            setup.reader().requireNoRestart(restart, matches.get(0).entry());
        }
        return matches.get(matches.size() - 1);
    }

    Optional<Expectation.Match> optional(OnCell wanted) {
        return new Expectation(setup.reader(), terms(), List.of(wanted), 1).awaitIfItComes();
    }

    RuledOut ruledOut(Template<?> template) {
        List<Cell> active = setup.network().activeCells();
        if (active.isEmpty() || !active.containsAll(cells)) {
            throw new IllegalStateException("a silence proves nothing on a cell that is off");
        }
        return new RuledOut.ByTemplate(template, cells);
    }

    RuledOut ruledOut(String words) {
        if (!cells.isEmpty()) {
            throw new IllegalStateException("only a silence with a template can be limited to some cells");
        }
        return new RuledOut.ByWords(words, setup.network().log().rules());
    }

    void silence(RuledOut ruledOut, Duration length, @Nullable Seen<?> after) {
        Silence silence = new Silence(setup.reader(), ruledOut, standby, requirement);
        Moment switchedOn = setup.device().switchedOn();
        silence.check(
                (after == null ? run.clock().now() : after.at()).plus(length),
                after == null ? Moment.describe(length) : counted(length, after));
        setup.doubtsOnPass().add(() -> silence.doubt(switchedOn));
        setup.network().pager().lapse();
    }

    Seen<?> pauseWithoutFrames(Duration length) {
        Moment start = run.clock().now();
        Moment latest = start.plus(length.multipliedBy(2));
        setup.reader().pause(start.plus(length), "no action for " + Moment.describe(length));
        for (boolean first = true; ; first = false) {
            Uplink last = setup.network().ms().lastRestart();
            Moment since = last == null ? start : last.at();
            if (last == null || !since.plus(length).isAfter(run.clock().now())) {
                return new Seen<>(label + " (the MS's last frame)", since, label);
            }
            if (since.plus(length).isAfter(latest)) {
                throw run.inconclusive(
                        "the device must send no frame for " + Moment.describe(length) + ", and has sent "
                                + LogEntry.cite(last) + "; " + LogReader.ADVICE,
                        last.frame());
            }
            if (first) {
                run.emit(new Event.Reading("Step " + label + " counts its " + Moment.describe(length)
                        + " from a frame that the MS sent by itself, since that restarts the READY timer."));
            }
            setup.reader()
                    .pause(
                            since.plus(length),
                            "no action for " + Moment.describe(length) + " after the MS's last frame");
        }
    }

    private Expectation.Terms terms() {
        return new Expectation.Terms(
                label,
                deadline == null ? setup.stimulus().deadline() : deadline,
                unproven == null ? setup.stimulus().excuse() : unproven,
                requirement,
                isTimed() ? restart : null);
    }

    private boolean isTimed() {
        return deadline != null && deadline.earliest() != null;
    }
}
