package org.cellrig.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.cellrig.testkit.Jars;
import org.cellrig.testkit.Outside;
import org.cellrig.testkit.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How long a change of driver holds an instrument's commands up, as the results of a real-time run record it. */
class SwapPauseBenchmark {
    private static final int SWAPS = 200;
    private static final double TARGET_MILLIS = 100;

    @TempDir
    Path folder;

    @Test
    void swapsUnderACase() throws IOException {
        Outside.program("socat");

        Path deploy = Files.createDirectory(folder.resolve("deploy"));
        try (Product emulators = new Product(folder, "emulate", "--rack", "rack.yaml")) {
            emulators.await("Serving");
            // The case is silent for minutes, and is stopped when the swaps are done.
            try (Product run = new Product(
                    folder, "run", "44.2.7.3.4", "--rack", "rack.yaml", "--deploy", deploy, "--out", "run")) {
                run.await("power the MS on");
                for (int swap = 1; swap <= SWAPS; swap++) {
                    String driver = swap % 2 == 0 ? "adaura" : "numato";
                    Jars.drop(deploy.resolve(driver + ".jar"), Jars.builtIn(driver, "1.0." + swap));
                    run.await("active: org.cellrig." + driver + " 1.0." + swap + "\n");
                }
                run.terminate();
            }
        }
        JsonNode swaps = new ObjectMapper()
                .readTree(folder.resolve("run/results.json").toFile())
                .at("/cases/0/swaps");
        assertThat(swaps).hasSize(SWAPS);
        Map<String, List<Double>> pauses = new TreeMap<>();
        swaps.forEach(swap -> pauses.computeIfAbsent(swap.get("driver").asText(), driver -> new ArrayList<>())
                .add(swap.get("pauseSeconds").asDouble() * 1000));
        pauses.forEach((driver, millis) -> {
            Collections.sort(millis);
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d swaps; pause in ms: median %.0f, 95th percentile %.0f, longest %.0f (target: under %.0f)%n",
                    driver,
                    millis.size(),
                    millis.get(millis.size() / 2),
                    millis.get(millis.size() * 95 / 100 - 1),
                    millis.get(millis.size() - 1),
                    TARGET_MILLIS);
        });
    }
}
