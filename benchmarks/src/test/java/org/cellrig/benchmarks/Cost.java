package org.cellrig.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellrig.testkit.Finished;
import org.cellrig.testkit.Outside;

/** What a whole process took. */
record Cost(double wallSeconds, double cpuSeconds, long residentMib) {
    /** The command line of the product. */
    static List<String> cellrig(Object... arguments) {
        return Stream.concat(Stream.of(Outside.workspace().resolve("run/cellrig")), Stream.of(arguments))
                .map(String::valueOf)
                .toList();
    }

    /** Runs a command that must succeed, with its standard output going to {@code out}. */
    static Cost of(List<String> command, String javaOptions, Path out) throws IOException {
        List<String> timed =
                new ArrayList<>(List.of("bash", "-c", "TIMEFORMAT='%R %U %S'; time \"$@\" >\"$0\"", out.toString()));
        timed.addAll(command);
        Path err = out.resolveSibling("err.txt");
        ProcessBuilder builder = new ProcessBuilder(timed).redirectError(err.toFile());
        builder.environment().put("JAVA_OPTS", javaOptions);
        builder.environment().put("LC_ALL", "C");
        Process shell = builder.start();
        long residentMib = 0;
        // Looked for once: a search for children reads all of /proc, which would disturb a run in real time.
        Optional<ProcessHandle> child = Optional.empty();
        while (shell.onExit()
                .completeOnTimeout(shell, 100, TimeUnit.MILLISECONDS)
                .join()
                .isAlive()) {
            child = child.or(() -> shell.children().findFirst());
            residentMib = Math.max(
                    residentMib, child.map(each -> peakResidentMib(each.pid())).orElse(0L));
        }
        List<String> said = Files.readAllLines(err);
        assertThat(shell.exitValue()).as(() -> said + " " + tail(out)).isZero();
        double[] seconds = Stream.of(said.get(said.size() - 1).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Cost(seconds[0], seconds[1] + seconds[2], residentMib);
    }

    static Cost median(List<Cost> costs) {
        return costs.stream()
                .sorted(Comparator.comparingDouble(Cost::wallSeconds))
                .toList()
                .get(costs.size() / 2);
    }

    /** 0 for a process that has ended. */
    static long peakResidentMib(long pid) {
        try {
            Matcher peak =
                    Pattern.compile("VmHWM:\\s+(\\d+)").matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
            return peak.find() ? Long.parseLong(peak.group(1)) / 1024 : 0;
        } catch (IOException ended) {
            return 0;
        }
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "%.2f s, %.2f s of CPU, at most %d MiB resident", wallSeconds, cpuSeconds, residentMib);
    }

    private static String tail(Path out) {
        return Finished.run(new ProcessBuilder("tail", "-n", "12", out.toString()))
                .out();
    }
}
