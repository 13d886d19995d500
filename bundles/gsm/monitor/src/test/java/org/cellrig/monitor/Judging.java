package org.cellrig.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cellrig.api.command.Console;
import org.cellrig.api.command.Subcommand;
import org.cellrig.api.input.BadInputException;
import org.cellrig.api.pics.Pics;
import org.cellrig.api.pics.PicsKey;
import org.cellrig.results.report.Views;
import picocli.CommandLine;

/** One call of the command, in this process. */
record Judging(int exitCode, String out, String err) {

    /** The statements that a PICS file has by default. */
    static final Pics DEFAULTS = new Pics() {
        @Override
        public <T> T get(PicsKey<T> key) {
            return key.parser().apply(key.fallback());
        }
    };

    static Judging of(byte[] capture, String... options) {
        return of(new ByteArrayInputStream(capture), new StringWriter(), options);
    }

    static Judging of(InputStream capture, StringWriter out, String... options) {
        StringWriter err = new StringWriter();
        Console console = new Console(new PrintWriter(out), new PrintWriter(err), false);
        JudgeCommand command = new JudgeCommand(console, capture, file -> DEFAULTS, Views::new);
        CommandLine.populateCommand(
                command, Stream.concat(Stream.of(options), Stream.of("-")).toArray(String[]::new));
        try {
            return new Judging(command.call(), out.toString(), err.toString());
        } catch (BadInputException e) {
            return new Judging(Subcommand.BAD_INPUT, out.toString(), err + String.valueOf(e.getMessage()));
        }
    }

    static List<JsonNode> findings(byte[] capture, String... options) {
        Judging judging = of(
                capture, Stream.concat(Stream.of("--json"), Stream.of(options)).toArray(String[]::new));
        List<JsonNode> findings = new ArrayList<>();
        judging.json().get("findings").forEach(findings::add);
        return findings;
    }

    /** Each finding as its result and its rule. */
    static List<String> results(byte[] capture, String... options) {
        return findings(capture, options).stream()
                .map(finding -> finding.get("result").asText() + " "
                        + finding.get("rule").asText())
                .toList();
    }

    JsonNode json() {
        try {
            return new ObjectMapper().readTree(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
