package org.cellrig.gsm.network.steps;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.cellrig.api.scenario.CaseRun;
import org.cellrig.api.scenario.Mismatch;
import org.cellrig.api.time.Moment;
import org.cellrig.gsm.bench.MobileContext;
import org.cellrig.gsm.bench.Seen;
import org.cellrig.gsm.bench.Uplink;
import org.cellrig.gsm.network.core.Network;
import org.cellrig.gsm.network.log.Assessment;
import org.cellrig.gsm.network.log.LogEntry;
import org.cellrig.gsm.network.log.Owner;
import org.cellrig.gsm.network.log.UplinkLog;
import org.jspecify.annotations.Nullable;

/** Reads the log for the steps, and gives the verdict on an entry that none has asked for. */
public final class LogReader {
    /** What an engineer can do about traffic that the device starts by itself. */
    public static final String ADVICE =
            "turn the device's mobile data and its SIM's applications off, and run the case again";

    private static final String NO_MESSAGE = "no further message";
    private static final List<String> ANSWERS = List.of("COMPLETE", "RESPONSE", "ACCEPT");

    private final CaseRun run;
    private final Network network;
    private final UplinkLog log;
    private final InitialCondition initialCondition = new InitialCondition();

    public LogReader(CaseRun run, Network network) {
        this.run = run;
        this.network = network;
        log = network.log();
        log.onDevice(initialCondition::received);
    }

    public InitialCondition initialCondition() {
        return initialCondition;
    }

    /** Reads to the end, and has the responders answer what is left. */
    public void readAll() {
        read(NO_MESSAGE);
        network.responders().answerAll();
    }

    /** Passes over the lawful frames that came before a step's message went out, since none can be its answer. */
    public void passOverFramesBefore(Moment sent) {
        log.unread().stream()
                .filter(entry ->
                        entry.isFrame() && !entry.kind().decides() && entry.at().isBefore(sent))
                .forEach(log::passOver);
    }

    /** What came before a step's message went out must not pass for its answer, which is named after it. */
    public void refuseAnswerBefore(String message, Moment sent) {
        String procedure = message.substring(0, message.lastIndexOf(' ') + 1);
        log.unread().stream()
                .filter(entry -> entry.kind().decides() && !entry.at().isAfter(sent))
                .filter(entry ->
                        ANSWERS.stream().anyMatch(answer -> entry.name().equals(procedure + answer)))
                .findFirst()
                .ifPresent(entry -> unexpected(entry, NO_MESSAGE, null));
    }

    /** Drops what is unread. Only a preamble or a postamble may. */
    public void discardAll() {
        log.unread().forEach(log::passOver);
    }

    public void pause(Moment until, String text) {
        String expected = "no message until " + until + " (" + text + ")";
        run.pause(until, text, () -> read(expected));
    }

    /** Makes the verdict INCONCLUSIVE unless the device is surely in this state. */
    public void require(MobileContext.State state) {
        if (network.ms().state() == state) {
            return;
        }
        Uplink restart = network.ms().lastRestart();
        String last = restart == null ? "" : ": its last frame other than NULL was " + LogEntry.cite(restart);
        throw run.inconclusive(
                state == MobileContext.State.STANDBY
                        ? "the device must be in STANDBY, and its READY timer may be running" + last + "; " + ADVICE
                        : "the device must be READY, and its READY timer may have run out" + last
                                + ". A NULL frame does not restart the timer",
                restart == null ? null : restart.frame());
    }

    /** Makes the verdict INCONCLUSIVE if a frame between these two, or until now, has restarted the READY timer. */
    public void requireNoRestart(Seen<?> from, @Nullable LogEntry until) {
        for (LogEntry entry : log.since(from.at())) {
            if (entry.equals(until)) {
                return;
            }
            if (entry.at().isAfter(from.at())
                    && entry.owner() == Owner.DEVICE
                    && entry.isFrame()
                    && entry.repeat() != LogEntry.Repeat.DUPLICATE
                    && !entry.name().equals("LLC NULL")) {
                throw spoilt(
                        entry,
                        "this frame restarted the READY timer, so what followed says nothing of step " + from.step()
                                + "; " + ADVICE);
            }
        }
    }

    CaseRun run() {
        return run;
    }

    Network network() {
        return network;
    }

    /** The three outcomes of traffic that nothing has asked for: it is passed over, it spoils the case, or it fails. */
    void unexpected(LogEntry entry, String expected, @Nullable String requirement) {
        if (entry.kind() == Assessment.Kind.SPOILER) {
            throw spoilt(entry, requireNonNull(entry.reason()));
        }
        if (entry.kind().decides()) {
            throw fail(expected, entry, entry.describe(), entry.reason() == null ? requirement : entry.reason());
        }
        log.passOver(entry);
    }

    RuntimeException spoilt(LogEntry entry, String why) {
        log.show(entry);
        return run.inconclusive(entry.cite() + ": " + why, entry.uplink().frame());
    }

    RuntimeException fail(String expected, LogEntry entry, String received, @Nullable String requirement) {
        log.show(entry);
        String unarranged = initialCondition.explain(entry);
        return unarranged != null
                ? run.inconclusive(unarranged, entry.uplink().frame())
                : run.fail(new Mismatch(
                        expected,
                        received,
                        requirement,
                        entry.at(),
                        entry.uplink().frame()));
    }

    private void read(String expected) {
        for (LogEntry entry = log.peek(); entry != null; entry = log.peek()) {
            unexpected(entry, expected, null);
        }
    }
}
