package org.cellrig.webtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellrig.testkit.Eventually;
import org.cellrig.testkit.Outside;

/** The system's Chromium, headless. It resolves no name, so it reaches nothing but 127.0.0.1. */
final class Chromium implements AutoCloseable {
    private static final Pattern LISTENING = Pattern.compile("DevTools listening on (ws://\\S+)\n");

    private final Process process;
    private final Path log;

    Chromium(Path folder) throws IOException {
        log = folder.resolve("chromium.log");
        process = new ProcessBuilder(
                        Outside.program("chromium").toString(),
                        "--headless",
                        // Its sandbox does not start as root, which CI is.
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-extensions",
                        "--disable-background-networking",
                        "--disable-background-timer-throttling",
                        "--disable-component-update",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--remote-debugging-port=0",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "about:blank")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** With cookies of its own. */
    Tab newTab() {
        Eventually.holds(
                this::output,
                () -> !process.isAlive() || LISTENING.matcher(output()).find());
        Matcher line = LISTENING.matcher(output());
        assertThat(line.find()).as(output()).isTrue();
        URI address = URI.create(line.group(1));
        DevTools browser = new DevTools(address, (method, event) -> {});
        String context = browser.call("Target.createBrowserContext", Map.of())
                .get("browserContextId")
                .asText();
        String target = browser.call("Target.createTarget", Map.of("url", "about:blank", "browserContextId", context))
                .get("targetId")
                .asText();
        return new Tab(address.resolve("/devtools/page/" + target));
    }

    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private String output() {
        try {
            return Files.readString(log, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
