package org.cellrig.deploy;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cellrig.api.command.Subscription;
import org.cellrig.api.deploy.CaseCompiler;
import org.cellrig.api.deploy.DeployedFile;
import org.cellrig.api.deploy.Deployer;
import org.cellrig.api.deploy.DriverCompiler;
import org.cellrig.api.input.BadInputException;
import org.cellrig.api.rack.Drivers;
import org.cellrig.api.run.CaseGate;
import org.cellrig.api.run.Engine;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;

/** Looks at the deploy folders ten times a second. */
@Component
public final class FolderDeployer implements Deployer {
    private static final long POLL_MILLIS = 100;

    private final Installer installer;
    private final CaseGate gate;

    /** Installs what the launcher has left out, since a deployed jar may import its packages. */
    private final List<Runnable> remainingBundles;

    private final CaseCompiler compiler;
    private final DriverCompiler driverCompiler;
    private final List<FolderWatch> watches = new CopyOnWriteArrayList<>();
    private final Set<FolderWatch> closing = new HashSet<>();
    private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "cellrig deploy");
        thread.setDaemon(true);
        return thread;
    });
    private CaseGate.@Nullable Pause pause;

    @Activate
    public FolderDeployer(
            BundleContext context,
            @Reference(target = "(cellrig.remaining=true)") List<Runnable> remainingBundles,
            @Reference ServiceComponentRuntime components,
            @Reference Drivers drivers,
            @Reference Engine engine,
            @Reference CaseGate gate,
            @Reference CaseCompiler compiler,
            @Reference DriverCompiler driverCompiler) {
        this.driverCompiler = driverCompiler;
        this.compiler = compiler;
        this.gate = gate;
        this.remainingBundles = remainingBundles;
        installer = new Installer(
                new BundleWires(context.getBundle(Constants.SYSTEM_BUNDLE_ID).adapt(FrameworkWiring.class)),
                new BundleServices(context, components),
                drivers,
                engine,
                gate);
        requireNonNull(poller.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS));
    }

    @Deactivate
    void deactivate() {
        poller.shutdown();
    }

    @Override
    public synchronized Subscription watch(Path folder, Consumer<DeployedFile> changes) {
        if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
            throw new BadInputException(folder + ": no such folder, or no permission to read it");
        }
        AtomicBoolean open = new AtomicBoolean(true);
        FolderWatch watch = new FolderWatch(folder, installer, this::imageOf, file -> {
            if (open.get()) {
                changes.accept(file);
            }
        });
        watches.add(watch);
        watch.scan(true);
        reconcile();
        return () -> {
            open.set(false);
            close(watch);
        };
    }

    @Override
    public List<DeployedFile> files() {
        return watches.stream().flatMap(watch -> watch.files().stream()).toList();
    }

    @Override
    public Loaded load(Path source) {
        byte[] image = compiler.compile(source);
        try {
            Bundle bundle = betweenCases(() -> installer.deploy(image, true).orElseThrow());
            return new Loaded() {
                @Override
                public List<String> cases() {
                    return List.of(
                            bundle.getHeaders().get(CaseCompiler.CASES_HEADER).split(",", -1));
                }

                @Override
                public void close() {
                    betweenCases(() -> installer.remove(bundle, true));
                }
            };
        } catch (RefusedException e) {
            throw new BadInputException(source + ": " + e.getMessage(), e);
        }
    }

    private synchronized <T> T betweenCases(Supplier<T> change) {
        List<T> done = new ArrayList<>();
        try (CaseGate.Pause held = gate.pause()) {
            while (!held.tryRun(() -> done.add(change.get()))) {
                wait(POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            throw (CancellationException) new CancellationException("the wait was interrupted").initCause(e);
        }
        return done.get(0);
    }

    private byte[] imageOf(Path file) {
        remainingBundles.forEach(Runnable::run);
        try {
            if (DriverCompiler.isDescription(file.toString())) {
                return driverCompiler.compile(file);
            }
            return CaseCompiler.isSource(file.toString()) ? compiler.compile(file) : JarImage.read(file);
        } catch (BadInputException e) {
            throw new RefusedException(String.valueOf(e.getMessage()), e);
        }
    }

    private synchronized void close(FolderWatch watch) {
        if (watches.contains(watch) && closing.add(watch)) {
            watch.empty();
            reconcile();
        }
    }

    private synchronized void poll() {
        try {
            watches.stream().filter(watch -> !closing.contains(watch)).forEach(watch -> watch.scan(false));
            reconcile();
            installer.sweep();
        } catch (RuntimeException | LinkageError e) {
            // An exception would end the polling for good.
            System.err.println("cellrig: the deploy folder could not be followed: " + e);
        }
    }

    /** Cases are held back for as long as a jar waits for them. */
    private void reconcile() {
        if (isAnythingDue()) {
            pause = pause == null ? gate.pause() : pause;
            if (!pause.tryRun(() -> watches.forEach(watch -> watch.reconcile(true)))) {
                watches.forEach(watch -> watch.reconcile(false));
            }
        }
        if (pause != null && !isAnythingDue()) {
            pause.close();
            pause = null;
        }
        watches.removeIf(watch -> !watch.waits() && closing.remove(watch));
    }

    private boolean isAnythingDue() {
        return watches.stream().anyMatch(FolderWatch::waits);
    }
}
