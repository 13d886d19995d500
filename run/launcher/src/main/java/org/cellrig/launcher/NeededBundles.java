package org.cellrig.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Properties;

/** Which bundles a command can do without, as {@code commands.properties} lists them. */
final class NeededBundles {
    private final Properties commandsOfBundle = new Properties();
    private final String command;
    private final boolean listed;

    NeededBundles(List<String> arguments) throws IOException {
        try (InputStream list = requireNonNull(NeededBundles.class.getResourceAsStream("commands.properties"))) {
            commandsOfBundle.load(list);
        }
        command = arguments.isEmpty() ? "" : arguments.get(0);
        listed = commandsOfBundle.stringPropertyNames().stream().anyMatch(this::isListedForCommand);
    }

    boolean includes(String bundle) {
        return !listed || !commandsOfBundle.containsKey(bundle) || isListedForCommand(bundle);
    }

    private boolean isListedForCommand(String bundle) {
        return List.of(commandsOfBundle.getProperty(bundle).split(" +")).contains(command);
    }
}
