package org.cellrig.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellrig.testkit.Finished;
import org.cellrig.testkit.Mosquitto;
import org.cellrig.testkit.Outside;
import org.cellrig.testkit.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a daemon with its dashboard holds on to over many runs queued at once, and what their history costs. */
class QueueBenchmark {
    private static final int RUNS = Integer.getInteger("runs", 1000);

    /** The first sample is taken when the code is loaded and compiled. */
    private static final int SAMPLES = 5;

    private static final int SEARCHES = 21;

    @TempDir
    Path folder;

    private record Sample(int runs, long heapKib, int threads, int files) {}

    @Test
    void heapThreadsAndFilesStayFlat() throws IOException {
        List<Sample> samples = serve(RUNS);

        samples.forEach(System.out::println);
        Sample first = samples.get(0);
        // The margins are what a case in progress holds. A leak of 3 KiB, or of any thread or file, in each run is
        // more.
        assertThat(samples).allSatisfy(sample -> {
            assertThat(sample.heapKib()).isLessThan(first.heapKib() + 2048);
            assertThat(sample.threads()).isLessThanOrEqualTo(first.threads() + 3);
            assertThat(sample.files()).isLessThanOrEqualTo(first.files() + 6);
        });
    }

    @Test
    void aTenthOfTheHistory() throws IOException {
        serve(RUNS / 10);
    }

    private List<Sample> serve(int runs) throws IOException {
        List<Sample> samples = new ArrayList<>();
        try (Mosquitto broker = new Mosquitto(folder)) {
            try (Product daemon = start(broker)) {
                System.out.println("idle: " + Cost.peakResidentMib(daemon.pid()) + " MiB resident");
                long start = System.nanoTime();
                queue(broker, runs);
                for (int run = runs / SAMPLES; run <= runs; run += runs / SAMPLES) {
                    daemon.await("run r" + run + " finished");
                    samples.add(sample(run, daemon.pid()));
                }
                System.out.println(runs + " runs: " + millisSince(start) + " ms, at most "
                        + Cost.peakResidentMib(daemon.pid()) + " MiB resident");
                assertThat(daemon.terminate().err().lines().filter(line -> line.contains("finished: 1 PASS")))
                        .hasSize(runs);
            }
            long start = System.nanoTime();
            try (Product daemon = start(broker)) {
                System.out.println("a restart on them: " + millisSince(start) + " ms; a search through them: "
                        + searchMillis(daemon) + " ms; " + Cost.peakResidentMib(daemon.pid()) + " MiB resident");
            }
        }
        return samples;
    }

    private Product start(Mosquitto broker) {
        return new Product(folder, "serve", "--mqtt", broker.url(), "--http", 0, "--queue-limit", RUNS)
                .await("connected to the broker");
    }

    private void queue(Mosquitto broker, int runs) throws IOException {
        Path commands = Files.write(
                folder.resolve("commands"),
                IntStream.rangeClosed(1, runs)
                        .mapToObj(run -> "{\"id\": \"r" + run + "\", \"cases\": [\"44.2.7.3.1\"]}")
                        .toList());
        Finished sent = Finished.run(new ProcessBuilder(
                        Outside.program("mosquitto_pub").toString(),
                        "-h",
                        "127.0.0.1",
                        "-p",
                        String.valueOf(broker.port()),
                        "-q",
                        "1",
                        "-t",
                        "cellrig/virtual/cmd/run",
                        "-l")
                .redirectInput(commands.toFile()));
        assertThat(sent.exitCode()).isZero();
    }

    /** The median, of a search that finds nothing and so must look at every run. */
    private static long searchMillis(Product daemon) throws IOException {
        String site = Pattern.compile("http://127\\.0\\.0\\.1:\\d+")
                .matcher(daemon.await("http://").output())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        List<Long> millis = new ArrayList<>();
        for (int search = 0; search < SEARCHES; search++) {
            long start = System.nanoTime();
            try (InputStream page =
                    URI.create(site + "/runs?text=absent").toURL().openStream()) {
                assertThat(page.readAllBytes()).isNotEmpty();
            }
            millis.add(millisSince(start));
        }
        return millis.stream().sorted().toList().get(SEARCHES / 2);
    }

    private static long millisSince(long start) {
        return Duration.ofNanos(System.nanoTime() - start).toMillis();
    }

    /** The histogram counts what a full collection leaves. */
    private static Sample sample(int runs, long pid) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        String histogram = Finished.run(new ProcessBuilder(jcmd, String.valueOf(pid), "GC.class_histogram"))
                .out();
        long bytes = Long.parseLong(Pattern.compile("Total +\\d+ +(\\d+)")
                .matcher(histogram)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
        return new Sample(
                runs,
                bytes / 1024,
                new File("/proc/" + pid + "/task").list().length,
                new File("/proc/" + pid + "/fd").list().length);
    }
}
