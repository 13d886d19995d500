package org.cellrig.gsm.network;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellrig.api.pics.Pics;
import org.cellrig.api.pics.PicsKey;
import org.cellrig.api.rack.Rack;
import org.cellrig.api.scenario.CaseRun;
import org.cellrig.api.scenario.Stack;
import org.cellrig.api.scenario.TestCase;
import org.cellrig.api.suite.Case;
import org.cellrig.gsm.bench.Requirement;
import org.cellrig.gsm.bench.Scenario;
import org.cellrig.gsm.bench.ScenarioTable;
import org.cellrig.gsm.pics.GsmPics;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Offers each installed {@link Scenario} to the engine. */
@Component
public final class GsmStack implements Stack {
    private final List<GsmCase> cases;

    public GsmStack(List<Scenario> scenarios) {
        this(scenarios, List.of());
    }

    @Activate
    public GsmStack(
            @Reference(policyOption = ReferencePolicyOption.GREEDY) List<Scenario> scenarios,
            @Reference(policyOption = ReferencePolicyOption.GREEDY) List<ScenarioTable> tables) {
        cases = Stream.concat(
                        scenarios.stream()
                                .map(scenario -> new GsmCase(
                                        scenario, scenario.getClass().getAnnotation(Case.class), scenario.getClass())),
                        tables.stream()
                                .flatMap(table -> table.rows().stream()
                                        .map(row -> new GsmCase(
                                                row.scenario(),
                                                new RowCase(row.id(), row.title(), row.limit()),
                                                table.getClass()))))
                .toList();
    }

    @Override
    public List<TestCase> cases() {
        return List.copyOf(cases);
    }

    @Override
    public List<PicsKey<?>> picsKeys() {
        Map<String, PicsKey<?>> byName = new LinkedHashMap<>();
        Stream.concat(
                        GsmPics.keys().stream(),
                        cases.stream().map(GsmCase::scenario).flatMap(GsmStack::ownKeys))
                .forEach(key -> byName.putIfAbsent(key.name().toUpperCase(Locale.ROOT), key));
        return List.copyOf(byName.values());
    }

    @Override
    public List<String> conflicts(Pics pics) {
        return new PicsConflicts(pics).all();
    }

    /** A case whose keys cannot be read must not stop the others. It gets ERROR when it runs. */
    private static Stream<PicsKey<?>> ownKeys(Scenario scenario) {
        try {
            return List.<PicsKey<?>>copyOf(scenario.picsKeys()).stream();
        } catch (RuntimeException | LinkageError e) {
            return Stream.empty();
        }
    }

    @SuppressWarnings("BadAnnotationImplementation") // It is only read, and never compared with an annotation.
    private record RowCase(String id, String title, String limit) implements Case {
        @Override
        public Class<Case> annotationType() {
            return Case.class;
        }
    }

    private record GsmCase(Scenario scenario, @Nullable Case named, Class<?> code) implements TestCase {
        @Override
        public Case about() {
            return requireNonNull(named, () -> code + " has no @Case");
        }

        @Override
        public Optional<Duration> airTime() {
            return AirTimes.of(code, about().id());
        }

        @Override
        public @Nullable String excludedBy(Pics pics) {
            scenario.picsKeys().forEach(key -> requireNonNull(pics.get(key), key.name()));
            return Stream.concat(
                            scenario.needsGprs() ? forGprs() : Stream.<Requirement>empty(),
                            scenario.requirements().stream())
                    .filter(requirement -> !requirement.met().test(pics))
                    .map(requirement -> requirement.excluding().apply(pics))
                    .findFirst()
                    .orElse(null);
        }

        private Stream<Requirement> forGprs() {
            return Stream.of(
                    Requirement.of(GsmPics.GPRS),
                    Requirement.anyOf(scenario.modes().stream()
                            .sorted()
                            .map(Device::declaring)
                            .toList()));
        }

        @Override
        public Play prepare(CaseRun run, Rack rack) {
            return new GsmBench(scenario, Setup.of(run, rack));
        }
    }
}
