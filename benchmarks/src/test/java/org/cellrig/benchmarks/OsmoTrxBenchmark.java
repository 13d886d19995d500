package org.cellrig.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.cellrig.testkit.Finished;
import org.cellrig.testkit.OsmoTrxRack;
import org.cellrig.testkit.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ten cases, twice in a row, through the real osmo-trx with the driver's default options. */
class OsmoTrxBenchmark {
    /** For a machine that stalls. */
    private static final String LATE_RUN = System.getenv("LATE_RUN");

    private static final Pattern PAUSE = Pattern.compile("Pause (.*) \\d+M->.* ([.\\d]+)ms");

    @Test
    void theTenCasesPassTwice(@TempDir Path folder) throws IOException {
        List<Integer> exitCodes = new ArrayList<>();
        List<Double> pauses = new ArrayList<>();
        long stale;
        try (OsmoTrxRack rack = new OsmoTrxRack(folder, "cell-c.cfg")) {
            if (LATE_RUN != null) {
                rack.addOption("late-run: " + LATE_RUN);
            }
            System.out.println("real-time priority: " + rack.hasRealTimePriority() + "; late-run: "
                    + Objects.toString(LATE_RUN, "default"));
            for (int round = 1; round <= 2; round++) {
                Path log = folder.resolve("gc" + round + ".log");
                double stolen = stolenSeconds();
                try (Product run = rack.run("-Xlog:gc:file=" + log, "--out", "run" + round)) {
                    Finished finished = run.finishWithoutLimit();
                    System.out.print(finished.out());
                    exitCodes.add(finished.exitCode());
                }
                pauses.addAll(collections(log));
                System.out.println("collections after the first warm-up, in ms: " + collections(log));
                System.out.println("so far, osmo-trx has logged " + count(rack, "STALE") + " stale bursts, "
                        + count(rack, "Tx Dropped") + " pieces of samples that it sent too late, and "
                        + count(rack, "Requested timestamp is not valid") + " ends at POWERON");
                System.out.printf(
                        Locale.ROOT,
                        "load %s; a hypervisor took %.1f s of CPU%n",
                        Files.readString(Path.of("/proc/loadavg")).strip(),
                        stolenSeconds() - stolen);
            }
            stale = count(rack, "STALE");
        }
        assertThat(exitCodes).containsOnly(0);
        assertThat(stale).as("stale bursts").isZero();
        assertThat(pauses).allMatch(ms -> ms <= 5);
    }

    private static long count(OsmoTrxRack rack, String text) {
        return rack.transceivers().stream().mapToLong(trx -> trx.count(text)).sum();
    }

    /** Those that the driver asks for come before the air. Of the others, some fall between two cases. */
    private static List<Double> collections(Path log) throws IOException {
        return PAUSE.matcher(Files.readString(log))
                .results()
                .dropWhile(pause -> !pause.group(1).contains("System.gc()"))
                .filter(pause -> !pause.group(1).contains("System.gc()"))
                .map(pause -> Double.valueOf(pause.group(2)))
                .toList();
    }

    private static double stolenSeconds() throws IOException {
        return Long.parseLong(Files.readAllLines(Path.of("/proc/stat")).get(0).split(" +")[8]) / 100.0;
    }
}
