package org.cellrig.gsm.codec.rlcmac;

import java.util.List;
import org.cellrig.gsm.codec.l3.Direction;
import org.cellrig.gsm.codec.wire.Catalog;
import org.cellrig.gsm.codec.wire.Cursor;
import org.cellrig.gsm.codec.wire.Decoded;
import org.cellrig.gsm.codec.wire.Layout;
import org.cellrig.gsm.codec.wire.MalformedException;
import org.cellrig.gsm.codec.wire.Octets;

/** Encodes and decodes whole radio blocks. */
public final class RlcMac {
    /** The octets of a CS-1 block, and so of every control block. */
    public static final int CS1_OCTETS = 23;

    /** Room for data in a CS-1 block with no TLLI. */
    public static final int CS1_ROOM = 20;

    /** The whole octets of CS-1 to CS-4. Tools add one more for the spare bits of the last three. */
    private static final List<Integer> SIZES = List.of(CS1_OCTETS, 33, 39, 53);

    private static final String OTHER = "RLC/MAC BLOCK";
    private static final String RESERVED = OTHER + " OF RESERVED PAYLOAD TYPE";

    private RlcMac() {}

    public static Octets encode(DownlinkBlock block) {
        return encode(DownlinkBlock.LAYOUT, block, block instanceof DownlinkBlock.Control);
    }

    public static Octets encode(UplinkBlock block) {
        return encode(UplinkBlock.LAYOUT, block, block instanceof UplinkBlock.Control);
    }

    public static Decoded<DownlinkBlock> decodeDownlink(Octets block) {
        return decode(block, DownlinkBlock.LAYOUT, Direction.DOWNLINK, DownlinkMessage.CATALOG);
    }

    public static Decoded<UplinkBlock> decodeUplink(Octets block) {
        return decode(block, UplinkBlock.LAYOUT, Direction.UPLINK, UplinkMessage.CATALOG);
    }

    /** Decodes a block, and gives the message in place of the block where it holds one. */
    public static Decoded<?> shown(Octets block, Direction direction) {
        Decoded<?> decoded = direction == Direction.UPLINK ? decodeUplink(block) : decodeDownlink(block);
        Object content = decoded.message();
        if (content instanceof UplinkBlock.Control control) {
            content = control.message();
        } else if (content instanceof DownlinkBlock.Control control) {
            content = control.message();
        }
        return new Decoded<>(decoded.name(), block, content, decoded.error(), decoded.flaws());
    }

    private static <B> Octets encode(Layout<B> layout, B block, boolean control) {
        Cursor cursor = Cursor.writing();
        cursor.encode(layout, block);
        if (!control) {
            return cursor.written();
        }
        // 11: padding starts with a zero, which also says that no later release's fields follow.
        if (cursor.position() < CS1_OCTETS * 8) {
            cursor.write(1, 0);
        }
        cursor.padOctet();
        return cursor.written().paddedTo(CS1_OCTETS);
    }

    private static <B> Decoded<B> decode(Octets block, Layout<B> layout, Direction direction, Catalog<?> catalog) {
        if (block.length() < 2) {
            return Decoded.malformed(OTHER, block, "it is shorter than any header");
        }
        boolean spareOctet = block.length() > CS1_OCTETS + 1 && SIZES.contains(block.length() - 1);
        Octets whole = spareOctet ? block.slice(0, block.length() - 1) : block;
        if (whole.length() > CS1_OCTETS && !SIZES.contains(whole.length())) {
            return Decoded.uninterpreted("EGPRS " + OTHER, block);
        }
        return switch (block.get(0) >> 6) {
            case 0 ->
                Decoded.of(
                        direction == Direction.UPLINK ? "UPLINK RLC DATA BLOCK" : "DOWNLINK RLC DATA BLOCK",
                        block,
                        Cursor.reading(whole),
                        layout);
            case 1 -> Decoded.of(catalog.name(block.get(1) >> 2), block, layout);
            case 2 ->
                direction == Direction.DOWNLINK
                        ? Decoded.of(nameBehindOptionalOctets(block), block, layout)
                        : Decoded.uninterpreted(RESERVED, block);
            default -> Decoded.uninterpreted(RESERVED, block);
        };
    }

    private static String nameBehindOptionalOctets(Octets block) {
        Cursor cursor = Cursor.reading(block.from(1));
        try {
            return cursor.decode(DownlinkBlock.ControlHeader.LAYOUT).isWholeMessage()
                    ? DownlinkMessage.CATALOG.name(cursor.read(6))
                    : "RLC/MAC CONTROL MESSAGE SEGMENT";
        } catch (MalformedException cutShort) {
            return OTHER;
        }
    }
}
