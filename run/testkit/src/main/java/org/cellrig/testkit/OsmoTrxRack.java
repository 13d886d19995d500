package org.cellrig.testkit;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A rack whose radios are the real osmo-trx, with the files of {@code run/osmo-trx}, on the stand-in for LimeSuite. The
 * other instruments and the MS are emulated. Where it is allowed, all run with real-time priority.
 */
public final class OsmoTrxRack implements AutoCloseable {

    private final Path folder;
    private final boolean realTime;
    private final Product emulators;
    private final List<SupervisedOsmoTrx> transceivers = new ArrayList<>();

    /** Cell C has the configuration in this file. */
    public OsmoTrxRack(Path folder, String cellC) throws IOException {
        this.folder = folder;
        Path program = Outside.program("osmo-trx-lms");
        realTime = RealTimePriority.isAllowed();
        compileStandIn(program);
        emulators = new Product(
                List.of(),
                "-Dcellrig.bundles=" + bundles(),
                folder,
                "emulate",
                "--tcp",
                "--radio",
                "lime-stand-in",
                "--rack",
                "emulated.yaml");
        try {
            RealTimePriority.raise(emulators.await("Serving"));
            String rack = Files.readString(folder.resolve("emulated.yaml"));
            Matcher air = Pattern.compile("transceiver: '([^']*)'").matcher(rack);
            for (int cell = 0; air.find(); cell++) {
                int port = start(
                        program, List.of("cell-a.cfg", "cell-b.cfg", cellC).get(cell), air.group(1));
                rack = rack.replace(air.group(1), "127.0.0.1:" + port);
            }
            Files.writeString(file(), rack);
            transceivers.forEach(trx -> Eventually.holds(
                    () -> "osmo-trx to start:\n" + trx.log(), () -> trx.count("Transceiver active") > 0));
        } catch (IOException | RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    /** The rack file. */
    public Path file() {
        return folder.resolve("rack.yaml");
    }

    /** Gives each radio an option, such as {@code advance: 9}. */
    public void addOption(String option) throws IOException {
        Files.writeString(file(), Files.readString(file()).replace("transceiver:", option + ", transceiver:"));
    }

    public boolean hasRealTimePriority() {
        return realTime;
    }

    public List<SupervisedOsmoTrx> transceivers() {
        return transceivers;
    }

    /** Starts {@code cellrig run} on this rack. */
    public Product run(String javaOptions, Object... arguments) {
        return command("run", javaOptions, arguments);
    }

    public Product doctor(Object... arguments) {
        return command("doctor", "", arguments);
    }

    private Product command(String name, String javaOptions, Object... arguments) {
        return RealTimePriority.run(
                javaOptions,
                folder,
                Stream.concat(Stream.of(name, "--rack", file()), Stream.of(arguments))
                        .toArray());
    }

    /** Stops a process for a time. One shell does it all, so that a busy machine does not make it longer. */
    public void stall(long pid, Duration length) {
        String script = "kill -STOP " + pid + "; sleep " + length.toMillis() / 1000.0 + "; kill -CONT " + pid;
        if (realTime) {
            Outside.succeed("chrt", "--rr", "20", "bash", "-c", script);
        } else {
            Outside.succeed("bash", "-c", script);
        }
    }

    @Override
    public void close() {
        transceivers.forEach(SupervisedOsmoTrx::close);
        emulators.close();
    }

    /** Under the name by which this osmo-trx asks for the library. */
    private void compileStandIn(Path program) throws IOException {
        if (!Files.exists(Path.of("/usr/include/lime/LimeSuite.h"))) {
            throw Outside.missing("LimeSuite's header is absent");
        }
        String name = Pattern.compile("libLimeSuite\\.so[-.\\d]*")
                .matcher(Files.readString(program, StandardCharsets.ISO_8859_1))
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        Path source = Outside.workspace().resolve("run/lime-stand-in/src/main/c/lime_stand_in.c");
        Outside.succeed(
                "cc",
                "-O2",
                "-Wall",
                "-shared",
                "-fPIC",
                "-o",
                folder.resolve(name).toString(),
                source.toString(),
                "-lm");
    }

    /** The product's bundles, and the fixture's. */
    private Path bundles() throws IOException {
        Path bundles = Files.createDirectory(folder.resolve("bundles"));
        for (String source : List.of("run/launcher/target/export/cellrig", "run/lime-stand-in/target")) {
            try (Stream<Path> files = Files.list(Outside.workspace().resolve(source))) {
                for (Path jar :
                        files.filter(file -> file.toString().endsWith(".jar")).toList()) {
                    Files.copy(jar, bundles.resolve(jar.getFileName()));
                }
            }
        }
        return bundles;
    }

    /** Only the addresses differ from the shipped file, and stale bursts are logged. Returns the base port. */
    private int start(Path program, String file, String air) throws IOException {
        int port = freeBasePort();
        String text = Files.readString(
                        Outside.workspace().resolve("run/osmo-trx").resolve(file))
                .replaceAll("base-port \\d+", "base-port " + port)
                .replaceAll("bind 127[.\\d]+", "bind 127.77." + port / 256 + "." + port % 256)
                .replace("set-all notice", "set-all notice\n logging level trxddl info");
        Path configuration =
                Files.writeString(folder.resolve(port + ".cfg"), realTime ? text : text.replace(" policy rr 18\n", ""));
        // At that level it also logs each timeslot of a muted cell, which must not wait for this process to read it.
        String script = "exec \"$0\" -C \"$1\" > >(exec grep --line-buffered -v 'No Tx burst') 2>&1";
        List<String> words = new ArrayList<>(RealTimePriority.prefix(5));
        words.addAll(List.of("bash", "-c", script, program.toString(), configuration.toString()));
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().put("LD_LIBRARY_PATH", folder.toString());
        command.environment().put("LIME_STAND_IN_AIR", air);
        transceivers.add(new SupervisedOsmoTrx(command));
        return port;
    }

    /** Below the ports of the emulated transceivers, and apart for each cell. */
    private int freeBasePort() throws IOException {
        for (int attempt = 1; ; attempt++) {
            int base = 10_000 + 200 * ThreadLocalRandom.current().nextInt(49) + 10 * transceivers.size();
            try {
                for (int port : List.of(base, base + 1, base + 2, base + 3, base + 4)) {
                    new DatagramSocket(port, InetAddress.getLoopbackAddress()).close();
                    new DatagramSocket(port + 100, InetAddress.getLoopbackAddress()).close();
                }
                return base;
            } catch (SocketException inUse) {
                if (attempt == 20) {
                    throw inUse;
                }
            }
        }
    }
}
