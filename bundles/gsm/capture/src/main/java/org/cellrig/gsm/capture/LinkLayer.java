package org.cellrig.gsm.capture;

import static org.cellrig.gsm.capture.NetworkOrder.twoOctets;

import java.nio.ByteBuffer;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The link layers that can be looked through. */
enum LinkLayer {
    BSD_LOOPBACK,
    ETHERNET,
    RAW_IP,
    LINUX_COOKED,
    LINUX_COOKED_2;

    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86DD;
    private static final Set<Integer> VLAN_TAGS = Set.of(0x8100, 0x88A8, 0x9100);
    private static final int VLAN_TAG_OCTETS = 4;

    static @Nullable LinkLayer withType(int linkType) {
        return switch (linkType) {
            case 0, 108 -> BSD_LOOPBACK;
            case 1 -> ETHERNET;
            case 12, 14, 101, 228, 229 -> RAW_IP;
            case 113 -> LINUX_COOKED;
            case 276 -> LINUX_COOKED_2;
            default -> null;
        };
    }

    /** Where the IP header starts; negative in a frame of another protocol. */
    int ipOffset(ByteBuffer frame) {
        return switch (this) {
            // Address families differ between systems, so the version in the IP header decides.
            case BSD_LOOPBACK -> 4;
            case RAW_IP -> 0;
            case ETHERNET -> behindEtherType(frame, 12, 14);
            case LINUX_COOKED -> behindEtherType(frame, 14, 16);
            case LINUX_COOKED_2 -> behindEtherType(frame, 0, 20);
        };
    }

    private static int behindEtherType(ByteBuffer frame, int firstTypeAt, int headerOctets) {
        int typeAt = firstTypeAt;
        for (int at = headerOctets; at <= frame.limit(); at += VLAN_TAG_OCTETS) {
            int type = twoOctets(frame, typeAt);
            if (type == IPV4 || type == IPV6) {
                return at;
            }
            if (!VLAN_TAGS.contains(type)) {
                return -1;
            }
            typeAt = at + 2;
        }
        return -1;
    }
}
