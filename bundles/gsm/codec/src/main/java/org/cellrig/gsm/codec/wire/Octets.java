package org.cellrig.gsm.codec.wire;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable string of octets. */
public final class Octets implements Scalar {
    public static final Octets EMPTY = new Octets(new byte[0]);

    /** What fills a block after its message (TS 44.006 5.2). */
    public static final int PADDING = 0x2B;

    private final byte[] bytes;

    private Octets(byte[] bytes) {
        this.bytes = bytes;
    }

    public static Octets of(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return new Octets(bytes);
    }

    public static Octets copyOf(byte[] source, int from, int to) {
        Objects.checkFromToIndex(from, to, source.length);
        return new Octets(Arrays.copyOfRange(source, from, to));
    }

    /** Reads hexadecimal digits; white space between them is passed over. */
    public static Octets hex(String digits) {
        return new Octets(HexFormat.of().parseHex(digits.replaceAll("\\s", "")));
    }

    public int length() {
        return bytes.length;
    }

    public boolean isEmpty() {
        return bytes.length == 0;
    }

    /** The octet at this index, from 0 to 255. */
    public int get(int index) {
        return bytes[index] & 0xFF;
    }

    public Octets slice(int from, int to) {
        return from == 0 && to == bytes.length ? this : copyOf(bytes, from, to);
    }

    public Octets from(int index) {
        return slice(index, bytes.length);
    }

    /** A copy with another octet at this index. */
    public Octets with(int index, int value) {
        byte[] changed = bytes.clone();
        changed[index] = (byte) value;
        return new Octets(changed);
    }

    public Octets plus(Octets tail) {
        if (isEmpty()) {
            return tail;
        }
        byte[] joined = Arrays.copyOf(bytes, bytes.length + tail.bytes.length);
        System.arraycopy(tail.bytes, 0, joined, bytes.length, tail.bytes.length);
        return new Octets(joined);
    }

    /** Fills a block of this length. */
    public Octets paddedTo(int length) {
        if (bytes.length > length) {
            throw new IllegalArgumentException(bytes.length + " octets do not fit a block of " + length);
        }
        byte[] padded = Arrays.copyOf(bytes, length);
        Arrays.fill(padded, bytes.length, length, (byte) PADDING);
        return new Octets(padded);
    }

    public byte[] toArray() {
        return bytes.clone();
    }

    /** For a reader, which changes nothing. */
    byte[] shared() {
        return bytes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Octets that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(bytes);
    }
}
