package org.cellrig.itest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cellrig.testkit.Finished;
import org.cellrig.testkit.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --repeat}, {@code --expect}, {@code --jobs} and the completion script. */
class RegressionTest {
    private static final String CASE = "44.2.7.3.1";
    private static final String FAULT = "no-cell-update";

    @TempDir
    Path folder;

    @Test
    void repeatsCountUpTheSeedAndGiveAPassRate() throws IOException {
        Finished run = Cellrig.command(
                "run", CASE, "44.2.7.3.5", "--repeat", 3, "--seed", 5, "--fault", FAULT, "--out", folder);
        JsonNode rates =
                new ObjectMapper().readTree(folder.resolve("pass-rates.json").toFile());

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out()).contains("44.2.7.3.1    0 %  3 FAIL", "44.2.7.3.5  100 %  3 PASS");
        assertThat(rates.findValuesAsText("passRate")).containsExactly("0.0", "1.0");
        assertThat(rates.findValuesAsText("seed")).containsExactly("5", "6", "7");
        assertThat(folder.resolve("repeat-3/results.json")).content().containsPattern("\"seed\" ?: 7");
    }

    @Test
    void aWrittenExpectationHoldsUntilAVerdictChanges() {
        Path file = folder.resolve("expected.yaml");

        assertThat(run("--fault", FAULT, "--write-expected", file).exitCode()).isEqualTo(1);
        assertThat(file).hasContent("format: 1\n44.2.7.3.1: FAIL at 7");
        assertThat(run("--fault", FAULT, "--expect", Outside.workspace().resolve("run/examples/expected.yaml"))
                        .exitCode())
                .isZero();
        Finished mended = run("--expect", file);
        assertThat(mended.exitCode()).isEqualTo(1);
        assertThat(mended.out()).contains("CHANGED  44.2.7.3.1  expected FAIL at 7, got PASS");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            44.2.7.3.1: fail           | 0 | Every verdict is as expected
            44.2.7.3.1;Fail at step 7  | 0 | Every verdict is as expected
            44.2.7.3.1: FAIL at 9      | 1 | expected FAIL at 9, got FAIL at 7
            44.2.7.3.1: FAIL at 7 a    | 1 | expected FAIL at 7 a, got FAIL at 7
            Firmware;1.2.3~Case;Verdict~44.2.7.3.1;FAIL | 0 | Every verdict is as expected
            44.2.7.3.1: Not applicable | 1 | expected NOT_APPLICABLE, got FAIL at 7
            44.2.7.3.2: FAIL           | 1 | expected PASS, got FAIL at 7
            44.2.7.3.9: FAIL           | 2 | expected:1: unknown case '44.2.7.3.9'
            44.2.7.3.1: FALE           | 2 | expected:1: 44.2.7.3.1 must be one of
            44.2.7.3.1: PASS at 3      | 2 | expected:1: PASS has no step
            44.2.7.3.1: FAIL~44.2.7.3.1: PASS | 2 | expected:2: 44.2.7.3.1 is already given at
            """)
    void theFileDecidesTheExitCode(String text, int exitCode, String message) throws IOException {
        Finished run = run(
                "--fault", FAULT, "--expect", Files.writeString(folder.resolve("expected"), text.replace('~', '\n')));

        assertThat(run.out() + run.err()).contains(message);
        assertThat(run.exitCode()).isEqualTo(exitCode);
    }

    @Test
    void casesThatRunSideBySideGiveTheSameEvents() {
        Cellrig.command("run", "--jobs", 1, "--out", folder.resolve("one"));
        Cellrig.command("run", "--jobs", 4, "--out", folder.resolve("four"));

        for (String id : Cellrig.ALL_CASES) {
            assertThat(folder.resolve("four/" + id + "/events.jsonl"))
                    .isNotEmptyFile()
                    .hasSameBinaryContentAs(folder.resolve("one/" + id + "/events.jsonl"));
        }
    }

    @ParameterizedTest
    @CsvSource({"sel, selfcheck", "run --rep, --repeat", "run --fault no-cell-u, no-cell-update", "run 47., 47.3.1.1"})
    void bashCompletesWithTheScript(String typed, String offered) throws IOException {
        Path script = Files.writeString(
                folder.resolve("completion"), Cellrig.command("completion").out());
        String ask = "source \"$0\"; COMP_LINE=\"cellrig $1\"; COMP_WORDS=($COMP_LINE);"
                + " COMP_CWORD=$((${#COMP_WORDS[@]} - 1));" + " _complete_cellrig; printf '%s\\n' \"${COMPREPLY[@]}\"";
        Process bash = new ProcessBuilder("bash", "-c", ask, script.toString(), typed).start();

        assertThat(new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .contains(offered)
                .allMatch(word -> word.startsWith(typed.replaceAll(".* ", "")));
    }

    private Finished run(Object... options) {
        return Cellrig.command(Stream.concat(Stream.of("run", CASE, "--out", folder), Stream.of(options))
                .toArray());
    }
}
