package org.cellrig.webtest;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellrig.testkit.Product;

/** A daemon with a dashboard, in a folder of its own. */
final class Rack implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("Dashboard at http://127\\.0\\.0\\.1:(\\d+)/");

    final Path folder;
    final Path deploy;
    final Product daemon;

    Rack(Path folder, Object... options) throws IOException {
        this.folder = folder;
        deploy = Files.createDirectories(folder.resolve("deploy"));
        daemon = new Product(
                folder,
                Stream.concat(Stream.of("serve", "--broker-port", 0, "--deploy", deploy), Stream.of(options))
                        .toArray());
    }

    int port() {
        return Integer.parseInt(ADDRESS.matcher(daemon.await("Serving").output())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    String url(String path) {
        return "http://127.0.0.1:" + port() + path;
    }

    Path run(String id) {
        return folder.resolve("cellrig-data/runs").resolve(id);
    }

    /** The whole answer. It is written by hand, since Java's client would mend the path and refuse a Host. */
    String ask(String request, String body, String... headers) throws IOException {
        Map<String, String> lines = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(
                                "Host: 127.0.0.1:" + port(),
                                "Connection: close",
                                "Content-Type: application/x-www-form-urlencoded",
                                "Content-Length: " + body.length()),
                        Stream.of(headers))
                .forEach(line -> lines.put(line.substring(0, line.indexOf(':')), line));
        try (Socket socket = new Socket("127.0.0.1", port())) {
            socket.setSoTimeout(60_000);
            String text = request + " HTTP/1.1\r\n" + String.join("\r\n", lines.values()) + "\r\n\r\n" + body;
            socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }

    @Override
    public void close() {
        daemon.close();
    }
}
