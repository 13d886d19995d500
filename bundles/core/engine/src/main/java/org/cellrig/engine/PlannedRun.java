package org.cellrig.engine;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cellrig.api.event.CaseResult;
import org.cellrig.api.event.RunInfo;
import org.cellrig.api.event.RunListener;
import org.cellrig.api.instrument.InstrumentException;
import org.cellrig.api.lab.HeldRack;
import org.cellrig.api.pics.Pics;
import org.cellrig.api.rack.Rack;
import org.cellrig.api.run.CaptureMonitor;
import org.cellrig.api.run.Engine;
import org.cellrig.api.scenario.CaseContext;
import org.cellrig.api.scenario.CaseRun;
import org.cellrig.api.scenario.TestCase;
import org.cellrig.api.suite.Case;
import org.jspecify.annotations.Nullable;

/** Runs cases one after the other. Each is looked up as it starts, so a suite may be replaced between two. */
final class PlannedRun implements Engine.Plan {
    private final RunInfo info;
    private final List<Case> cases;
    private final Pics pics;
    private final Means means;
    private volatile boolean aborted;
    private volatile List<Engine.Plan> parts = List.of();
    private volatile @Nullable CaseRunner current;

    /** What a run works with. Without a {@code held} rack it uses the virtual one. */
    record Means(
            RunningCases gate,
            Supplier<Stream<TestCase>> installed,
            BiFunction<String, CaseContext, Rack> virtual,
            @Nullable HeldRack held,
            @Nullable CaptureMonitor monitor) {}

    /** Stands for a case whose suite has gone. */
    private record Removed(Case about) implements TestCase {
        @Override
        public @Nullable String excludedBy(Pics pics) {
            return null;
        }

        @Override
        public Play prepare(CaseRun run, Rack rack) {
            throw new InstrumentException("the case is no longer installed");
        }
    }

    PlannedRun(RunInfo info, List<Case> cases, Pics pics, Means means) {
        this.info = info;
        this.cases = cases;
        this.pics = pics;
        this.means = means;
    }

    @Override
    public RunInfo info() {
        return info;
    }

    @Override
    public List<CaseResult> run(List<RunListener> listeners) {
        List<CaseResult> results = new ArrayList<>();
        try {
            for (Case about : cases) {
                if (aborted) {
                    break;
                }
                CaseResult result = means.gate().pass(() -> aborted, () -> run(find(about), listeners));
                listeners.forEach(listener -> listener.caseFinished(result));
                results.add(result);
            }
        } finally {
            listeners.forEach(RunListener::runFinished);
        }
        return results;
    }

    @Override
    public List<CaseResult> run(List<RunListener> listeners, int atOnce) {
        if (atOnce < 2 || cases.size() < 2 || info.realtime()) {
            return run(listeners);
        }
        parts = cases.stream()
                .<Engine.Plan>map(about -> new PlannedRun(info, List.of(about), pics, means))
                .toList();
        return new ParallelRun(parts, atOnce, () -> aborted).run(listeners);
    }

    @Override
    public void abort() {
        aborted = true;
        parts.forEach(Engine.Plan::abort);
        CaseRunner runner = current;
        if (runner != null) {
            runner.abort();
        }
        means.gate().wake();
    }

    private TestCase find(Case about) {
        return means.installed()
                .get()
                .filter(test -> test.about().id().equals(about.id()))
                .findFirst()
                .orElseGet(() -> new Removed(about));
    }

    private CaseResult run(TestCase test, List<RunListener> listeners) {
        Function<CaseContext, Rack> virtual =
                context -> means.virtual().apply(test.about().id(), context);
        HeldRack held = means.held();
        if (held == null) {
            return play(new CaseRunner(test, pics, info.seed(), info.realtime(), listeners), virtual);
        }
        Set<HeldRack.Level> needs = new LinkedHashSet<>();
        play(
                new CaseRunner(test, pics, info.seed(), false, List.of()),
                context -> new DryRun(virtual.apply(context), needs));
        return play(new CaseRunner(test, pics, info.seed(), true, listeners), context -> held.lend(context, needs));
    }

    private CaseResult play(CaseRunner runner, Function<CaseContext, Rack> racks) {
        CaptureMonitor monitor = means.monitor();
        if (monitor != null) {
            runner.monitorWith(monitor);
        }
        current = runner;
        if (aborted) {
            runner.abort();
        }
        try {
            return runner.run(racks);
        } finally {
            current = null;
        }
    }
}
