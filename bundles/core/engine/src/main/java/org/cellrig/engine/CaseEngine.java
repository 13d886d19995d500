package org.cellrig.engine;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.cellrig.api.event.RunInfo;
import org.cellrig.api.input.BadInputException;
import org.cellrig.api.input.Statement;
import org.cellrig.api.input.StatementSource;
import org.cellrig.api.input.UnknownNameException;
import org.cellrig.api.lab.HeldRack;
import org.cellrig.api.rack.DeviceScript;
import org.cellrig.api.rack.Quirk;
import org.cellrig.api.rack.RackProvider;
import org.cellrig.api.rack.VirtualAir;
import org.cellrig.api.run.CaptureMonitor;
import org.cellrig.api.run.CaseGate;
import org.cellrig.api.run.DeclaredPics;
import org.cellrig.api.run.DeviceProfiles;
import org.cellrig.api.run.Engine;
import org.cellrig.api.run.RunRequest;
import org.cellrig.api.scenario.Stack;
import org.cellrig.api.scenario.TestCase;
import org.cellrig.api.suite.Case;
import org.cellrig.engine.pics.Statements;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Turns a request into a plan, and runs the plan's cases one after the other. */
@Component
public final class CaseEngine implements Engine, CaseGate, DeviceProfiles {
    private final List<Stack> stacks = new CopyOnWriteArrayList<>();
    private final RunningCases gate = new RunningCases();
    private final RackProvider racks;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable CaptureMonitor monitor;

    @Activate
    public CaseEngine(@Reference RackProvider racks) {
        this.racks = racks;
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addStack(Stack stack) {
        stacks.add(stack);
    }

    void removeStack(Stack stack) {
        stacks.remove(stack);
    }

    @Override
    public Pause pause() {
        return gate.pause();
    }

    @Override
    public BooleanSupplier presentCasesEnded() {
        return gate.presentCasesEnded();
    }

    @Override
    public List<Case> cases() {
        return gate.look(this::installed).stream().map(TestCase::about).toList();
    }

    @Override
    public Map<String, Duration> airTimes() {
        Map<String, Duration> times = new HashMap<>();
        gate.look(this::installed)
                .forEach(test ->
                        test.airTime().ifPresent(time -> times.put(test.about().id(), time)));
        return times;
    }

    @Override
    public Plan plan(RunRequest request) {
        return gate.look(() -> check(request));
    }

    private Plan check(RunRequest request) {
        List<TestCase> cases = CaseSelection.select(installed(), request.cases());
        cases.forEach(test -> CaseRunner.limitOf(test.about()));
        Quirk fault = request.fault() == null ? null : named("fault", request.fault(), racks.faults());
        List<Quirk> variants = request.variants().stream()
                .map(name -> named("variant", name, racks.variants()))
                .distinct()
                .toList();
        List<Quirk> quirks =
                Stream.concat(variants.stream(), Stream.ofNullable(fault)).toList();
        DeviceScript script = request.script();
        HeldRack held = request.rack();
        if (held != null && (!quirks.isEmpty() || script != null)) {
            throw new BadInputException((script == null ? "faults and variants" : "scripts")
                    + " need the virtual rack; for an emulated one, give them to 'cellrig emulate'");
        }
        if (held != null && !request.air().equals(VirtualAir.DEFAULT)) {
            throw new BadInputException(
                    "--air and --record-iq need the virtual rack; in a rack file, the radios decide what the air is");
        }
        Statements pics = read(request.statements(), quirks);
        if (held != null) {
            held.requireRunnable(pics);
        }
        RunInfo info = new RunInfo(
                version(),
                Instant.now(),
                held == null ? racks.name() : held.name(),
                request.seed(),
                request.realtime() || held != null,
                fault == null ? null : fault.name(),
                variants.stream().map(Quirk::name).toList(),
                pics.inForce(),
                cases.stream().map(test -> test.about().id()).toList(),
                script == null ? null : script.text(),
                Map.of());
        List<String> names = quirks.stream().map(Quirk::name).toList();
        racks.check(names, script);
        return new PlannedRun(
                info,
                cases.stream().map(TestCase::about).toList(),
                pics,
                new PlannedRun.Means(
                        gate,
                        this::unsorted,
                        (id, context) ->
                                racks.open(context, names, script, request.air().ofCase(id)),
                        held,
                        monitor));
    }

    private List<TestCase> installed() {
        return CaseSelection.sorted(unsorted());
    }

    private Stream<TestCase> unsorted() {
        return stacks.stream().flatMap(stack -> stack.cases().stream());
    }

    @Override
    public Profile read(@Nullable Path file, @Nullable String fault, List<String> variants, @Nullable Path scriptFile) {
        List<Quirk> quirks = Stream.concat(
                        variants.stream()
                                .map(name -> named("variant", name, racks.variants()))
                                .distinct(),
                        Stream.ofNullable(fault).map(name -> named("fault", name, racks.faults())))
                .toList();
        List<String> names = quirks.stream().map(Quirk::name).toList();
        DeviceScript script = scriptFile == null ? null : DeviceScript.read(scriptFile);
        racks.check(names, script);
        return new Profile(read(file == null ? null : new StatementSource.File(file), quirks), names, script);
    }

    @Override
    public DeclaredPics readPics(StatementSource source) {
        return defaults().declareAll(source);
    }

    @Override
    public Optional<String> noteOn(@Nullable Path pics) {
        return Optional.ofNullable(pics)
                .map(file -> readPics(new StatementSource.File(file)).note());
    }

    private Statements defaults() {
        return new Statements(
                stacks.stream().flatMap(stack -> stack.picsKeys().stream()).toList());
    }

    private Statements read(@Nullable StatementSource source, List<Quirk> quirks) {
        requireCompatible(quirks);
        Statements pics = defaults();
        if (source != null) {
            pics.declareAll(source);
        }
        for (Quirk quirk : quirks) {
            quirk.pics().forEach(each -> pics.imply(new Statement(quirk.name(), each.name(), each.value())));
        }
        List<String> conflicts =
                stacks.stream().flatMap(stack -> stack.conflicts(pics).stream()).toList();
        if (!conflicts.isEmpty()) {
            throw new BadInputException(
                    (source == null ? "PICS" : source.name()) + ": " + String.join("; ", conflicts));
        }
        return pics;
    }

    private static void requireCompatible(List<Quirk> quirks) {
        Map<String, Quirk> byAspect = new HashMap<>();
        for (Quirk quirk : quirks) {
            Quirk rival = byAspect.putIfAbsent(quirk.aspect(), quirk);
            if (rival != null) {
                throw new BadInputException(rival.name() + " and " + quirk.name() + " exclude each other");
            }
        }
    }

    private static Quirk named(String kind, String name, List<Quirk> quirks) {
        return quirks.stream()
                .filter(quirk -> quirk.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new UnknownNameException(
                        "unknown " + kind,
                        name,
                        quirks.stream().map(Quirk::name).toList()));
    }

    private static String version() {
        Bundle bundle = FrameworkUtil.getBundle(CaseEngine.class);
        return bundle == null ? "unknown" : bundle.getVersion().toString();
    }
}
