package org.cellrig.monitor;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.cellrig.gsm.capture.CaptureReader;
import org.cellrig.gsm.capture.CapturedPacket;
import org.cellrig.gsm.capture.Dissector;
import org.cellrig.gsm.capture.Line;
import org.cellrig.gsm.capture.Omissions;
import org.cellrig.gsm.capture.Routine;
import org.cellrig.gsm.codec.rlcmac.DownlinkBlock;
import org.cellrig.gsm.phy.Gsmtap;
import org.jspecify.annotations.Nullable;

/** Reads and dissects a capture on a thread of its own, so that the rules have the other core. */
final class Dissection implements AutoCloseable {

    private static final int BATCH_LINES = 512;
    private static final int WAITING_BATCHES = 8;
    private static final long IDLE_STEP_NANOS = Duration.ofSeconds(1).toNanos();

    /**
     * The lines of some whole packets.
     *
     * @param packets how many have been read so far
     * @param laterGeneration the frame after these lines, if it is of 3G or 4G; otherwise 0
     */
    record Batch(List<Line> lines, long packets, long laterGeneration, boolean last) {}

    private final BlockingQueue<Batch> batches = new ArrayBlockingQueue<>(WAITING_BATCHES);
    private final Omissions omissions = new Omissions();
    private final Dissector dissector = new Dissector(omissions, this::add);
    private final CaptureReader capture;
    private final FutureTask<Void> reading = new FutureTask<>(this::read);
    private List<Line> lines = new ArrayList<>();
    private long packets;
    private long lastNanos;

    /** Refuses what is no capture. */
    Dissection(InputStream in) throws IOException {
        // A live capture must be judged as far as it has come.
        capture = CaptureReader.open(in, () -> {
            if (!lines.isEmpty()) {
                handOver(0, false);
            }
        });
        Thread thread = new Thread(reading, "cellrig dissection");
        thread.setDaemon(true);
        thread.start();
    }

    Batch next() throws InterruptedException {
        return batches.take();
    }

    /** After the last batch, throws what has ended the reading early. */
    void finish() throws IOException, InterruptedException {
        try {
            reading.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException damage) {
                throw damage;
            }
            throw new IllegalStateException(e.getCause());
        }
    }

    /** What the capture holds and no line shows. Only after the last batch. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(omissions.notes());
        if (!omissions.gsmtapSeen()) {
            notes.add("no GSMTAP packet found on UDP port " + Gsmtap.UDP_PORT);
        }
        return notes;
    }

    @Override
    public void close() {
        reading.cancel(true);
    }

    private @Nullable Void read() throws IOException {
        try {
            long laterGenerations = 0;
            for (CapturedPacket packet = capture.next(); packet != null; packet = capture.next()) {
                packets++;
                dissector.accept(packet);
                if (omissions.countOf(Omissions.Kind.LATER_GENERATION) > laterGenerations) {
                    laterGenerations++;
                    handOver(packet.number(), false);
                } else if (lines.size() >= BATCH_LINES) {
                    handOver(0, false);
                }
            }
            return null;
        } finally {
            dissector.finish();
            handOver(0, true);
        }
    }

    /** Most of a capture is idle blocks, which tell the rules only the time. */
    private void add(Line line) {
        long nanos = line.tap().nanos();
        if (Math.abs(nanos - lastNanos) > IDLE_STEP_NANOS
                || !isIdle(line.decoded().message())) {
            lastNanos = nanos;
            lines.add(line);
        }
    }

    private static boolean isIdle(@Nullable Object message) {
        return Routine.isDownlinkFiller(message)
                && !(message instanceof DownlinkBlock.Control block
                        && block.mac().poll());
    }

    private void handOver(long laterGeneration, boolean last) {
        try {
            batches.put(new Batch(lines, packets, laterGeneration, last));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw (CancellationException) new CancellationException("the capture is no longer wanted").initCause(e);
        }
        lines = new ArrayList<>();
    }
}
