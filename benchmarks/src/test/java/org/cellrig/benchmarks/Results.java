package org.cellrig.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;

/** The {@code results.json} of a run folder. */
final class Results {
    private Results() {}

    static JsonNode read(Path run) throws IOException {
        return new ObjectMapper().readTree(run.resolve("results.json").toFile());
    }

    /** Of a number that each case has, such as {@code airSeconds}. */
    static double sum(Path run, String key) throws IOException {
        return read(run).get("cases").findValues(key).stream()
                .mapToDouble(JsonNode::asDouble)
                .sum();
    }
}
