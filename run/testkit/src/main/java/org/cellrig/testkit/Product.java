package org.cellrig.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Cellrig in a process of its own, started as a user starts it. */
public final class Product implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    /** It runs in {@code folder}, and does not build: the build that runs the test must not start again under it. */
    public Product(Path folder, Object... arguments) {
        this(List.of(), "", folder, arguments);
    }

    /** The same behind a command such as {@code chrt}, and with more options for the JVM. */
    public Product(List<String> prefix, String javaOptions, Path folder, Object... arguments) {
        List<String> command = new ArrayList<>(prefix);
        command.add(Outside.workspace().resolve("run/cellrig").toString());
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        try {
            out = Files.createTempFile(folder, "out", ".txt");
            err = Files.createTempFile(folder, "err", ".txt");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().put("CELLRIG_BUILD", "never");
            // A process that is killed cannot clear its own files away.
            builder.environment()
                    .put(
                            "JAVA_OPTS",
                            System.getenv().getOrDefault("JAVA_OPTS", "") + " -Djava.io.tmpdir=" + folder
                                    + " -Dcellrig.locks=" + System.getProperty("java.io.tmpdir") + "/cellrig-locks "
                                    + javaOptions);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Both of its streams, so far. */
    public String output() {
        return read(out) + read(err);
    }

    public Product await(String text) {
        Eventually.holds(() -> "'" + text + "' in:\n" + output(), () -> !isAlive() || output().contains(text));
        if (!output().contains(text)) {
            throw new AssertionError("it ended without '" + text + "':\n" + output());
        }
        return this;
    }

    /** Types a line. */
    public void say(String line) {
        try {
            process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Finished finish() {
        process.onExit().orTimeout(5, TimeUnit.MINUTES).join();
        return new Finished(process.exitValue(), read(out), read(err));
    }

    /** For a long run in real time. */
    public Finished finishWithoutLimit() {
        process.onExit().join();
        return finish();
    }

    /** SIGTERM. */
    public Finished terminate() {
        process.destroy();
        return finish();
    }

    /** SIGKILL. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }

    static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
