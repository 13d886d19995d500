package org.cellrig.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** How long a thread was not parked in each period of one TDMA frame. Pauses and lost turns on a core count as work. */
final class FrameLoad {
    private static final long FRAME_NANOS = 60_000_000 / 13;

    private final long[] busyNanos;

    private record Park(long start, long end) {}

    private FrameLoad(long[] busyNanos) {
        this.busyNanos = busyNanos;
    }

    /** From the thread's first park to its last. */
    static FrameLoad read(Path recording, String thread) throws IOException {
        List<Park> parks = new ArrayList<>();
        try (RecordingFile file = new RecordingFile(recording)) {
            while (file.hasMoreEvents()) {
                RecordedEvent event = file.readEvent();
                if (event.getThread() != null && thread.equals(event.getThread().getJavaName())) {
                    parks.add(new Park(nanos(event.getStartTime()), nanos(event.getEndTime())));
                }
            }
        }
        parks.sort(Comparator.comparingLong(Park::start));
        long origin = parks.get(0).start();
        long[] busy = new long[(int) ((parks.get(parks.size() - 1).end() - origin) / FRAME_NANOS)];
        Arrays.fill(busy, FRAME_NANOS);
        for (Park park : parks) {
            long start = park.start() - origin;
            long end = park.end() - origin;
            for (int frame = (int) (start / FRAME_NANOS); frame < busy.length && frame * FRAME_NANOS < end; frame++) {
                busy[frame] -= Math.min(end, (frame + 1) * FRAME_NANOS) - Math.max(start, frame * FRAME_NANOS);
            }
        }
        return new FrameLoad(busy);
    }

    int frames() {
        return busyNanos.length;
    }

    String describe(int from) {
        long[] sorted = Arrays.copyOfRange(busyNanos, from, frames());
        Arrays.sort(sorted);
        long within =
                Arrays.stream(sorted).filter(nanos -> nanos <= FRAME_NANOS / 4).count();
        return String.format(
                Locale.ROOT,
                "%d frames, %.3f %% within a quarter;"
                        + " work in ms: median %.2f, 99 %% %.2f, 99.9 %% %.2f; %d frames with no rest",
                sorted.length,
                100.0 * within / sorted.length,
                sorted[sorted.length / 2] / 1e6,
                sorted[(int) (sorted.length * 0.99)] / 1e6,
                sorted[(int) (sorted.length * 0.999)] / 1e6,
                Arrays.stream(sorted).filter(nanos -> nanos >= FRAME_NANOS).count());
    }

    private static long nanos(Instant time) {
        return Duration.between(Instant.EPOCH, time).toNanos();
    }
}
