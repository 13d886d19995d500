package org.cellrig.webtest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** One browser, and one daemon on the virtual rack that asks for a token, for all tests. */
final class Stage implements AutoCloseable {
    static final String TOKEN = "a-token-for-these-tests";
    static final String BEARER = "Authorization: Bearer " + TOKEN;

    final Chromium browser;
    final Rack virtual;

    /** Gives it to each method that has such a parameter. */
    static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Stage.class;
        }

        @Override
        public Stage resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).getOrComputeIfAbsent(Stage.class);
        }
    }

    Stage() throws IOException {
        // It stays, with the logs of a test that has failed.
        Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "stage");
        browser = new Chromium(folder);
        virtual = new Rack(
                folder,
                "--http",
                0,
                "--http-token-file",
                Files.writeString(folder.resolve("token"), TOKEN + "\n"),
                "--http-name",
                "rack.example");
    }

    @Override
    public void close() {
        virtual.close();
        browser.close();
    }
}
