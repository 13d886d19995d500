package org.cellrig.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellrig.testkit.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code decode} beside {@code tshark -r}, as whole processes that write to a file, on reference captures. */
class DecodeBenchmark {
    private static final int PCAP_HEADER = 24;
    private static final int PACKETS_PER_COPY = 4722;
    private static final int COPIES = 212;
    private static final int ROUNDS = 3;

    @TempDir
    Path folder;

    @Test
    void aMillionPacketsAndTenMillion() throws IOException {
        Path million = capture(COPIES);
        Map<String, List<String>> commands = new LinkedHashMap<>();
        commands.put("tshark -r", List.of(Outside.program("tshark").toString(), "-r", million.toString()));
        commands.put("decode", Cost.cellrig("decode", million));
        commands.put("decode --all", Cost.cellrig("decode", "--all", million));
        commands.put("decode, ten times", Cost.cellrig("decode", capture(10 * COPIES)));

        Map<String, List<Cost>> costs = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (Map.Entry<String, List<String>> command : commands.entrySet()) {
                costs.computeIfAbsent(command.getKey(), name -> new ArrayList<>())
                        .add(Cost.of(command.getValue(), "-Xmx128m", folder.resolve(command.getKey())));
            }
        }
        System.out.println(COPIES * PACKETS_PER_COPY + " packets");
        costs.forEach((name, all) -> System.out.println(name + ": " + Cost.median(all)));
        assertThat(lines("tshark -r")).isEqualTo(COPIES * PACKETS_PER_COPY);
        assertThat(lines("decode --all")).isGreaterThan(COPIES * PACKETS_PER_COPY);
        assertThat(lines("decode, ten times")).isGreaterThan(9 * lines("decode"));
    }

    private Path capture(int copies) throws IOException {
        Path one = folder.resolve("one.pcap");
        Stream<String> parts = Stream.of("gprs-attach.pcap", "cs-call.pcap", "cs-handover.pcap")
                .map(name -> Outside.capture(name).toString());
        Outside.succeed(
                "mergecap",
                Stream.concat(Stream.of("-a", "-F", "pcap", "-w", one.toString()), parts)
                        .toArray(String[]::new));
        byte[] bytes = Files.readAllBytes(one);
        Path file = folder.resolve(copies + ".pcap");
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(bytes, 0, PCAP_HEADER);
            for (int copy = 0; copy < copies; copy++) {
                out.write(bytes, PCAP_HEADER, bytes.length - PCAP_HEADER);
            }
        }
        return file;
    }

    private long lines(String output) throws IOException {
        try (Stream<String> lines = Files.lines(folder.resolve(output))) {
            return lines.count();
        }
    }
}
