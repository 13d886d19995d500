package org.cellrig.testkit;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/** Writes a made-up GSMTAP capture as pcap. It spells out every bit, and so shares no mistake with the codec. */
public final class Trace {

    public static final int UM = 1;
    public static final int BARE_MESSAGE = 2;
    public static final int UMTS_RRC = 12;

    static final int WHOLE_LLC = 8;
    static final int BCCH = 1;
    static final int RACH = 3;
    static final int AGCH = 4;
    static final int PCH = 5;
    static final int SDCCH = 8;
    static final int FACCH = 9;
    static final int PDCH = 13;

    private static final int RAW_IP = 101;
    private static final int PORT = 4729;

    private final OutputStream out;
    private long frame = 100;
    private long packets;

    public Trace(OutputStream out) {
        this.out = out;
        write(ByteBuffer.allocate(24)
                .putInt(0xA1B2_C3D4)
                .putInt(0x0002_0004)
                .putLong(0)
                .putInt(65535)
                .putInt(RAW_IP));
    }

    public long packets() {
        return packets;
    }

    public void pause(double seconds) {
        frame += Math.round(seconds * 26_000 / 120);
    }

    void skipFrames(int count) {
        frame += count;
    }

    /** A cell of network 001-01 in network operation mode II, which allows the early classmark. */
    public void cell(int arfcn, int lac, int rac) {
        cell(arfcn, "00f110", lac, "0 " + bits(rac, 8) + " 0 110 00 01 000 000 000 0 1 0111 0 0");
    }

    /** With no ATT flag, a T3212 of 6 min, and every access class barred or none. */
    public void restrictedCell(int arfcn, int lac, boolean barred) {
        common(
                arfcn,
                BCCH,
                "49061b" + hex(arfcn, 2) + "00f110" + hex(lac, 2) + "880301 27 4740 e5" + (barred ? "ffff" : "0000")
                        + "3c");
    }

    public void cellWithPbcch(int arfcn, int lac) {
        cell(arfcn, "00f110", lac, "1 0000 0000 000 010 00");
    }

    public void cellAbroad(int arfcn, int lac) {
        cell(arfcn, "00f220", lac, "0 00000001 0 110 00 01 000 000 000 0 1 0111 0 0");
    }

    private void cell(int arfcn, String plmn, int lac, String packetAccess) {
        common(arfcn, BCCH, "49061b" + hex(arfcn, 2) + plmn + hex(lac, 2) + "c80300 27 4740 e50000 3c");
        common(arfcn, BCCH, "010600" + octets("1 000 0000 0 " + packetAccess + "0".repeat(19)));
    }

    /** What a cell sends when it has nothing to say: an empty page, and a dummy block on its PDCH. */
    public void idle(int arfcn) {
        common(arfcn, PCH, "1506210001f0");
        packet(UM, PDCH, arfcn, 3, false, padded("4794", 23));
    }

    void common(int arfcn, int channel, String hex) {
        packet(UM, channel, arfcn, 0, false, padded(hex, 23));
    }

    /** One packet, after which a block period passes. */
    public void packet(int type, int channel, int arfcn, int timeslot, boolean uplink, String hex) {
        byte[] payload = HexFormat.of().parseHex(hex.replace(" ", ""));
        int length = 20 + 8 + 16 + payload.length;
        long micros = frame * 120_000 / 26;
        ByteBuffer record = ByteBuffer.allocate(16 + length);
        record.putInt((int) (micros / 1_000_000))
                .putInt((int) (micros % 1_000_000))
                .putInt(length)
                .putInt(length);
        record.putInt(0x4500_0000 | length)
                .putInt(0)
                .putInt(0x4011_0000)
                .putInt(0x7F00_0001)
                .putInt(0x7F00_0001);
        record.putChar((char) PORT)
                .putChar((char) PORT)
                .putChar((char) (length - 20))
                .putChar((char) 0);
        record.putInt(0x0204_0000 | (type << 8) | timeslot).putChar((char) (arfcn | (uplink ? 0x4000 : 0)));
        record.putChar((char) 0)
                .putInt(type == UM || type == WHOLE_LLC ? (int) (frame % (26 * 51 * 2048)) : 0)
                .putInt(channel << 24);
        write(record.put(payload));
        packets++;
        frame += channel == RACH ? 1 : 4;
    }

    private void write(ByteBuffer octets) {
        try {
            out.write(octets.array(), octets.arrayOffset(), octets.capacity());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String hex(int value, int octets) {
        return HexFormat.of().toHexDigits(value, 2 * octets);
    }

    static String bits(int value, int width) {
        return Long.toBinaryString((1L << width) | (value & ((1L << width) - 1)))
                .substring(1);
    }

    /** Bits as hexadecimal digits, filled up with zeros. */
    static String octets(String bits) {
        String all = bits.replace(" ", "") + "0000000";
        StringBuilder hex = new StringBuilder();
        for (int at = 0; at + 8 <= all.length(); at += 8) {
            hex.append(hex(Integer.parseInt(all, at, at + 8, 2), 1));
        }
        return hex.toString();
    }

    static int length(String hex) {
        return hex.replace(" ", "").length() / 2;
    }

    static String padded(String hex, int octets) {
        return hex + "2b".repeat(octets - length(hex));
    }
}
