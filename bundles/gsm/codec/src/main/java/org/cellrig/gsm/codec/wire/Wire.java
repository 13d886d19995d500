package org.cellrig.gsm.codec.wire;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The fields of one value as they pass to or from the bits. See {@link Layout}. */
public final class Wire<T> {
    private final Cursor cursor;

    /** Null while decoding. */
    private final @Nullable T source;

    Wire(Cursor cursor, @Nullable T source) {
        this.cursor = cursor;
        this.source = source;
    }

    public int bits(int width, ToIntFunction<T> field) {
        return source == null ? cursor.read(width) : cursor.write(width, field.applyAsInt(source));
    }

    public boolean flag(Predicate<T> field) {
        return (source == null ? cursor.read(1) : cursor.write(1, field.test(source) ? 1 : 0)) == 1;
    }

    /** CSN.1's {@code L | H}. Rest octets may end early, and then read as L. */
    public boolean high(Predicate<T> field) {
        int low = cursor.paddingBit();
        if (source == null) {
            return cursor.remaining() > 0 && cursor.read(1) != low;
        }
        return cursor.write(1, field.test(source) ? 1 - low : low) != low;
    }

    /** The first bits of the message, which its header has coded already. */
    public int header(int width, ToIntFunction<T> field) {
        if (source != null) {
            return field.applyAsInt(source);
        }
        int here = cursor.position();
        cursor.seek(0);
        int value = cursor.read(width);
        cursor.seek(here);
        return value;
    }

    /** Bits that are sent as zero, and not looked at. */
    public Wire<T> spare(int width) {
        bits(width, value -> 0);
        return this;
    }

    /** Bits, written with 0, 1, L and H, whose other values lead to a {@code branch} that has no layout here. */
    public Wire<T> fixed(String pattern, String branch) {
        if (!pattern(pattern)) {
            throw new UninterpretedException(branch);
        }
        return this;
    }

    public <V> V field(Layout<V> layout, Function<T, V> field) {
        return layout.code(new Wire<>(cursor, source == null ? null : requireNonNull(field.apply(source))));
    }

    /** A field whose presence an earlier field has given. */
    public <V> @Nullable V when(boolean present, Layout<V> layout, Maybe<T, V> field) {
        return present
                ? layout.code(new Wire<>(cursor, source == null ? null : requireNonNull(field.of(source))))
                : null;
    }

    /** CSN.1's {@code 0 | 1 <field>}. */
    public <V> @Nullable V optional(Layout<V> layout, Maybe<T, V> field) {
        return when(source == null ? cursor.read(1) == 1 : flag(value -> field.of(value) != null), layout, field);
    }

    /** CSN.1's {@code L | H <field>}. */
    public <V> @Nullable V ifHigh(Layout<V> layout, Maybe<T, V> field) {
        return when(high(value -> field.of(value) != null), layout, field);
    }

    /** An optional field that Cellrig never sends, and has no use for when it comes. */
    public Wire<T> skipOptional(int width) {
        return flag(value -> false) ? spare(width) : this;
    }

    /** As {@link #skipOptional}, in rest octets. */
    public Wire<T> skipIfHigh(int width) {
        return high(value -> false) ? spare(width) : this;
    }

    public <V> List<V> repeat(int count, Layout<V> layout, Function<T, List<V>> field) {
        return until(index -> index >= count, layout, field);
    }

    /** CSN.1's {@code {1 <entry>} ** 0}. */
    public <V> List<V> list(Layout<V> layout, Function<T, List<V>> field) {
        return until(index -> !flag(value -> index < field.apply(value).size()), layout, field);
    }

    /** As {@link #list}, in a message that may leave the last 0 out if it ends at bit {@code limit}. */
    public <V> List<V> truncatedList(int limit, Layout<V> layout, Function<T, List<V>> field) {
        return until(
                index -> (cursor.position() == limit
                                && (source == null
                                        ? cursor.remaining() == 0
                                        : index == field.apply(source).size()))
                        || !flag(value -> index < field.apply(value).size()),
                layout,
                field);
    }

    /** Entries up to the first index for which {@code end} holds. It may code bits of its own. */
    public <V> List<V> until(IntPredicate end, Layout<V> layout, Function<T, List<V>> field) {
        List<V> entries = new ArrayList<>();
        while (!end.test(entries.size())) {
            entries.add(field(layout, value -> field.apply(value).get(entries.size())));
        }
        return List.copyOf(entries);
    }

    public Octets octets(int count, Function<T, Octets> field) {
        if (source == null) {
            return cursor.readOctets(count);
        }
        Octets given = field.apply(source);
        if (given.length() != count) {
            throw new IllegalArgumentException(given + " is not " + count + " octets long");
        }
        for (int i = 0; i < count; i++) {
            cursor.write(8, given.get(i));
        }
        return given;
    }

    /** All whole octets that remain. */
    public Octets rest(Function<T, Octets> field) {
        return octets(
                source == null ? cursor.remaining() / 8 : field.apply(source).length(), field);
    }

    /** A length octet and a value. A length outside the range is a flaw, so long as the value can still be read. */
    public <V> V lv(String element, int least, int most, Layout<V> layout, Function<T, V> field) {
        if (source != null) {
            V value = field.apply(source);
            Octets encoded = layout.encode(value);
            octets(cursor.write(8, encoded.length()), owner -> encoded);
            return value;
        }
        int length = cursor.read(8);
        V value = cursor.decodeWithin(element, length, layout);
        if (length < least || length > most) {
            String found = length == 0 ? " is empty" : " has " + length + " octets";
            cursor.flaw(element + found + "; it must have " + least + " to " + most + (length == 0 ? " octets" : ""));
        }
        return value;
    }

    /** The optional part of a layer 3 message, with the elements that the message knows. */
    public Options<T> options(Element<?>... known) {
        return new Options<>(cursor, source, List.of(known));
    }

    /** Marks where the L2 pseudo length ends. */
    public Wire<T> restOctets() {
        if (source != null) {
            cursor.setRestOctetsAt(cursor.position());
        } else {
            cursor.seek(Math.max(cursor.position(), cursor.restOctetsAt()));
        }
        return this;
    }

    /** One of several layouts, told apart by the bits that lead them. */
    T choose(String what, List<Branch<? extends T>> branches) {
        for (int i = 0; i < branches.size(); i++) {
            Branch<? extends T> branch = branches.get(i);
            if ((source == null || branch.type().isInstance(source)) && pattern(branch.prefix())) {
                return take(branch);
            }
        }
        throw new UninterpretedException(what);
    }

    private <V extends T> V take(Branch<V> branch) {
        return branch.layout().code(new Wire<>(cursor, branch.type().cast(source)));
    }

    /** Writes these bits, or reads them if they come next. */
    private boolean pattern(String pattern) {
        int start = cursor.position();
        for (int i = 0; i < pattern.length(); i++) {
            char symbol = pattern.charAt(i);
            boolean digit = symbol <= '1';
            int bit = digit ? symbol - '0' : cursor.paddingBit() ^ (symbol == 'H' ? 1 : 0);
            if (source != null) {
                cursor.write(1, bit);
            } else if ((!digit && cursor.remaining() <= 0) ? symbol == 'H' : cursor.read(1) != bit) {
                cursor.seek(start);
                return false;
            }
        }
        return true;
    }
}
