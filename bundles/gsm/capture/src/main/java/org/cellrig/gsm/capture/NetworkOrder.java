package org.cellrig.gsm.capture;

import java.nio.ByteBuffer;

/** Reads a packet's header fields from its array, which is quicker than the buffer's own methods. */
final class NetworkOrder {

    private NetworkOrder() {}

    /** The caller has checked the buffer's limit. */
    static int octet(ByteBuffer packet, int at) {
        return packet.array()[packet.arrayOffset() + at] & 0xFF;
    }

    static int twoOctets(ByteBuffer packet, int at) {
        return (octet(packet, at) << 8) | octet(packet, at + 1);
    }
}
