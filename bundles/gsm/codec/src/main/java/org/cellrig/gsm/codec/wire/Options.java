package org.cellrig.gsm.codec.wire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The optional part of a layer 3 message, read by the error rules of TS 24.008 8.6 and 8.7. */
public final class Options<T> {
    private final Cursor cursor;
    private final @Nullable T source;

    /** The whole of each element that came, by the identifier of its kind. */
    private final Map<Integer, Octets> found = new HashMap<>();

    private final List<Octets> others = new ArrayList<>();

    Options(Cursor cursor, @Nullable T source, List<Element<?>> known) {
        this.cursor = cursor;
        this.source = source;
        if (source == null) {
            int bits = cursor.restOctetsAt() < 0 ? cursor.remaining() : cursor.restOctetsAt() - cursor.position();
            split(cursor.decode(Layouts.octets(Math.max(0, bits / 8))), known);
        }
    }

    public <V> @Nullable V get(Element<V> element, Maybe<T, V> field) {
        if (source != null) {
            V value = field.of(source);
            if (value != null) {
                write(element, value);
            }
            return value;
        }
        Octets whole = found.get(element.iei());
        return whole == null ? null : read(element, whole);
    }

    public boolean has(Element<Boolean> element, Predicate<T> field) {
        return get(element, value -> field.test(value) ? true : null) != null;
    }

    /** The elements that the message does not name, each whole. They are written last. */
    public List<Octets> others(Function<T, List<Octets>> field) {
        if (source == null) {
            return List.copyOf(others);
        }
        List<Octets> elements = field.apply(source);
        elements.forEach(element -> cursor.encode(Layouts.REST, element));
        return elements;
    }

    private void split(Octets part, List<Element<?>> known) {
        int at = 0;
        while (at < part.length()) {
            int iei = part.get(at);
            Element<?> element = elementOf(iei, known);
            if (element == null && cursor.restOctetsAt() == Cursor.AFTER_KNOWN_ELEMENTS) {
                cursor.seek(cursor.position() - 8 * (part.length() - at));
                return;
            }
            String name = element == null ? String.format(Locale.ROOT, "element 0x%02x", iei) : element.name();
            if (element == null && iei < 0x10) {
                // 8.5 lets a network go on with the message. What follows cannot be trusted to be elements.
                cursor.flaw(name + " is unknown, and its identifier says that it must be understood");
                return;
            }
            int end = at + size(element, part, at);
            if (end > part.length()) {
                cursor.flaw(name + " runs past the end of the message");
                return;
            }
            if (element == null) {
                others.add(part.slice(at, end));
            } else {
                found.putIfAbsent(element.iei(), part.slice(at, end));
            }
            at = end;
        }
    }

    private static @Nullable Element<?> elementOf(int iei, List<Element<?>> known) {
        for (Element<?> element : known) {
            if (element.startsWith(iei)) {
                return element;
            }
        }
        return null;
    }

    private static int size(@Nullable Element<?> element, Octets part, int at) {
        if (part.get(at) >= 0x80) {
            return 1;
        }
        if (element != null && element.format() == Element.Format.TV) {
            return 1 + element.length();
        }
        return at + 1 < part.length() ? 2 + part.get(at + 1) : 2;
    }

    private <V> @Nullable V read(Element<V> element, Octets whole) {
        Cursor value = Cursor.reading(whole);
        value.seek(
                switch (element.format()) {
                    case HALF -> 4;
                    case T, TV -> 8;
                    case TLV -> 16;
                });
        try {
            return value.decode(element.layout());
        } catch (MalformedException e) {
            cursor.flaw(element.name() + ": " + e.getMessage());
            return null;
        }
    }

    private <V> void write(Element<V> element, V value) {
        if (element.format() == Element.Format.HALF) {
            cursor.write(4, element.iei() >> 4);
            cursor.encode(element.layout(), value);
            return;
        }
        Octets encoded = element.layout().encode(value);
        cursor.write(8, element.iei());
        if (element.format() == Element.Format.TLV) {
            cursor.write(8, encoded.length());
        }
        cursor.encode(Layouts.REST, encoded);
    }
}
