package org.cellrig.labtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellrig.labtest.Lab.CASE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellrig.testkit.Eventually;
import org.cellrig.testkit.Finished;
import org.cellrig.testkit.Jars;
import org.cellrig.testkit.Mosquitto;
import org.cellrig.testkit.Product;
import org.junit.jupiter.api.Test;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

class BusTest extends InLab {
    @Test
    void anySubscriberGetsTheEventsAndTheResult() {
        Mosquitto broker = lab.mosquitto();
        String endpoint = Lab.said(lab.serve(broker), "events are published on (\\S+)");
        ZMQ.Socket socket = lab.own(new ZContext()).createSocket(SocketType.SUB);
        socket.setReceiveTimeOut(90_000);
        socket.setHandshakeIvl(3000);
        socket.subscribe("cellrig/virtual/");
        socket.connect(endpoint);
        assertThat(socket.recvStr()).isEqualTo("cellrig/virtual/heartbeat");
        assertThat(Lab.json(socket.recvStr()).get("format").asInt()).isOne();

        Remote remote = lab.remote(broker.port());
        remote.run("r1", CASE);
        JsonNode result = remote.result("r1");
        List<JsonNode> events = new ArrayList<>();
        for (String topic = socket.recvStr();
                !topic.equals("cellrig/virtual/runs/r1/result");
                topic = socket.recvStr()) {
            JsonNode payload = Lab.json(socket.recvStr());
            if (topic.equals("cellrig/virtual/runs/r1/events")) {
                events.add(payload);
            }
        }
        assertThat(Lab.json(socket.recvStr())).isEqualTo(result);
        assertThat(events).isNotEmpty().isEqualTo(remote.all("runs/r1/events"));
    }

    @Test
    void aCasePassesWithItsAttenuatorAndHandsetOnANodeWhoseDriverIsReplaced() throws IOException {
        Stream.of("node", "rack", "stranger")
                .map(name -> lab.start("keys", name))
                .toList()
                .forEach(made -> assertThat(made.finish().exitCode()).isZero());
        assertThat(Files.getPosixFilePermissions(lab.folder.resolve("node.key")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        Product emulators = emulate("att", "ms");
        Path deploy = Files.createDirectory(lab.folder.resolve("hot"));
        Product node = node("--bus-key", "node.key", "--bus-allow", "rack.pub", "--deploy", deploy);

        String strange = ", key: stranger.key, node-key: node.pub";
        writeRack(Map.of("att", remote(node, "attenuator", strange), "ms", remote(node, "handset", strange)));
        Finished refused =
                lab.start("rack", "set", "att", 1, 7, "--rack", "rack.yaml").finish();
        assertThat(refused.exitCode()).isEqualTo(3);
        assertThat(refused.err()).contains("CURVE");
        assertThat(node.output()).contains("refused the CURVE key");
        assertThat(emulators.output()).doesNotContain("att 1 7");

        String keys = ", key: rack.key, node-key: node.pub";
        writeRack(Map.of("att", remote(node, "attenuator", keys), "ms", remote(node, "handset", keys)));
        Product run = lab.start("run", CASE, "--rack", "rack.yaml", "--out", "run")
                .await("power the MS on")
                .await("step 3:");
        Jars.drop(deploy.resolve("att.jar"), Jars.builtIn("adaura", "2.0.0"));
        node.await("gave way to adaura 2.0.0");
        Finished finished = run.finish();
        assertThat(finished.out())
                .as(finished.err())
                .startsWith("PASS  " + CASE)
                .containsPattern("on the node, adaura \\S+ gave way to adaura 2.0.0");
        assertThat(Lab.json(Lab.read(lab.folder.resolve("run/results.json"))).findValuesAsText("driver"))
                .contains("node-attenuator", "node-handset");
    }

    @Test
    void aNodeThatLosesItsRackGoesToTheSafeState() throws IOException {
        Product emulators = emulate("att", "supply");
        Product node = node();
        writeRack(Map.of("att", remote(node, "attenuator", ""), "supply", remote(node, "relay", ", safe: off")));
        Mosquitto broker = lab.mosquitto();
        Product daemon = lab.serve(broker, "--rack", "rack.yaml");
        Remote remote = new Remote(lab.remote(broker.port()).tap(), "emulated");
        remote.run("r1", "44.2.7.3.4");
        remote.await(
                "instruments/supply", supply -> supply.at("/values/1").asText().equals("on"));
        remote.await("instruments/att", att -> att.at("/values/1").asDouble(95) < 95);

        daemon.kill();
        node.await("att: it is in its safe state").await("supply: it is in its safe state");
        Map<String, String> last = new HashMap<>();
        Eventually.holds(() -> "the safe state, not " + last, () -> {
            Pattern.compile("(?m)^(\\w+ \\d) (\\S+)$")
                    .matcher(emulators.output())
                    .results()
                    .forEach(line -> last.put(line.group(1), line.group(2)));
            return last.equals(Map.of("att 1", "95", "att 2", "95", "att 3", "95", "supply 1", "off"));
        });
    }

    /** Serves an emulated rack, and writes the file of a node that has some of its instruments. */
    private Product emulate(String... onNode) throws IOException {
        Product emulators =
                lab.start("emulate", "--tcp", "--rack", "emulated.yaml").await("Serving");
        Files.writeString(
                lab.folder.resolve("node.yaml"),
                Lab.read(lab.folder.resolve("emulated.yaml"))
                        .lines()
                        .filter(line -> Stream.of(onNode).anyMatch(name -> line.startsWith("  " + name + ":")))
                        .collect(Collectors.joining("\n", "name: shelf\ninstruments:\n", "\n")));
        return emulators;
    }

    private Product node(Object... options) {
        return lab.start(Stream.concat(
                        Stream.of("node", "--rack", "node.yaml", "--bus", "tcp://127.0.0.1:0"), Stream.of(options))
                .toArray());
    }

    private static String remote(Product node, String role, String options) {
        return "{driver: node-" + role + ", options: {node: '" + Lab.said(node, "Serving shelf on (\\S+)") + "'"
                + options + "}}";
    }

    private void writeRack(Map<String, String> replaced) throws IOException {
        String text = Lab.read(lab.folder.resolve("emulated.yaml"));
        for (Map.Entry<String, String> each : replaced.entrySet()) {
            text = text.replaceFirst("(?m)^  " + each.getKey() + ":.*$", "  " + each.getKey() + ": " + each.getValue());
        }
        Files.writeString(lab.folder.resolve("rack.yaml"), text);
    }
}
