package org.cellrig.gsm.capture;

import static org.cellrig.gsm.capture.NetworkOrder.octet;
import static org.cellrig.gsm.capture.NetworkOrder.twoOctets;

import java.nio.ByteBuffer;
import java.util.Set;
import org.cellrig.gsm.codec.wire.Octets;
import org.jspecify.annotations.Nullable;

/** A UDP datagram. It is not {@code whole} if the capture or the first IP fragment holds only its start. */
record UdpDatagram(int sourcePort, int destinationPort, ByteBuffer payload, boolean whole) {
    private static final int UDP = 17;
    private static final int UDP_HEADER = 8;
    private static final int IPV4_HEADER = 20;
    private static final int IPV4_FRAGMENT_OFFSET = 0x1FFF;
    private static final int IPV6_HEADER = 40;

    /** Hop-by-hop options, routing and destination options. */
    private static final Set<Integer> IPV6_EXTENSIONS = Set.of(0, 43, 60);

    /** The datagram in a frame; null for any other traffic. */
    static @Nullable UdpDatagram in(ByteBuffer frame, LinkLayer link) {
        int ip = link.ipOffset(frame);
        if (ip < 0 || ip + IPV4_HEADER > frame.limit()) {
            return null;
        }
        int udp = switch (octet(frame, ip) >> 4) {
            case 4 -> behindIpv4(frame, ip);
            case 6 -> behindIpv6(frame, ip);
            default -> -1;
        };
        if (udp < 0 || udp + UDP_HEADER > frame.limit()) {
            return null;
        }
        int claimed = Math.max(0, twoOctets(frame, udp + 4) - UDP_HEADER);
        int present = Math.min(claimed, frame.limit() - udp - UDP_HEADER);
        return new UdpDatagram(
                twoOctets(frame, udp),
                twoOctets(frame, udp + 2),
                frame.slice(udp + UDP_HEADER, present),
                present == claimed);
    }

    boolean usesPort(int port) {
        return sourcePort == port || destinationPort == port;
    }

    Octets octets() {
        return Octets.copyOf(payload.array(), payload.arrayOffset(), payload.arrayOffset() + payload.limit());
    }

    private static int behindIpv4(ByteBuffer frame, int ip) {
        int headerOctets = (octet(frame, ip) & 0xF) * 4;
        boolean first = (twoOctets(frame, ip + 6) & IPV4_FRAGMENT_OFFSET) == 0;
        return first && headerOctets >= IPV4_HEADER && octet(frame, ip + 9) == UDP ? ip + headerOctets : -1;
    }

    private static int behindIpv6(ByteBuffer frame, int ip) {
        int next = octet(frame, ip + 6);
        int at = ip + IPV6_HEADER;
        while (IPV6_EXTENSIONS.contains(next) && at + 2 <= frame.limit()) {
            next = octet(frame, at);
            at += (octet(frame, at + 1) + 1) * 8;
        }
        return next == UDP ? at : -1;
    }
}
