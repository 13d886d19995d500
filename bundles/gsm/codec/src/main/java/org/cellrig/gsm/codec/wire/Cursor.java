package org.cellrig.gsm.codec.wire;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A position in a string of bits that is being read or written, most significant bit first. */
public final class Cursor {
    /** As {@link #restOctetsAt}: they begin at the first element that the message does not know. */
    public static final int AFTER_KNOWN_ELEMENTS = -2;

    private List<String> flaws = List.of();
    private final boolean reading;
    private byte[] bytes;
    private int position;
    private int limit;
    private int restOctetsAt = -1;

    private Cursor(byte[] bytes, boolean reading) {
        this.reading = reading;
        this.bytes = bytes;
        this.limit = bytes.length * 8;
    }

    public static Cursor reading(Octets octets) {
        return new Cursor(octets.shared(), true);
    }

    public static Cursor writing() {
        return new Cursor(new byte[32], false);
    }

    public <T> T decode(Layout<T> layout) {
        return layout.code(new Wire<>(this, null));
    }

    public <T> void encode(Layout<T> layout, T value) {
        layout.code(new Wire<>(this, value));
    }

    public int read(int width) {
        if (width > remaining()) {
            throw new MalformedException("cut short after " + limit / 8 + " octets");
        }
        long window = 0;
        int end = position + width;
        for (int at = position >> 3; at << 3 < end; at++) {
            window = (window << 8) | (bytes[at] & 0xFF);
        }
        position = end;
        return (int) ((window >>> (-end & 7)) & (width < Integer.SIZE ? (1L << width) - 1 : -1));
    }

    Octets readOctets(int count) {
        if (position % 8 == 0 && count <= remaining() / 8) {
            position += count * 8;
            return Octets.copyOf(bytes, position / 8 - count, position / 8);
        }
        int[] values = new int[count];
        Arrays.setAll(values, index -> read(8));
        return Octets.of(values);
    }

    public int write(int width, int value) {
        if (reading) {
            throw new IllegalStateException("this cursor reads octets that must not change");
        }
        if (width < Integer.SIZE && value >>> width != 0) {
            throw new IllegalArgumentException(value + " does not fit " + width + " bits");
        }
        if (position + width > bytes.length * 8) {
            bytes = Arrays.copyOf(bytes, bytes.length * 2);
        }
        int left = width;
        while (left > 0) {
            int room = 8 - (position & 7);
            int taken = Math.min(room, left);
            left -= taken;
            bytes[position >> 3] |= (byte) (((value >>> left) & ((1 << taken) - 1)) << (room - taken));
            position += taken;
        }
        return value;
    }

    /** What has been written, with the last octet filled by zeros. */
    public Octets written() {
        return Octets.copyOf(bytes, 0, (position + 7) / 8);
    }

    /** Fills the octet that is being written with the padding pattern. */
    public void padOctet() {
        while (position % 8 != 0) {
            write(1, paddingBit());
        }
    }

    public int position() {
        return position;
    }

    public void seek(int bit) {
        position = bit;
    }

    public int remaining() {
        return limit - position;
    }

    /** The bit where rest octets begin, as the L2 pseudo length gives it; negative where there are none. */
    public int restOctetsAt() {
        return restOctetsAt;
    }

    public void setRestOctetsAt(int bit) {
        restOctetsAt = bit;
    }

    /** Faults that did not stop the decoding. */
    public List<String> flaws() {
        return flaws;
    }

    public void flaw(String text) {
        flaws = Stream.concat(flaws.stream(), Stream.of(text)).toList();
    }

    /** The value that L has here. */
    int paddingBit() {
        return (Octets.PADDING >> (7 - (position & 7))) & 1;
    }

    /** Decodes an element of a known length, and passes over what the layout leaves of it. */
    <T> T decodeWithin(String element, int octets, Layout<T> layout) {
        if (octets * 8 > remaining()) {
            throw new MalformedException(element + " claims " + octets + " octets, and " + remaining() / 8 + " remain");
        }
        int outer = limit;
        limit = position + octets * 8;
        try {
            return decode(layout);
        } catch (MalformedException e) {
            throw new MalformedException(element + ": " + e.getMessage());
        } finally {
            position = limit;
            limit = outer;
        }
    }
}
