package org.cellrig.gsm.bench;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cellrig.gsm.codec.identity.Tlli;
import org.cellrig.gsm.codec.identity.Tmsi;
import org.cellrig.gsm.codec.l3.L3Message;
import org.cellrig.gsm.codec.l3.Layer3;
import org.cellrig.gsm.codec.llc.LlcFrame;
import org.cellrig.gsm.codec.wire.Decoded;
import org.cellrig.gsm.codec.wire.Maybe;
import org.cellrig.gsm.codec.wire.Octets;
import org.jspecify.annotations.Nullable;

/** A kind of message, and those of its fields that matter. Each method returns a new template. */
public final class Template<T> {
    private static final int GMM = 8;
    private static final int GMM_STATUS = 0x20;

    private final String name;
    private final Maybe<Uplink, T> select;
    private final List<Check<T>> checks;
    private final @Nullable String requirement;

    /** {@code wanted} is null for a check that only warns. {@code fault} is empty when all is well. */
    private record Check<T>(@Nullable String wanted, BiFunction<Uplink, T, Optional<String>> fault) {}

    private Template(String name, Maybe<Uplink, T> select, List<Check<T>> checks, @Nullable String requirement) {
        this.requirement = requirement;
        this.name = name;
        this.select = select;
        this.checks = checks;
    }

    public static <T> Template<T> of(String name, Class<T> kind) {
        return new Template<>(name, uplink -> uplink.find(kind), List.of(), null);
    }

    public static <M extends L3Message> Template<M> message(Class<M> kind) {
        return of(Layer3.nameOf(kind), kind);
    }

    /** Any LLC frame, except one that starts or answers a GMM procedure: that is no cell update or page response. */
    public static Template<LlcFrame> llcFrame(String name) {
        return new Template<>(
                name, uplink -> isGmmProcedure(uplink) ? null : uplink.find(LlcFrame.class), List.of(), null);
    }

    private static boolean isGmmProcedure(Uplink uplink) {
        Decoded<?> inner = uplink.innermost();
        Octets octets = inner.octets();
        return uplink.find(LlcFrame.class) != null
                && !(inner.message() instanceof LlcFrame)
                && (octets.get(0) & 0xF) == GMM
                && !(octets.length() > 1 && octets.get(1) == GMM_STATUS);
    }

    /** Only such messages are meant. The others of the kind are not held against the checks. */
    public Template<T> among(Predicate<T> meant) {
        return new Template<>(
                name,
                uplink -> Optional.ofNullable(select(uplink)).filter(meant).orElse(null),
                checks,
                requirement);
    }

    /** A field has this value; null asks for its absence. */
    public <V> Template<T> with(String field, Maybe<T, V> getter, @Nullable V value) {
        return plus(new Check<>(show(field, value), (uplink, message) -> {
            V actual = getter.of(message);
            return Objects.equals(actual, value) ? Optional.empty() : Optional.of(show(field, actual));
        }));
    }

    /** A condition holds. {@code otherwise} says what a message has that breaks it. */
    public Template<T> where(String wanted, Predicate<T> holds, Function<T, String> otherwise) {
        return plus(new Check<>(
                wanted,
                (uplink, message) -> holds.test(message) ? Optional.empty() : Optional.of(otherwise.apply(message))));
    }

    /** The sender's TLLI is of this kind. */
    public Template<T> from(String wanted, Predicate<Tlli> holds) {
        return plus(new Check<>(wanted, (uplink, message) -> {
            Tlli tlli = uplink.tlli();
            return tlli != null && holds.test(tlli)
                    ? Optional.empty()
                    : Optional.of(tlli == null ? "no TLLI" : "the wrong TLLI");
        }));
    }

    public Template<T> from(Tmsi ptmsi) {
        return from("a TLLI from " + ptmsi, tlli -> tlli.derivesFrom(ptmsi));
    }

    /** It came in a message of this kind. */
    public Template<T> inside(Class<? extends L3Message> carrier) {
        String name = Layer3.nameOf(carrier);
        return plus(new Check<>(
                "in " + name,
                (uplink, message) ->
                        uplink.find(carrier) != null ? Optional.empty() : Optional.of("no " + name + " around it")));
    }

    /** Accepts such a message, with a warning in the report. */
    public Template<T> warnIf(Predicate<T> odd, String warning) {
        return plus(
                new Check<>(null, (uplink, message) -> odd.test(message) ? Optional.of(warning) : Optional.empty()));
    }

    /** Names the requirement that is broken if such a message does not come, with its clause. */
    public Template<T> citing(String broken) {
        return new Template<>(name, select, checks, broken);
    }

    public @Nullable String requirement() {
        return requirement;
    }

    /** The message, if it is of this kind at all. */
    public @Nullable T select(Uplink uplink) {
        return select.of(uplink);
    }

    /** What a message of this kind has in place of what is wanted. */
    public List<String> faults(Uplink uplink) {
        return findings(uplink, check -> check.wanted() != null);
    }

    public List<String> warnings(Uplink uplink) {
        return findings(uplink, check -> check.wanted() == null);
    }

    private List<String> findings(Uplink uplink, Predicate<Check<T>> which) {
        T message = select(uplink);
        return message == null
                ? List.of()
                : checks.stream()
                        .filter(which)
                        .flatMap(check -> check.fault().apply(uplink, message).stream())
                        .toList();
    }

    private Template<T> plus(Check<T> check) {
        return new Template<>(
                name, select, Stream.concat(checks.stream(), Stream.of(check)).toList(), requirement);
    }

    private static String show(String field, @Nullable Object value) {
        if (value instanceof Boolean set) {
            return field + (set ? " set" : " not set");
        }
        return value == null ? "no " + field : field + " " + value;
    }

    @Override
    public String toString() {
        List<String> wanted =
                checks.stream().map(Check::wanted).filter(Objects::nonNull).toList();
        return wanted.isEmpty() ? name : name + " (" + String.join(", ", wanted) + ")";
    }
}
