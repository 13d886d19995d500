package org.cellrig.gsm.capture;

import org.cellrig.gsm.codec.identity.MobileIdentity;
import org.cellrig.gsm.codec.l3.Rr;
import org.cellrig.gsm.codec.lapdm.LapdmFrame;
import org.cellrig.gsm.codec.rlcmac.DownlinkBlock;
import org.cellrig.gsm.codec.rlcmac.DownlinkMessage;
import org.cellrig.gsm.codec.rlcmac.UplinkBlock;
import org.cellrig.gsm.codec.rlcmac.UplinkMessage;
import org.cellrig.gsm.codec.wire.Decoded;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.gsm.phy.Gsmtap;
import org.jspecify.annotations.Nullable;

/** Knows the lines that tell a reader nothing new. */
public final class Routine {
    /** A message with no layout may be one of several instances that take turns, so its content is part of it. */
    private record Broadcast(int arfcn, int timeslot, int subSlot, String name, Octets instance) {}

    private final Recent<Broadcast, Octets> lastContent = new Recent<>();

    /** Each line must be offered once, in order. */
    public boolean covers(Line line) {
        String name = line.decoded().name();
        if (name.contains("SYSTEM INFORMATION")) {
            return isUnchanged(line);
        }
        return line.decoded().problem() == null
                && (name.equals(Line.FILL)
                        || name.equals(Line.PTCCH)
                        || isIdle(line.decoded().message()));
    }

    private boolean isUnchanged(Line line) {
        Decoded<?> decoded = line.decoded();
        Gsmtap gsmtap = line.tap().gsmtap();
        // The MAC header changes from block to block.
        Octets content = line.layer() == Layer.RLCMAC ? decoded.octets().from(1) : decoded.octets();
        Octets instance = decoded.message() == null ? content : Octets.EMPTY;
        Broadcast broadcast =
                new Broadcast(gsmtap.arfcn(), gsmtap.timeslot(), gsmtap.subSlot(), decoded.name(), instance);
        return gsmtap.type() == Gsmtap.UM && content.equals(lastContent.put(broadcast, content));
    }

    /** An empty page or a dummy block, which a cell sends when it has nothing to say. */
    public static boolean isDownlinkFiller(@Nullable Object message) {
        if (message instanceof Rr.PagingRequest1 paging) {
            return paging.first() instanceof MobileIdentity.None && paging.second() == null;
        }
        return message instanceof DownlinkBlock.Control down && down.message() instanceof DownlinkMessage.Dummy;
    }

    private static boolean isIdle(@Nullable Object message) {
        // A UI frame is fill, or else the wrapper of the message that is printed next.
        return isDownlinkFiller(message)
                || (message instanceof LapdmFrame frame && frame.type() == LapdmFrame.Type.UI)
                || (message instanceof UplinkBlock.Control up && up.message() instanceof UplinkMessage.Dummy);
    }
}
