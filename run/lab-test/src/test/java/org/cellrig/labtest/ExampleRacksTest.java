package org.cellrig.labtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellrig.testkit.Finished;
import org.cellrig.testkit.Outside;
import org.cellrig.testkit.Product;
import org.junit.jupiter.api.Test;

/** The manual's rack files, with the addresses of emulators in place of their own. */
class ExampleRacksTest extends InLab {
    private static final String ATT = "/dev/serial/by-id/usb-att";
    private static final String RELAY = "/dev/serial/by-id/usb-relay";
    private static final String MODEM = "/dev/serial/by-id/usb-modem";

    /** A machine that runs other tests may stall for longer than a rack's may. */
    private static final String PATIENT = ", late-run: 500";

    @Test
    void thereAreNoOthers() throws IOException {
        List<String> examples = new ArrayList<>(
                List.of(Outside.workspace().resolve("run/racks").toFile().list()));
        try (Stream<Path> pages = Files.list(Outside.workspace().resolve("docs"))) {
            pages.map(page -> page.getFileName().toString())
                    .filter(page -> page.endsWith(".md"))
                    .forEach(page -> racksIn(page).forEach(rack -> examples.add(page)));
        }

        // HotDeployTest runs that of drivers.md, with the driver that it is for.
        assertThat(examples)
                .containsExactlyInAnyOrder(
                        "bench.yaml",
                        "module.yaml",
                        "operator.yaml",
                        "osmo-trx.yaml",
                        "osmocom-bb-fake-trx.yaml",
                        "osmocom-bb-virtphy.yaml",
                        "rack.md",
                        "bus.md",
                        "bus.md",
                        "first-rack.md",
                        "drivers.md");
    }

    @Test
    void theRackOfTheManualAndTheBench() throws IOException {
        Emulated rack = emulate("e", "emulate", "--tcp");
        write("bench.yaml", example("bench.yaml"), ATT, rack.port("att"), RELAY, rack.port("supply"));
        write(
                "rack.yaml",
                racksIn("rack.md").get(0),
                ATT,
                rack.port("att"),
                RELAY,
                rack.port("supply"),
                MODEM,
                rack.port("ms"),
                "virtual-um",
                rack.radio("um1"));

        assertThat(succeed("rack", "check", "--rack", "bench.yaml")).contains("AD-USB", "Numato");
        attach();
    }

    @Test
    void theRackOfTwoSdrs() throws IOException {
        attachThroughOsmoTrx(example("osmo-trx.yaml"), 5700, 5900);
    }

    @Test
    void theFirstRack() throws IOException {
        attachThroughOsmoTrx(racksIn("first-rack.md").get(0), 5700);
    }

    /** {@code ports} are those that the text gives its transceivers, in order. */
    private void attachThroughOsmoTrx(String text, int... ports) throws IOException {
        Emulated rack = emulate("e", "emulate", "--tcp", "--radio", "osmo-trx");
        List<String> changes =
                new ArrayList<>(List.of(ATT, rack.port("att"), RELAY, rack.port("supply"), MODEM, rack.port("ms")));
        for (int i = 0; i < ports.length; i++) {
            changes.add("'127.0.0.1:" + ports[i] + "'");
            changes.add(rack.value("radio" + (i + 1), "transceiver") + PATIENT);
        }
        write("rack.yaml", text, changes.toArray(String[]::new));

        attach();
    }

    @Test
    void theRackForFakeTrx() throws IOException {
        Emulated rack = emulate("e", "emulate", "--tcp", "--radio", "osmo-trx");
        // With its cable, this makes the -60 dBm of fake_trx.
        succeed("rack", "set", "att", 1, 30, "--rack", "e.yaml");
        write(
                "rack.yaml",
                example("osmocom-bb-fake-trx.yaml"),
                "\"127.0.0.1:5700\"",
                rack.value("radio1", "transceiver") + PATIENT,
                "\"tcp://127.0.0.1:7001\"",
                rack.port("supply"),
                "\"tcp://127.0.0.1:7002\"",
                rack.port("ms"));

        attach();
    }

    @Test
    void theRacksForAMobileInSoftware() throws IOException {
        Emulated mobile = emulate("e", "mobile", "--downlink", "127.0.0.1:0");
        write(
                "rack.yaml",
                example("osmocom-bb-virtphy.yaml"),
                "\"239.193.23.1:4729\"",
                mobile.value("um1", "downlink"),
                "239.193.23.2:4729",
                "127.0.0.1:0",
                "\"tcp://127.0.0.1:7001\"",
                mobile.port("supply"),
                "\"tcp://127.0.0.1:7002\"",
                mobile.port("ms"));
        attach();

        write("rack.yaml", example("operator.yaml"), "virtual-um", mobile.radio("um1"));
        Product run = lab.start("run", "smoke.attach", "--rack", "rack.yaml");
        run.await("Remove the MS's power").say("");
        run.await("Connect the MS's power").say("");
        run.await("Switch the MS on");
        succeed("rack", "set", "supply", 1, "on", "--rack", "e.yaml");
        // Whatever else it asks for, up to the removal of the power.
        run.say("\n".repeat(8));
        assertThat(run.finish().out()).as(run.output()).contains("PASS  smoke.attach");
    }

    /** No emulated MS hangs on two attenuators or a normally closed contact, so this one is checked and no more. */
    @Test
    void theRackOfAModule() throws IOException {
        Emulated one = emulate("e", "emulate", "--tcp", "--attenuator", "weinschel");
        Emulated two = emulate("f", "emulate", "--tcp", "--attenuator", "minicircuits-scpi", "--relay", "modbus-relay");
        succeed("rack", "set", "supply", 1, "on", "--rack", "e.yaml");
        write(
                "rack.yaml",
                example("module.yaml"),
                "'tcp://192.0.2.10:23'",
                one.port("att"),
                "'tcp://192.0.2.11:23'",
                two.port("att"),
                "/dev/serial/by-path/usb-rs485",
                two.port("supply"),
                MODEM,
                one.port("ms"),
                "virtual-um",
                one.radio("um1"));

        assertThat(succeed("rack", "check", "--rack", "rack.yaml"))
                .contains("RC4DAT", "reference MS", "path 1 reaches", "path 2 reaches");
    }

    @Test
    void theRacksOfANode() throws IOException {
        Emulated rack = emulate("e", "emulate", "--tcp");
        succeed("keys", "shelf");
        succeed("keys", "rack");
        write("shelf.yaml", racksIn("bus.md").get(0), ATT, rack.port("att"), RELAY, rack.port("supply"));
        Product node = lab.start((Object[])
                "node --rack shelf.yaml --bus tcp://127.0.0.1:0 --bus-key shelf.key --bus-allow rack.pub".split(" "));
        write(
                "rack.yaml",
                racksIn("bus.md").get(1),
                "tcp://shelf:5570",
                Lab.said(node, "Serving shelf on (\\S+)"),
                "/etc/cellrig/",
                "");

        assertThat(succeed("rack", "check", "--rack", "rack.yaml")).contains("AD-USB", "Numato");
    }

    /** The rack file that a process with emulators has written. */
    private record Emulated(String text) {
        String value(String instrument, String key) {
            return Pattern.compile("(?m)^  " + instrument + ":.* \\{?" + key + ": ('[^']*')")
                    .matcher(text)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
        }

        String port(String instrument) {
            return value(instrument, "port");
        }

        String radio(String instrument) {
            return "virtual-um, options: {downlink: " + value(instrument, "downlink") + "}";
        }
    }

    private Emulated emulate(String name, String... command) {
        lab.start(Stream.concat(Stream.of(command), Stream.of("--rack", name + ".yaml"))
                        .toArray())
                .await("Serving");
        return new Emulated(Lab.read(lab.folder.resolve(name + ".yaml")));
    }

    private void attach() {
        assertThat(succeed("run", "smoke.attach", "--rack", "rack.yaml")).startsWith("PASS  smoke.attach");
    }

    private String succeed(Object... arguments) {
        Finished finished = lab.start(arguments).finish();
        assertThat(finished.exitCode()).as("%s", finished).isZero();
        return finished.out();
    }

    /** {@code swaps} are pairs of a text and its replacement. */
    private void write(String file, String example, String... swaps) throws IOException {
        String text = example;
        for (int at = 0; at < swaps.length; at += 2) {
            assertThat(text).contains(swaps[at]);
            text = text.replace(swaps[at], swaps[at + 1]);
        }
        Files.writeString(lab.folder.resolve(file), text);
    }

    private static String example(String file) {
        return Lab.read(Outside.workspace().resolve("run/racks").resolve(file));
    }

    private static List<String> racksIn(String page) {
        return Pattern.compile("(?s)```yaml\n(.*?)```")
                .matcher(Lab.read(Outside.workspace().resolve("docs").resolve(page)))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains("instruments:"))
                .toList();
    }
}
