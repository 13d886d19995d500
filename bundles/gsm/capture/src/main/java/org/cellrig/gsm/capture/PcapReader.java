package org.cellrig.gsm.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads the classic pcap format, in either byte order. */
final class PcapReader implements CaptureReader {
    private static final int MICROSECOND_MAGIC = 0xA1B2C3D4;
    private static final int NANOSECOND_MAGIC = 0xA1B23C4D;
    private static final int FILE_HEADER = 24;
    private static final int LINK_TYPE_AT = 20;
    private static final int RECORD_HEADER = 16;

    private final CaptureInput input;
    private final ByteOrder order;
    private final int nanosPerTick;
    private final int linkType;
    private long packets;

    PcapReader(CaptureInput input) throws IOException {
        this.input = input;
        order = isBigEndianMagic(input.peekInt()) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer header = input.read(FILE_HEADER, order);
        nanosPerTick = header.getInt(0) == NANOSECOND_MAGIC ? 1 : 1000;
        // The upper half tells of a frame check sequence, which the UDP length cuts off anyway.
        linkType = header.getInt(LINK_TYPE_AT) & 0xFFFF;
    }

    static boolean isMagic(int magic) {
        return isBigEndianMagic(magic) || isBigEndianMagic(Integer.reverseBytes(magic));
    }

    private static boolean isBigEndianMagic(int magic) {
        return magic == MICROSECOND_MAGIC || magic == NANOSECOND_MAGIC;
    }

    @Override
    public @Nullable CapturedPacket next() throws IOException {
        if (input.atEnd()) {
            return null;
        }
        ByteBuffer header = input.read(RECORD_HEADER, order);
        long seconds = Integer.toUnsignedLong(header.getInt());
        long ticks = Integer.toUnsignedLong(header.getInt());
        long length = Integer.toUnsignedLong(header.getInt());
        if (length == 0 && header.getLong(0) == 0 && header.getLong(8) == 0) {
            throw CaptureInput.damaged(packets, "zeros stand in place of a packet");
        }
        if (length > CaptureInput.LONGEST_RECORD) {
            throw CaptureInput.damaged(packets, "a packet claims " + length + " octets");
        }
        ByteBuffer data = input.read((int) length, ByteOrder.BIG_ENDIAN);
        return new CapturedPacket(++packets, TimeUnit.SECONDS.toNanos(seconds) + ticks * nanosPerTick, linkType, data);
    }
}
