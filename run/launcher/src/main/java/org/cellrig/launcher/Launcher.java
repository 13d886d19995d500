package org.cellrig.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/** Starts Felix, hands the command line to the product, and exits with its code. */
public final class Launcher {
    private static final int NO_VERDICT = 3;
    private static final long STOP_MILLIS = 10_000;

    private Launcher() {}

    public static void main(String[] arguments) {
        System.getProperties().putIfAbsent("java.util.logging.manager", "org.cellrig.launcher.LastingLogManager");
        int exitCode = NO_VERDICT;
        try {
            exitCode = launch(List.of(arguments));
        } catch (IOException | BundleException | InvalidSyntaxException | RuntimeException | Error e) {
            // The JVM's own code for this would be 1, which says that the device failed.
            System.err.println("cellrig: internal error: " + e);
        }
        System.exit(exitCode);
    }

    private static int launch(List<String> arguments) throws IOException, BundleException, InvalidSyntaxException {
        // A cache for each process, so that any number can run at once.
        Path cache = Files.createTempDirectory("cellrig-felix");
        Framework felix = new FrameworkFactory()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        cache.toString(),
                        "felix.service.urlhandlers",
                        "false",
                        "felix.cache.locking",
                        "false",
                        "felix.resolver.parallelism",
                        "1",
                        // A deployed bundle starts beside the one that it replaces, which may have the same version.
                        Constants.FRAMEWORK_BSNVERSION,
                        Constants.FRAMEWORK_BSNVERSION_MULTIPLE));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(felix, cache)));
        felix.start();
        BundleContext context = felix.getBundleContext();
        startBundles(
                context,
                Path.of(requireNonNull(System.getProperty("cellrig.bundles"), "-Dcellrig.bundles is not set")),
                new NeededBundles(arguments));
        return entry(context).applyAsInt(arguments);
    }

    private static void startBundles(BundleContext context, Path folder, NeededBundles needed)
            throws IOException, BundleException {
        Map<Boolean, List<Path>> jars;
        try (Stream<Path> files = Files.list(folder)) {
            jars = files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .collect(Collectors.partitioningBy(needed::includes));
        }
        List<Bundle> bundles = install(context, requireNonNull(jars.get(true)));
        context.registerService(
                Runnable.class,
                new RemainingBundles(context, requireNonNull(jars.get(false))),
                FrameworkUtil.asDictionary(Map.of("cellrig.remaining", "true")));
        // One pass of the resolver is quicker than one for each start. What fails here is named by its start.
        context.getBundle().adapt(FrameworkWiring.class).resolveBundles(bundles);
        // Declarative Services starts last, and so wires every component once.
        bundles.sort(Comparator.comparing(bundle -> bundle.getSymbolicName().equals("org.apache.felix.scr")));
        for (Bundle bundle : bundles) {
            bundle.start();
        }
    }

    static List<Bundle> install(BundleContext context, List<Path> jars) throws IOException, BundleException {
        List<Bundle> bundles = new ArrayList<>();
        for (Path jar : jars) {
            bundles.add(context.installBundle("reference:" + jar.toUri().toURL()));
        }
        return bundles;
    }

    @SuppressWarnings("unchecked") // The service property vouches for the type argument.
    private static ToIntFunction<List<String>> entry(BundleContext context) throws InvalidSyntaxException {
        ServiceReference<?>[] found =
                context.getServiceReferences(ToIntFunction.class.getName(), "(cellrig.entry=true)");
        if (found == null) {
            throw new IllegalStateException("the command line bundle did not start");
        }
        return (ToIntFunction<List<String>>) context.getService(found[0]);
    }

    /** On a signal a run is still going, and its rack can be made safe only while the drivers are there. */
    private static void windUp(BundleContext context) throws InvalidSyntaxException {
        for (ServiceReference<Runnable> hook :
                context.getServiceReferences(Runnable.class, "(cellrig.shutdown=true)")) {
            context.getService(hook).run();
        }
    }

    private static void stop(Framework felix, Path cache) {
        try {
            windUp(felix.getBundleContext());
            felix.stop();
            felix.waitForStop(STOP_MILLIS);
            try (Stream<Path> files = Files.walk(cache)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        } catch (BundleException | IOException | InvalidSyntaxException e) {
            System.err.println("cellrig: the framework did not stop cleanly: " + e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
