package org.cellrig.gsm.network.steps;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellrig.api.event.Event;
import org.cellrig.api.scenario.CaseRun;
import org.cellrig.api.scenario.Mismatch;
import org.cellrig.api.time.Moment;
import org.cellrig.gsm.bench.Seen;
import org.cellrig.gsm.bench.Uplink;
import org.cellrig.gsm.codec.llc.LlcFrame;
import org.cellrig.gsm.network.log.Assessment;
import org.cellrig.gsm.network.log.LogEntry;
import org.cellrig.gsm.network.log.Owner;
import org.cellrig.gsm.network.log.UplinkLog;
import org.jspecify.annotations.Nullable;

/** One wait of a step for messages. */
public final class Expectation {
    private final LogReader reader;
    private final CaseRun run;
    private final UplinkLog log;
    private final Terms terms;
    private final List<OnCell> open;
    private final List<Match> matches = new ArrayList<>();
    private final Moment start;
    private int needed;
    private Moment until;

    /** The first entry that came in place of a message, and did not decide the verdict by itself. */
    private @Nullable LogEntry nearMiss;

    private @Nullable LogEntry ownTraffic;

    /**
     * What the case has said of the step.
     *
     * @param unproven why it is INCONCLUSIVE if nothing comes; null if that is a FAIL
     * @param requirement what a FAIL breaks; null for that of the template
     * @param lastFrame the frame that the deadline counts from, if any later one would start the timer afresh
     */
    public record Terms(
            String step,
            Deadline deadline,
            @Nullable String unproven,
            @Nullable String requirement,
            @Nullable Seen<?> lastFrame) {}

    /** An entry that a step has taken, and for what. */
    public record Match(OnCell wanted, LogEntry entry) {}

    /** {@code needed} of the messages must come, in any order. */
    public Expectation(LogReader reader, Terms terms, List<OnCell> wanted, int needed) {
        if (wanted.isEmpty()) {
            throw new IllegalArgumentException("a step must expect at least one message");
        }
        this.reader = reader;
        this.terms = terms;
        this.needed = needed;
        run = reader.run();
        log = reader.network().log();
        open = new ArrayList<>(wanted);
        start = run.clock().now();
        until = run.capped(terms.deadline().latest());
    }

    /** Returns them in the order of their arrival. */
    public List<Match> await() {
        run.emit(new Event.Window(Event.WindowKind.DEADLINE, expected(), until));
        boolean timed = terms.deadline().earliest() != null;
        while (!run.clock().runUntil(this::read, timed ? run.capped(until.plus(ChannelAccess.LONGEST)) : until)) {
            Moment later = run.capped(terms.deadline().latest().plus(busy()));
            if (!terms.deadline().movable() || !later.isAfter(until)) {
                throw missed(null);
            }
            until = later;
        }
        return matches;
    }

    /** Leaves every other entry unread, for the next step. */
    public Optional<Match> awaitIfItComes() {
        run.emit(new Event.Window(Event.WindowKind.PAUSE, "optionally " + expected(), until));
        OnCell wanted = open.get(0);
        Set<LogEntry> seen = new HashSet<>();
        run.clock()
                .runUntil(
                        () -> {
                            for (LogEntry entry :
                                    log.unreadCount() == seen.size() ? List.<LogEntry>of() : log.unread()) {
                                if (seen.add(entry)
                                        && (takeIfSelected(wanted, entry)
                                                || entry.kind().decides())) {
                                    return true;
                                }
                            }
                            return false;
                        },
                        until);
        return matches.stream().findFirst();
    }

    private boolean takeIfSelected(OnCell wanted, LogEntry entry) {
        if (entry.counts() && wanted.accepts(entry.uplink())) {
            requireInTime(entry);
            take(wanted, entry);
        } else if (entry.counts() && wanted.selects(entry.uplink()) && isWrongAnswer(wanted, entry)) {
            throw fail(entry);
        }
        return !matches.isEmpty();
    }

    private boolean read() {
        for (LogEntry entry = log.peek(); entry != null && needed > 0; entry = log.peek()) {
            examine(entry);
        }
        return needed == 0;
    }

    private void examine(LogEntry entry) {
        Uplink uplink = entry.uplink();
        Optional<OnCell> met =
                open.stream().filter(each -> each.accepts(uplink)).findFirst();
        if (entry.counts() && met.isPresent()) {
            requireInTime(entry);
            take(met.get(), entry);
            run.checked();
            return;
        }
        Optional<OnCell> meant =
                open.stream().filter(each -> each.selects(uplink)).findFirst();
        if (entry.counts() && meant.isPresent() && isWrongAnswer(meant.get(), entry)) {
            throw fail(entry);
        }
        if (entry.kind() == Assessment.Kind.UNCALLED_FOR && entry.reason() == null) {
            // A wrong request for a channel shows only in what is sent on it.
            throw fail(nearMiss != null && nearMiss.isAccess() && nearMiss.owner() == Owner.DEVICE ? nearMiss : entry);
        }
        reader.unexpected(entry, expected(), null);
        keepForReport(entry, meant.isPresent());
    }

    /** Keeps what a failure would show as received, or give as its cause. */
    private void keepForReport(LogEntry entry, boolean selected) {
        boolean inPlace = selected || (entry.kind() == Assessment.Kind.INVALID && isOnAwaitedCell(entry));
        if (inPlace && entry.repeat() != LogEntry.Repeat.DUPLICATE && (nearMiss == null || !isDevices(nearMiss))) {
            nearMiss = entry;
        }
        if (entry.kind() == Assessment.Kind.OWN_TRAFFIC && ownTraffic == null) {
            ownTraffic = entry;
        }
    }

    /** Whether it can only have been meant as the answer. A frame with content or an access may have another cause. */
    private static boolean isWrongAnswer(OnCell wanted, LogEntry entry) {
        boolean asFrame = wanted.template().select(entry.uplink()) instanceof LlcFrame;
        return entry.kind() == Assessment.Kind.UNCALLED_FOR
                || (entry.repeat() == LogEntry.Repeat.NO
                        && !entry.isAccess()
                        && (!asFrame || entry.kind() == Assessment.Kind.EMPTY_FRAME));
    }

    private void requireInTime(LogEntry entry) {
        Moment earliest = terms.deadline().earliest();
        if (earliest != null && entry.at().isBefore(earliest)) {
            throw reader.fail(
                    expected(), entry, entry.describe() + ", too early, at " + entry.at(), requirement(entry));
        }
        Duration delay = earliest == null ? Duration.ZERO : ChannelAccess.delayBefore(log, entry.at());
        if (entry.at().isAfter(until.plus(delay))) {
            throw missed(entry);
        }
    }

    private void take(OnCell wanted, LogEntry entry) {
        log.take(entry);
        if (entry.kind() == Assessment.Kind.OWN_TRAFFIC) {
            warnOfOwnTraffic(wanted, entry);
        }
        Moment due = until;
        reader.network()
                .attempts()
                .taken(
                        entry.uplink(),
                        other -> wanted.accepts(other) && !other.at().isAfter(due));
        run.emit(new Event.Matched(entry.uplink().frame(), wanted.toString(), until.since(entry.at())));
        wanted.template()
                .warnings(entry.uplink())
                .forEach(text -> run.emit(new Event.Warning("step " + terms.step() + ": " + text)));
        matches.add(new Match(wanted, entry));
        open.remove(wanted);
        needed--;
    }

    private void warnOfOwnTraffic(OnCell wanted, LogEntry entry) {
        String lead = "step " + terms.step() + ": " + entry.cite();
        if (wanted.template().select(entry.uplink()) instanceof LlcFrame) {
            run.emit(new Event.Warning(lead + " meets the step, but the device had this frame to send in any case"));
        } else if (entry.isAnswered()) {
            run.emit(new Event.Warning(lead + " came before the step began, and a responder has answered it"));
        }
    }

    private RuntimeException missed(@Nullable LogEntry late) {
        Optional.ofNullable(terms.lastFrame()).ifPresent(frame -> reader.requireNoRestart(frame, late));
        LogEntry instead = nearMiss != null && isDevices(nearMiss) ? nearMiss : null;
        if (instead != null && instead.kind() == Assessment.Kind.OWN_TRAFFIC) {
            return reader.spoilt(
                    instead,
                    "this frame of the device's own has taken the place of " + wanted() + "; " + LogReader.ADVICE);
        }
        String excuse = late == null && instead == null ? excuseForNothing() : null;
        Duration left = until.since(start).minus(terms.deadline().earliest() == null ? busy() : Duration.ZERO);
        if (excuse == null && left.compareTo(terms.deadline().needs()) < 0) {
            excuse = "the device was left " + Moment.describe(left.isNegative() ? Duration.ZERO : left)
                    + " and may need " + Moment.describe(terms.deadline().needs()) + " for " + expected();
        }
        if (excuse != null) {
            return run.inconclusive(excuse, null);
        }
        if (late != null) {
            return reader.fail(expected(), late, late.describe() + ", too late, at " + late.at(), requirement(late));
        }
        if (instead != null) {
            return fail(instead);
        }
        String received = ownTraffic == null ? "nothing" : "nothing but the device's own " + ownTraffic.cite();
        return run.fail(new Mismatch(
                expected(), received, requirement(null), run.clock().now(), null));
    }

    private @Nullable String excuseForNothing() {
        return terms.unproven() != null
                ? terms.unproven()
                : reader.initialCondition().explainSilence();
    }

    /** The fullest explanation comes from the template that the entry was meant for. */
    private RuntimeException fail(LogEntry entry) {
        String received = open.stream()
                .map(each -> each.explain(entry))
                .max(Comparator.comparingInt(String::length))
                .orElseThrow();
        return reader.fail(expected(), entry, received, requirement(entry));
    }

    private @Nullable String requirement(@Nullable LogEntry entry) {
        if (terms.requirement() != null) {
            return terms.requirement();
        }
        return open.stream()
                .filter(each -> entry != null && each.template().select(entry.uplink()) != null)
                .findFirst()
                .orElse(open.get(0))
                .template()
                .requirement();
    }

    private Duration busy() {
        return reader.network().circuits().busySince(start);
    }

    private boolean isOnAwaitedCell(LogEntry entry) {
        return open.stream().anyMatch(each -> each.cell().equals(entry.uplink().cell()));
    }

    private static boolean isDevices(LogEntry entry) {
        return entry.owner() == Owner.DEVICE;
    }

    private String wanted() {
        String all = open.stream().map(OnCell::toString).collect(Collectors.joining(needed > 1 ? " and " : " or "));
        return needed > 1 ? all + ", in any order," : all;
    }

    private String expected() {
        Deadline deadline = terms.deadline();
        String why = until.isBefore(deadline.latest()) ? "the maximum duration" : deadline.why();
        return wanted() + (deadline.earliest() == null ? " by " : " from " + deadline.earliest() + " to ") + until
                + " (" + why + ")";
    }
}
