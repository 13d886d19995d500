package org.cellrig.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;

/** Which bundles a command can do without, as {@code commands.properties} lists them. */
final class NeededBundles {
    private static final String GROUP = "group.";
    private static final Pattern VERSION = Pattern.compile("-\\d+\\.\\d.*");

    private final Properties lists = new Properties();
    private final Set<String> needless = new HashSet<>();

    NeededBundles(List<String> arguments) throws IOException {
        try (InputStream list = requireNonNull(NeededBundles.class.getResourceAsStream("commands.properties"))) {
            lists.load(list);
        }
        if (arguments.isEmpty() || !lists.containsKey(arguments.get(0))) {
            return;
        }
        Set<String> groups = new HashSet<>(words(arguments.get(0)));
        for (String argument : arguments) {
            groups.addAll(words(arguments.get(0) + argument.split("=", 2)[0]));
        }
        for (String key : lists.stringPropertyNames()) {
            if (key.startsWith(GROUP) && !groups.contains(key.substring(GROUP.length()))) {
                needless.addAll(words(key));
            }
        }
    }

    boolean includes(Path jar) {
        return !needless.contains(VERSION.matcher(jar.getFileName().toString()).replaceFirst(""));
    }

    private List<String> words(String key) {
        return List.of(lists.getProperty(key, "").split(" +"));
    }
}
