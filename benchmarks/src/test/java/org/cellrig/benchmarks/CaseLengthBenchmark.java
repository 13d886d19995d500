package org.cellrig.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How time and memory grow with the length of a case that never falls silent. */
class CaseLengthBenchmark {
    @ParameterizedTest
    @ValueSource(ints = {2, 20, 200})
    void aTransferOfSoManyMinutes(int minutes, @TempDir Path folder) throws IOException {
        Path run = folder.resolve("run");
        Cost cost = Cost.of(
                Cost.cellrig("run", LongTransfer.write(folder, minutes), "--out", run), "", folder.resolve("out.txt"));

        System.out.printf(
                Locale.ROOT,
                "%d minutes: %s; %.1f MiB of events, and a report of %.1f MiB%n",
                minutes,
                cost,
                Files.size(run.resolve("long-transfer/events.jsonl")) / 1048576.0,
                Files.size(run.resolve("report.html")) / 1048576.0);
    }
}
