package org.cellrig.gsm.network.steps;

import java.time.Duration;
import org.cellrig.api.pics.PicsKey;
import org.cellrig.api.scenario.CaseRun;
import org.cellrig.api.time.Moment;
import org.cellrig.gsm.pics.GsmPics;
import org.jspecify.annotations.Nullable;

/** What the simulator did last. It sets how long an answer may take, where the clause does not. */
public final class Stimulus {
    private final CaseRun run;
    private final LogReader reader;
    private PicsKey<Duration> wait = GsmPics.REPLY_WAIT;
    private @Nullable String excuse;
    private Moment lastSent = Moment.ZERO;
    private Moment lastDelivered = Moment.ZERO;

    public Stimulus(CaseRun run, LogReader reader) {
        this.run = run;
        this.reader = reader;
    }

    /** Reads the log to its end first, so that nothing older passes for the answer. */
    public void begin(PicsKey<Duration> answerWait) {
        reader.readAll();
        wait = answerWait;
        excuse = null;
    }

    /** A conforming device may not answer this stimulus, for this reason. */
    public void mayGoUnanswered(String reason) {
        excuse = reason;
    }

    public @Nullable String excuse() {
        return excuse;
    }

    /** The device has just acknowledged a message that first went on the air at {@code sent}. */
    public void delivered(Moment sent) {
        lastSent = sent;
        lastDelivered = run.clock().now();
    }

    /** How long the device may have had the message that it acknowledged at this moment; zero if there is none. */
    public Duration deliveryBefore(Moment at) {
        return at.equals(lastDelivered) ? at.since(lastSent) : Duration.ZERO;
    }

    public void answered() {
        excuse = null;
        wait = GsmPics.REPLY_WAIT;
    }

    public Duration timeout() {
        return run.pics().get(wait);
    }

    public Deadline deadline() {
        String why = wait.name() + ", " + Moment.describe(timeout());
        return new Deadline(null, run.clock().now().plus(timeout()), why, timeout(), true);
    }
}
