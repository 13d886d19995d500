package org.cellrig.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cellrig.testkit.Outside;
import org.cellrig.testkit.Trace;
import org.cellrig.testkit.TracedGprs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code judge} beside {@code tshark -r}, on the capture of two busy cells, and on one that is all signalling. */
class JudgeBenchmark {

    private static final int MOBILES = 1000;
    private static final int PACKETS = 1_000_000;
    private static final int ROUNDS = 3;
    private static final String CAPABILITY = "05 920228442a";

    @TempDir
    Path folder;

    /** The reference captures have 20 packets of broadcasts and idle blocks for each one of signalling. */
    @Test
    void fourIdlePacketsForEachOfSignalling() throws IOException {
        assertThat(timesFaster(4)).isGreaterThanOrEqualTo(3);
    }

    @Test
    void signallingAlone() throws IOException {
        assertThat(timesFaster(0)).isGreaterThan(1);
    }

    private double timesFaster(int idleForEach) throws IOException {
        Path file = folder.resolve("million.pcap");
        long packets = write(file, idleForEach);
        List<Cost> tshark = new ArrayList<>();
        List<Cost> judge = new ArrayList<>();

        for (int round = 0; round < ROUNDS; round++) {
            List<String> read = List.of(Outside.program("tshark").toString(), "-r", file.toString());
            tshark.add(Cost.of(read, "", folder.resolve("tshark")));
            judge.add(Cost.of(Cost.cellrig("judge", file), "-Xmx128m", folder.resolve("judge")));
        }

        System.out.println(packets + " packets, " + idleForEach + " idle ones for each of signalling");
        System.out.println("tshark -r: " + Cost.median(tshark));
        System.out.println("judge: " + Cost.median(judge));
        assertThat(folder.resolve("judge"))
                .content()
                .contains(packets + " packets. Rules: 0 violated")
                .doesNotContain(" 0 held");
        return Cost.median(tshark).wallSeconds() / Cost.median(judge).wallSeconds();
    }

    /** Each attaches; then, in turn, it crosses a border, is authenticated, and gets a new signature. */
    static long write(Path file, int idleForEach) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            Trace trace = new Trace(out);
            trace.cell(10, 1, 0);
            trace.cell(11, 1, 1);
            List<TracedGprs> mobiles = IntStream.range(0, MOBILES)
                    .mapToObj(each -> new TracedGprs(trace, 10, 0x8000_0000 | each)
                            .sends("0801 020500 71 0a00" + ptmsi(each) + rai(0) + CAPABILITY)
                            .receives("0802 01e044" + rai(0) + "19" + Trace.hex(0, 3)))
                    .toList();
            for (int turn = 1; trace.packets() < PACKETS; turn++) {
                for (int each = 0; each < MOBILES && trace.packets() < PACKETS; each++) {
                    long before = trace.packets();
                    update(mobiles.get(each), each, turn);
                    idleUntil(trace, trace.packets() + idleForEach * (trace.packets() - before));
                }
            }
            return trace.packets();
        }
    }

    /** A sixth of it is system information. */
    private static void idleUntil(Trace trace, long packets) {
        for (int cell = 0; trace.packets() < packets; cell ^= 1) {
            trace.cell(10 + cell, 1, cell);
            for (int block = 0; block < 5; block++) {
                trace.idle(10 + cell);
            }
        }
    }

    private static void update(TracedGprs mobile, int number, int turn) {
        mobile.moveTo(10 + turn % 2)
                .useTlli(0x8000_0000 | number)
                .sends("0808 10" + rai(turn - 1) + CAPABILITY + "19" + Trace.hex(turn - 1, 3))
                .receives(
                        "0812 00 10 21" + Trace.hex(turn * MOBILES + number, 4).repeat(4) + "81")
                .sends("0813 01 22" + Trace.hex(turn, 4))
                .receives("0809 00e0" + rai(turn) + "19" + Trace.hex(turn, 3) + "18" + ptmsi(number))
                .useTlli(0xC000_0000 | number)
                .sends("080a");
    }

    private static String ptmsi(int number) {
        return "05f4" + Trace.hex(0xC000_0000 | number, 4);
    }

    private static String rai(int turn) {
        return "00f1100001" + Trace.hex(turn % 2, 1);
    }
}
