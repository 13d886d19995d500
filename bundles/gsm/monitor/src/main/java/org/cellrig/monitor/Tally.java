package org.cellrig.monitor;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellrig.api.run.CaptureMonitor.Result;
import org.cellrig.monitor.rules.Finding;
import org.cellrig.monitor.rules.Rule;
import org.jspecify.annotations.Nullable;

/** How often each rule came to each result, with the first findings of each, which bounds the memory. */
final class Tally {

    static final int KEPT = 5;

    /** The findings of one rule with one result. */
    static final class Count {
        private final List<Finding> first = new ArrayList<>();
        private long all;

        List<Finding> first() {
            return first;
        }

        long all() {
            return all;
        }
    }

    private final Map<Rule, Map<Result, Count>> counts = new EnumMap<>(Rule.class);
    private final List<String> notes = new ArrayList<>();
    private long packets;
    private @Nullable String damage;

    void add(Finding finding) {
        Count count = counts.computeIfAbsent(finding.rule(), rule -> new EnumMap<>(Result.class))
                .computeIfAbsent(finding.result(), result -> new Count());
        if (count.all++ < KEPT) {
            count.first.add(finding);
        }
    }

    Count count(Rule rule, Result result) {
        return counts.getOrDefault(rule, Map.of()).getOrDefault(result, new Count());
    }

    /** The rules that have a finding. */
    Set<Rule> exercised() {
        return counts.keySet();
    }

    /** A rule that held once and was in doubt another time counts as held. */
    Result resultOf(Rule rule) {
        if (count(rule, Result.VIOLATED).all() > 0) {
            return Result.VIOLATED;
        }
        return count(rule, Result.HELD).all() > 0 ? Result.HELD : Result.UNDECIDED;
    }

    long rules(Result result) {
        return exercised().stream().filter(rule -> resultOf(rule) == result).count();
    }

    List<String> notes() {
        return notes;
    }

    /** Why the rest of the file could not be read. */
    @Nullable
    String damage() {
        return damage;
    }

    void damaged(String cause) {
        damage = cause;
    }

    long packets() {
        return packets;
    }

    void sawPackets(long all) {
        packets = all;
    }

    String summary() {
        return packets + " packets. Rules: " + rules(Result.VIOLATED) + " violated, " + rules(Result.HELD) + " held, "
                + rules(Result.UNDECIDED) + " undecided, "
                + (Rule.values().length - exercised().size()) + " not exercised";
    }
}
