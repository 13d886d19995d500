package org.cellrig.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A case of any length, as a source file. */
final class LongTransfer {
    private LongTransfer() {}

    static Path write(Path folder, int minutes) throws IOException {
        try (InputStream in = LongTransfer.class.getResourceAsStream("LongTransfer.java.txt")) {
            String source = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return Files.writeString(
                    folder.resolve("LongTransfer.java"), source.replace("MINUTES", Integer.toString(minutes)));
        }
    }
}
