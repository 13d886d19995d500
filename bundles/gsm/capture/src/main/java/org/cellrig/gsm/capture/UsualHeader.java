package org.cellrig.gsm.capture;

import static org.cellrig.gsm.capture.NetworkOrder.octet;
import static org.cellrig.gsm.capture.NetworkOrder.twoOctets;

import java.nio.ByteBuffer;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.gsm.phy.Gsmtap;
import org.jspecify.annotations.Nullable;

/** Reads the GSMTAP header that nearly every packet has, as {@link Gsmtap#LAYOUT} does, but sooner. */
final class UsualHeader {
    /** Version 2, and four words. */
    private static final int START = 0x0204;

    private static final int OCTETS = 16;

    private UsualHeader() {}

    /** Null for any other header. */
    static @Nullable Gsmtap read(ByteBuffer packet) {
        if (packet.limit() < OCTETS || twoOctets(packet, 0) != START) {
            return null;
        }
        int carrier = twoOctets(packet, 4);
        int at = packet.arrayOffset();
        return new Gsmtap(
                octet(packet, 2),
                octet(packet, 3),
                (carrier & 0x8000) != 0,
                (carrier & 0x4000) != 0,
                carrier & 0x3FFF,
                packet.get(6),
                packet.getInt(8),
                octet(packet, 12),
                octet(packet, 14),
                Octets.copyOf(packet.array(), at + OCTETS, at + packet.limit()));
    }
}
