package org.cellrig.itest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellrig.api.lab.HeldRack;
import org.cellrig.api.lab.Racks;
import org.cellrig.api.lab.Setting;
import org.cellrig.testkit.Eventually;
import org.cellrig.testkit.Finished;
import org.cellrig.testkit.Jars;
import org.cellrig.testkit.Outside;
import org.cellrig.testkit.Product;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

/** The two real-time runs take a minute in processes of their own, so the long swap test runs here meanwhile. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RealTimeRackTest {
    private static final String CASE = "44.2.7.3.1";
    private static final int SWAPS = 200;
    private static final List<Product> STARTED = new ArrayList<>();

    @TempDir
    static Path folder;

    private static Product emulators;
    private static Product onTerminals;
    private static Product onMobile;

    @BeforeAll
    static void startRuns() throws IOException {
        Outside.program("socat");
        emulators = start("emulate", "--rack", "emulated.yaml");
        start("mobile", "--downlink", "127.0.0.1:0", "--rack", "mobile.yaml").await("Serving");
        emulators.await("Serving");
        Path deploy = Files.createDirectory(folder.resolve("hot"));
        onTerminals = start("run", CASE, "--rack", "emulated.yaml", "--deploy", deploy, "--out", "terminals");
        onMobile = start("run", CASE, "--rack", "mobile.yaml", "--out", "mobile");
        CompletableFuture.runAsync(
                () -> {
                    onTerminals.await("step 3:");
                    Jars.drop(deploy.resolve("att.jar"), Jars.builtIn("adaura", "2.0.0"));
                },
                work -> new Thread(work).start());
    }

    @AfterAll
    static void stopRuns() {
        STARTED.forEach(Product::close);
    }

    private static Product start(Object... arguments) {
        Product product = new Product(folder, arguments);
        STARTED.add(product);
        return product;
    }

    @Test
    @Order(1)
    void swapsUnderAStreamOfCommandsLoseNoneAndLeakNothing(@TempDir Path own) throws Exception {
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        List<String> sent = new ArrayList<>();
        List<String> notices = new CopyOnWriteArrayList<>();
        AtomicBoolean swapping = new AtomicBoolean(true);
        try (Rig rig = new Rig(own);
                DeployFolder deploy = new DeployFolder(own);
                HeldRack rack = Cellrig.service(Racks.class).hold(rig.file, notices::add)) {
            rack.get("att", 1);
            CompletableFuture<Void> commands = CompletableFuture.runAsync(
                    () -> {
                        for (int db = 0; swapping.get(); db = (db + 1) % 96) {
                            rack.set("att", 1, new Setting.Attenuation(db));
                            sent.add("att 1 " + db);
                        }
                    },
                    work -> new Thread(work).start());
            List<Long> settled = List.of();
            try {
                for (int swap = 1; swap <= SWAPS; swap++) {
                    assertThat(deploy.drop("att.jar", Jars.builtIn("adaura", "1.0." + swap)))
                            .endsWith("ACTIVE org.cellrig.adaura 1.0." + swap);
                    loaders.add(deployedLoader());
                    settled = swap == 5 ? resources() : settled;
                }
                List<Long> before = settled;
                Eventually.holds(
                        () -> "threads, ports and bundles to be " + before + ", not " + resources(),
                        () -> IntStream.range(0, before.size())
                                .allMatch(i -> resources().get(i) <= before.get(i)));
            } finally {
                swapping.set(false);
            }
            commands.join();

            assertThat(rig.history).hasSizeGreaterThan(SWAPS).isEqualTo(sent);
            assertThat(notices).hasSize(SWAPS).allMatch(notice -> notice.contains("gave way to"));
            Eventually.holds(() -> "one class loader, not " + alive(loaders), () -> alive(loaders) == 1);
        }
    }

    @Test
    @Order(2)
    void aCasePassesOnPseudoTerminalsWhileItsAttenuatorsJarIsReplaced() throws IOException {
        Finished run = onTerminals.finish();

        assertThat(run.exitCode()).as(run.toString()).isZero();
        JsonNode result = new ObjectMapper()
                .readTree(folder.resolve("terminals/results.json").toFile())
                .at("/cases/0");
        assertThat(result.get("wallSeconds").asDouble()).isGreaterThan(30);
        assertThat(result.get("instruments").findValuesAsText("driver"))
                .contains("adaura", "numato", "at-handset", "virtual-um");
        assertThat(result.get("swaps").findValuesAsText("version")).containsExactly("2.0.0");
        assertThat(run.err()).containsSubsequence("step 3:", "gave way to adaura 2.0.0", "step 9:");
        assertThat(emulators.terminate().err().lines().filter(line -> line.startsWith("supply")))
                .containsSubsequence("supply 1 on", "supply 1 off", "supply 1 on")
                .filteredOn("supply 1 on"::equals)
                .hasSize(2);
    }

    @Test
    @Order(3)
    void aCasePassesAgainstTheMobileCommand() {
        Finished run = onMobile.finish();

        assertThat(run.out()).as(run.err()).startsWith("PASS  " + CASE);
    }

    private static WeakReference<ClassLoader> deployedLoader() {
        return new WeakReference<>(Stream.of(Cellrig.bundles())
                .filter(bundle ->
                        bundle.getSymbolicName().equals("org.cellrig.adaura") && bundle.getState() == Bundle.ACTIVE)
                .findFirst()
                .orElseThrow()
                .adapt(BundleWiring.class)
                .getClassLoader());
    }

    private static long alive(List<WeakReference<ClassLoader>> loaders) {
        System.gc();
        return loaders.stream().filter(loader -> loader.get() != null).count();
    }

    /** Threads, open files (ports among them) and bundles. */
    private static List<Long> resources() {
        return List.of((long) Thread.getAllStackTraces().size(), (long) new File("/proc/self/fd").list().length, (long)
                Cellrig.bundles().length);
    }
}
