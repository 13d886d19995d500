package org.cellrig.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellrig.testkit.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Five carriers in real time through the osmo-trx driver, with its default options, to its emulator. */
class FiveCarriersBenchmark {
    private static final int MINUTES = Integer.getInteger("minutes", 10);
    private static final int FRAMES_A_MINUTE = 13_000;

    /** The case's thread parks whenever it has nothing to do, so its parks tell how long it worked. */
    private static final String PARKS_ONLY = """
            <configuration version="2.0">
              <event name="jdk.ThreadPark">
                <setting name="enabled">true</setting>
                <setting name="stackTrace">false</setting>
                <setting name="threshold">0 ms</setting>
              </event>
            </configuration>
            """;

    @Test
    void aTransferRuns(@TempDir Path folder) throws IOException {
        Path run = folder.resolve("run");
        Path recording = folder.resolve("parks.jfr");
        Path settings = Files.writeString(folder.resolve("parks.jfc"), PARKS_ONLY);
        try (Product emulators =
                new Product(folder, "emulate", "--tcp", "--radio", "osmo-trx", "--rack", "rack.yaml")) {
            emulators.await("Serving");
            Cost cost = Cost.of(
                    Cost.cellrig(
                            "run",
                            LongTransfer.write(folder, MINUTES),
                            "--rack",
                            folder.resolve("rack.yaml"),
                            "--out",
                            run),
                    "-XX:StartFlightRecording=maxsize=0,filename=" + recording + ",settings=" + settings,
                    folder.resolve("out.txt"));
            System.out.println("the run: " + cost);
            System.out.println("stale at the transceivers: "
                    + emulators
                            .terminate()
                            .err()
                            .lines()
                            .filter(line -> line.contains("stale"))
                            .toList());
        }

        JsonNode result = Results.read(run).at("/cases/0");
        System.out.println(result.get("verdict").asText() + ", with the warnings " + result.get("warnings"));
        FrameLoad load = FrameLoad.read(recording, "cellrig case long-transfer");
        System.out.println("the whole case: " + load.describe(0));
        System.out.println(
                "its last " + MINUTES + " minutes: " + load.describe(load.frames() - MINUTES * FRAMES_A_MINUTE));
        assertThat(load.frames()).isGreaterThan(MINUTES * FRAMES_A_MINUTE);
    }
}
