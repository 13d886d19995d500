package org.cellrig.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.monitor.rules.Rule;
import org.cellrig.testkit.Eventually;
import org.cellrig.testkit.Garbler;
import org.cellrig.testkit.Trace;
import org.cellrig.testkit.TracedCall;
import org.cellrig.testkit.TracedGprs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class JudgeCommandTest {

    private static final byte[] FAULTY = Examples.capture(Rule.GMM_ATTACH_COMPLETE, false);

    @TempDir
    Path folder;

    @Test
    void theSummaryNamesTheRuleTheClauseTheMobileAndTheFrames() {
        Judging judging = Judging.of(FAULTY);

        assertThat(judging.exitCode()).isEqualTo(1);
        assertThat(judging.out().lines().toList())
                .hasSize(3)
                .startsWith(
                        "VIOLATED   gmm.attach-complete (TS 24.008 4.7.3.1.3), IMSI 001010123456063, frames 17, 21");
        assertThat(judging.out()).contains("ATTACH ACCEPT has no answer", "23 packets. Rules: 1 violated");
        assertThat(Judging.of(Examples.capture(Rule.GMM_ATTACH_COMPLETE, true)).exitCode())
                .isZero();
    }

    @Test
    void jsonIsOneObject() {
        JsonNode json = Judging.of(FAULTY, "--json").json();

        assertThat(json.get("format").asInt()).isEqualTo(1);
        assertThat(json.get("findings"))
                .isNotEmpty()
                .allSatisfy(finding -> assertThat(finding.fieldNames())
                        .toIterable()
                        .contains("rule", "clause", "result", "frame", "reason"));
    }

    @Test
    void theFolderHasJunitAndAChartWithTheFindings() throws Exception {
        Judging.of(FAULTY, "--out", folder.resolve("new").toString());

        Document junit = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("new/junit.xml").toFile());
        assertThat(junit.getElementsByTagName("failure").getLength()).isEqualTo(1);
        assertThat(junit.getElementsByTagName("failure").item(0).getTextContent())
                .contains("frames 17, 21");
        assertThat(folder.resolve("new/report.html"))
                .content()
                .containsSubsequence(
                        "href=\"#frame-21\"",
                        "<b>ATTACH ACCEPT</b>",
                        "id=\"frame-21\"",
                        "<b>DETACH REQUEST</b>",
                        "<b>VIOLATED</b>");
    }

    @Test
    void theReportOfARunIsNotOverwritten() throws IOException {
        Files.writeString(folder.resolve("results.json"), "{}");

        Judging judging = Judging.of(FAULTY, "--out", folder.toString());

        assertThat(judging.exitCode()).isEqualTo(2);
        assertThat(judging.err()).contains("is a run folder");
        assertThat(folder.resolve("report.html")).doesNotExist();
    }

    @Test
    void aViolationIsPrintedBeforeTheInputEnds() {
        StringWriter out = new StringWriter();
        List<String> printedAtEnd = new ArrayList<>();
        InputStream live = new ByteArrayInputStream(FAULTY) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                if (available() == 0) {
                    Eventually.holds(
                            () -> "the violation to be printed",
                            () -> out.toString().contains("VIOLATED"));
                    printedAtEnd.add(out.toString());
                }
                return super.read(buffer, offset, length);
            }
        };

        Judging.of(live, out);

        assertThat(printedAtEnd.get(0)).contains("VIOLATED");
    }

    @Test
    void whatComesBeforeDamageIsJudged() {
        byte[] damaged = Arrays.copyOf(FAULTY, FAULTY.length + 16);
        Arrays.fill(damaged, FAULTY.length, damaged.length, (byte) 0x7F);

        Judging judging = Judging.of(damaged, "--json", "--out", folder.toString());

        assertThat(judging.exitCode()).isEqualTo(2);
        assertThat(judging.err()).contains("damaged after packet 23");
        assertThat(judging.json().findValuesAsText("result")).contains("VIOLATED");
        assertThat(folder.resolve("junit.xml")).content().contains("type=\"DAMAGED\"");
    }

    @Test
    void whatIsNoCaptureIsRefused() {
        Judging judging = Judging.of(new byte[] {'n', 'o', 'n', 'e'}, "--json");

        assertThat(judging.exitCode()).isEqualTo(2);
        assertThat(judging.err()).contains("no pcap or pcapng capture");
        assertThat(judging.out()).isEmpty();
    }

    @Test
    void aGarbledFileEndsInFindingsOrANamedError() {
        new Garbler(1).feed(FAULTY, 300, garbled -> {
            Judging judging = Judging.of(garbled);
            assertThat(judging.exitCode() == 2 ? judging.err() : judging.out())
                    .containsAnyOf("standard input: ", " packets. Rules: ");
        });
    }

    /** The FCS keeps garbled blocks from the rules of GMM, so here the messages are garbled before it is added. */
    @Test
    void garbledMessagesEndInFindings() {
        Garbler garbler = new Garbler(2);
        Random random = new Random(2);
        List<String> sound = List.of(
                Scene.attachRequest(),
                "0802 01e044" + Scene.RAI + Scene.SIGNATURE + "171e 18" + Scene.PTMSI,
                Scene.updateRequest(),
                Scene.updateAccept("23" + Scene.TMSI),
                "0810" + Scene.PTMSI + Scene.RAI + "00",
                "080411 2a0121",
                "080b0a00",
                Scene.DETACH,
                "0812 00 10" + Scene.RAND + "82",
                "0813 01 2201020304",
                "081502",
                "0816" + Scene.IMSI,
                Scene.locationRequest("70", Scene.LAI),
                "0502" + Scene.LAI + "17" + Scene.TMSI,
                "051a" + Scene.LAI + Scene.TMSI,
                "062b 000a 0c000a 21 05 d1",
                "062e 0c0014 05",
                "0623 42a01e 22053008983000",
                "0400 c0000002 05 01e01ca2b3",
                "0305 0401a0",
                "8308");
        byte[] capture = Scene.capture(s -> {
            TracedCall call = s.paged();
            for (int round = 0; round < 20_000; round++) {
                byte[] octets =
                        Octets.hex(sound.get(random.nextInt(sound.size()))).toArray();
                String hex = HexFormat.of().formatHex(random.nextBoolean() ? octets : garbler.garble(octets));
                String fitting = hex.substring(0, Math.min(hex.length(), 78));
                String segment = hex.substring(0, Math.min(hex.length(), 40));
                switch (random.nextInt(5)) {
                    case 0 -> s.ms.sends(fitting);
                    case 1 -> s.ms.receives(fitting);
                    case 2 -> call.sends(segment);
                    case 3 -> call.receives(segment);
                    default -> s.logged(random.nextBoolean(), hex);
                }
            }
        });

        assertThat(Judging.of(capture, "--out", folder.toString()).out()).contains("l3.mandatory", " packets. Rules: ");
    }

    /** The heap of the tests has 128 MB. */
    @Test
    void moreMobilesThanAreFollowedAreForgottenAndNotAccused() {
        byte[] capture = Scene.capture(s -> IntStream.range(0, 6000)
                .forEach(each -> new TracedGprs(s.trace, Scene.A, 0x8000_0000 | each)
                        .sends(Scene.attachRequest("71", "05f4" + Trace.hex(0xC000_0000 | each, 4), Scene.RAI))
                        .receives("0802 01e044" + Scene.RAI)));

        Judging judging = Judging.of(capture, "--out", folder.toString());

        assertThat(judging.exitCode()).isZero();
        assertThat(judging.err()).contains("no longer followed, to make room for others: 1904");
        assertThat(folder.resolve("report.html")).content().contains("The charts hold the first messages");
    }
}
