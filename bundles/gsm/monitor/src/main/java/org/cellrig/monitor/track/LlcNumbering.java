package org.cellrig.monitor.track;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.cellrig.gsm.codec.identity.Tlli;
import org.cellrig.gsm.codec.llc.LlcControl;
import org.cellrig.gsm.codec.llc.LlcFrame;
import org.jspecify.annotations.Nullable;

/** Follows N(U) on each SAPI of one mobile. A gap is the sign that the capture lacks a frame. */
final class LlcNumbering {

    /** RLC/MAC gives up on a frame after four accesses of 5 s each (TS 44.060 7.1.4). */
    private static final long REPEAT_NANOS = Duration.ofSeconds(20).toNanos();

    /** TS 44.064 8.4.2: a receiver discards a frame that it has had among this many. */
    private static final int DUPLICATE_WINDOW = 32;

    /** An attach starts LLC afresh, so the attempt after T3311 is the same frame as the one that was rejected. */
    private static final long NEW_ATTEMPT_NANOS = Duration.ofSeconds(12).toNanos();

    private record Last(int sequence, int content, long nanos) {}

    private final Map<Integer, Last> last = new HashMap<>();
    private @Nullable Event reject;

    /** Sets the numbering of the event, and whether it is a repeat. */
    void follow(Event event, LlcFrame frame, LlcControl.Ui ui, Tlli owner) {
        Last now = new Last(
                ui.sequence(),
                frame.information().hashCode() ^ Boolean.hashCode(frame.cr()) ^ (owner.isRandom() ? owner.value() : 0),
                event.nanos());
        reject = event.isReceived(Kind.ATTACH_REJECT) ? event : reject;
        Last before = last.put(2 * frame.sapi() + (event.uplink() ? 1 : 0), now);
        if (before == null) {
            return;
        }
        int step = Math.floorMod(now.sequence() - before.sequence(), LlcControl.Ui.MODULUS);
        boolean recent = now.nanos() - before.nanos() < REPEAT_NANOS && !isNewAttempt(before, event);
        event.repeat = step == 0 && recent && now.content() == before.content();
        event.discardable = !event.uplink() && (step == 0 || step > LlcControl.Ui.MODULUS - DUPLICATE_WINDOW);
        if (step == 1) {
            event.numbering = Event.Numbering.NEXT;
        } else {
            event.numbering = step == 0 && recent && now.sequence() != 0 ? Event.Numbering.SAME : Event.Numbering.GAP;
        }
    }

    private boolean isNewAttempt(Last before, Event event) {
        return event.isSent(Kind.ATTACH_REQUEST)
                && reject != null
                && reject.nanos() > before.nanos()
                && (event.nanos() - reject.nanos() > NEW_ATTEMPT_NANOS
                        || event.cell().isOther(reject.cell()));
    }

    /** Both sides may begin again at 0 after an attach request. Its own number stays, to tell its repeats. */
    void attachRequested() {
        last.keySet().removeIf(key -> key != 2 * LlcFrame.SIGNALLING + 1);
    }
}
