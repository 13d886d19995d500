package org.cellrig.monitor;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cellrig.api.command.Console;
import org.cellrig.api.command.Subcommand;
import org.cellrig.api.input.BadInputException;
import org.cellrig.api.pics.Pics;
import org.cellrig.api.run.CaptureMonitor.Result;
import org.cellrig.api.run.ReportViews;
import org.cellrig.gsm.capture.InputFiles;
import org.cellrig.monitor.rules.Device;
import org.cellrig.monitor.rules.Finding;
import org.cellrig.monitor.rules.MobileRules;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Mobile;
import org.cellrig.monitor.track.Tracker;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One call of {@code judge}. */
@Command(name = "judge", description = "Check the mobiles in a GSMTAP capture against the specifications.")
final class JudgeCommand implements Callable<Integer> {

    private static final String STANDARD_INPUT = "-";

    @Parameters(paramLabel = "FILE", description = "A pcap or pcapng file, plain or gzipped; - for standard input.")
    private String file = STANDARD_INPUT;

    @Option(
            names = "--pics",
            paramLabel = "FILE",
            description = "What the device declares: its release, PBCCH and the timer tolerance.")
    private @Nullable Path pics;

    @Option(names = "--json", description = "Print one JSON object with every finding.")
    private boolean json;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write junit.xml and report.html there.")
    private @Nullable Path folder;

    private final Console console;
    private final InputStream standardInput;
    private final Function<Path, Pics> picsReader;
    private final Supplier<ReportViews> views;
    private final Tally tally = new Tally();
    private final List<Output> outputs = new ArrayList<>();
    private boolean outputClosed;

    JudgeCommand(
            Console console, InputStream standardInput, Function<Path, Pics> picsReader, Supplier<ReportViews> views) {
        this.console = console;
        this.standardInput = standardInput;
        this.picsReader = picsReader;
        this.views = views;
    }

    @Override
    public Integer call() {
        Device device = pics == null ? Device.UNDECLARED : Device.of(picsReader.apply(pics));
        try (InputStream in = file.equals(STANDARD_INPUT) ? standardInput : InputFiles.open(file);
                Dissection capture = new Dissection(in)) {
            if (folder != null) {
                outputs.add(new FolderOutput(folder, name(), views.get()));
            }
            outputs.add(0, json ? new JsonOutput(console.out()) : new TextOutput(console.out()));
            judge(capture, device);
        } catch (IOException e) {
            throw new BadInputException(name() + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw (CancellationException) new CancellationException("the judging was interrupted").initCause(e);
        } finally {
            console.out().flush();
        }
        tally.notes().forEach(note -> console.err().println(name() + ": " + note));
        console.err().flush();
        if (tally.damage() != null) {
            throw new BadInputException(name() + ": " + tally.damage());
        }
        return tally.rules(Result.VIOLATED) > 0 ? Subcommand.FAILED : Subcommand.OK;
    }

    /** What comes before any damage is judged and reported. */
    private void judge(Dissection capture, Device device) throws IOException, InterruptedException {
        Tracker tracker =
                new Tracker(mobile -> new MobileRules(mobile, device, event -> show(mobile, event), this::found));
        try {
            follow(capture, tracker);
        } catch (EOFException e) {
            tally.notes().add("the capture is cut off after packet " + tally.packets());
        } catch (IOException e) {
            tally.damaged(String.valueOf(e.getMessage()));
        }
        tracker.finish();
        tally.notes().addAll(isAbandoned() ? List.of() : capture.notes());
        tally.notes().addAll(tracker.notes());
        for (Output output : outputs) {
            output.finish(tally);
        }
    }

    private void follow(Dissection capture, Tracker tracker) throws IOException, InterruptedException {
        Dissection.Batch batch;
        do {
            // Asking whether the output is still read flushes it, which a live capture needs before each wait.
            outputClosed = console.out().checkError();
            batch = capture.next();
            batch.lines().forEach(tracker::accept);
            tracker.endPacket();
            if (batch.laterGeneration() > 0) {
                tracker.sawLaterGeneration(batch.laterGeneration());
            }
            tally.sawPackets(batch.packets());
        } while (!batch.last() && !isAbandoned());
        if (batch.last()) {
            capture.finish();
        }
    }

    private boolean isAbandoned() {
        return outputClosed && folder == null;
    }

    private void show(Mobile mobile, Event event) {
        for (Output output : outputs) {
            output.event(mobile.subscriber(), event);
        }
    }

    private void found(Finding finding) {
        tally.add(finding);
        outputs.forEach(output -> output.finding(finding));
    }

    private String name() {
        return file.equals(STANDARD_INPUT) ? "standard input" : file;
    }
}
