package org.cellrig.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** The bundles that the command does not need. They are installed, once, when the deployer asks. */
final class RemainingBundles implements Runnable {
    private final BundleContext context;
    private List<Path> jars;

    RemainingBundles(BundleContext context, List<Path> jars) {
        this.context = context;
        this.jars = jars;
    }

    @Override
    public synchronized void run() {
        try {
            Launcher.install(context, jars);
        } catch (BundleException | IOException e) {
            throw new IllegalStateException("a bundle of the product could not be installed: " + e.getMessage(), e);
        }
        jars = List.of();
    }
}
