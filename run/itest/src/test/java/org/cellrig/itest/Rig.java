package org.cellrig.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.cellrig.api.emulation.Emulation;
import org.cellrig.testkit.Finished;
import org.cellrig.testkit.Jars;
import org.cellrig.testkit.Outside;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/** An emulated rack in this process, with all that its instruments have been told. */
final class Rig implements AutoCloseable {
    static final List<String> SAFE = List.of("supply 1 off", "att 1 95", "att 2 95", "att 3 95");

    final Path file;
    final Emulation.Running emulators;
    final List<String> history = new CopyOnWriteArrayList<>();

    Rig(Path folder) {
        this(folder.resolve("rack.yaml"), "adaura", "numato", false);
    }

    Rig(Path file, String attenuator, String relay, boolean tcp) {
        Outside.program("socat");
        this.file = file;
        emulators = Cellrig.service(Emulation.class)
                .start(new Emulation.Order(
                        file, attenuator, relay, tcp, Map.of(), new Emulation.Device(null, 1, null, List.of())));
        emulators.observe(history::add);
    }

    static <S> List<S> services(Class<S> kind) {
        BundleContext context = FrameworkUtil.getBundle(Rig.class).getBundleContext();
        try {
            return context.getServiceReferences(kind, null).stream()
                    .map(context::getService)
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new AssertionError(e);
        }
    }

    /** The last word to each channel. */
    Collection<String> state() {
        Map<String, String> last = new TreeMap<>();
        history.forEach(line -> last.put(line.substring(0, line.lastIndexOf(' ')), line));
        return last.values();
    }

    String text() {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The line of the rack file that declares an instrument. */
    String lineOf(String instrument) {
        return text().lines()
                .filter(line -> line.startsWith("  " + instrument + ":"))
                .findFirst()
                .orElseThrow();
    }

    String portOf(String instrument) {
        return lineOf(instrument).split("'")[1];
    }

    void edit(String old, String replacement) {
        assertThat(text()).contains(old);
        Jars.drop(file, text().replace(old, replacement).getBytes(StandardCharsets.UTF_8));
    }

    Finished rack(Object... words) {
        return Cellrig.command(Stream.of(Stream.of("rack"), Stream.of(words), Stream.of("--rack", file))
                .flatMap(part -> part)
                .toArray());
    }

    @Override
    public void close() {
        emulators.close();
    }
}
