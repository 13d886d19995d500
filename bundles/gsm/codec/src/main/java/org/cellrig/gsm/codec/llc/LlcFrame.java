package org.cellrig.gsm.codec.llc;

import java.util.stream.IntStream;
import org.cellrig.gsm.codec.l3.Direction;
import org.cellrig.gsm.codec.l3.L3Message;
import org.cellrig.gsm.codec.l3.Layer3;
import org.cellrig.gsm.codec.wire.Cursor;
import org.cellrig.gsm.codec.wire.Decoded;
import org.cellrig.gsm.codec.wire.Layout;
import org.cellrig.gsm.codec.wire.MalformedException;
import org.cellrig.gsm.codec.wire.Octets;
import org.jspecify.annotations.Nullable;

/** An LLC frame. {@code cr} is set on a command from the network and on a response from the mobile. */
public record LlcFrame(boolean cr, int sapi, LlcControl control, Octets information) {
    /** The access point of GMM and SM. */
    public static final int SIGNALLING = 1;

    /** The shortest UI dummy command, which keeps a downlink TBF open and which the mobile discards (6.4.2.2). */
    public static final Octets DUMMY = Octets.hex("43 c0 01 2b 2b 2b");

    private static final int SMS = 7;
    private static final int FCS_OCTETS = 3;
    private static final int[] FCS_STEPS =
            IntStream.range(0, 256).map(LlcFrame::afterEightBits).toArray();

    /** The header of a UI frame and N202 octets of its information. */
    private static final int UNPROTECTED_COVER = 3 + 4;

    private static final Layout<LlcFrame> LAYOUT = w -> {
        if (w.flag(frame -> false)) {
            throw new MalformedException("its protocol discriminator bit is set");
        }
        return new LlcFrame(
                w.flag(LlcFrame::cr),
                w.spare(2).bits(4, LlcFrame::sapi),
                w.field(LlcControl.LAYOUT, LlcFrame::control),
                w.rest(LlcFrame::information));
    };

    public static LlcFrame ui(Direction direction, int sapi, int sequence, Octets information) {
        return new LlcFrame(
                direction == Direction.DOWNLINK, sapi, new LlcControl.Ui(sequence, false, true), information);
    }

    /** The NULL command of a mobile (6.4.1.7). */
    public static LlcFrame nullCommand() {
        return new LlcFrame(
                false, SIGNALLING, new LlcControl.Unnumbered(false, LlcControl.Unnumbered.NULL), Octets.EMPTY);
    }

    /** Address, control and information as they are given, valid or not, with their FCS. */
    public static Octets withFcs(Octets body) {
        boolean unprotectedUi = body.length() > 2 && body.get(1) >> 5 == 0b110 && (body.get(2) & 1) == 0;
        return body.plus(fcs(body, unprotectedUi));
    }

    public static boolean isDummy(Octets frame) {
        return frame.length() >= DUMMY.length() && frame.equals(DUMMY.paddedTo(frame.length()));
    }

    /** Decodes a whole frame. A wrong FCS makes it malformed, unless the frame is ciphered, which hides the FCS. */
    public static Decoded<LlcFrame> decode(Octets octets) {
        if (isDummy(octets)) {
            return Decoded.uninterpreted("LLC UI DUMMY", octets);
        }
        if (octets.length() < 2 + FCS_OCTETS) {
            return Decoded.malformed("LLC FRAME", octets, "it has only " + octets.length() + " octets");
        }
        Octets body = octets.slice(0, octets.length() - FCS_OCTETS);
        Decoded<LlcFrame> decoded = Decoded.of("LLC FRAME", octets, Cursor.reading(body), LAYOUT);
        LlcFrame frame = decoded.message();
        if (frame == null) {
            return decoded;
        }
        Octets fcs = octets.from(body.length());
        if (!frame.isCiphered() && !fcs.equals(frame.fcs(body))) {
            return Decoded.malformed(frame.name(), octets, "its FCS is " + fcs + ", not " + frame.fcs(body));
        }
        return decoded.named(frame.name());
    }

    public Octets encode() {
        Octets body = LAYOUT.encode(this);
        return body.plus(fcs(body));
    }

    public String name() {
        return "LLC " + control.name();
    }

    public boolean isNull() {
        return control instanceof LlcControl.Unnumbered u && u.function() == LlcControl.Unnumbered.NULL;
    }

    public boolean isCiphered() {
        return control instanceof LlcControl.Ui ui && ui.ciphered();
    }

    /** The layer 3 message in the frame; null if it is empty, ciphered, link control or user data. */
    public @Nullable Decoded<L3Message> layer3(Direction direction) {
        boolean signalling = sapi == SIGNALLING || sapi == SMS;
        return signalling && control instanceof LlcControl.Ui && !isCiphered() && !information.isEmpty()
                ? Layer3.decode(information, direction)
                : null;
    }

    private Octets fcs(Octets body) {
        return fcs(body, control instanceof LlcControl.Ui ui && !ui.protectedMode());
    }

    /** 5.5: a CRC of 24 bits, low bit first. */
    private static Octets fcs(Octets body, boolean partly) {
        int covered = partly ? Math.min(body.length(), UNPROTECTED_COVER) : body.length();
        int register = 0xFF_FFFF;
        for (int i = 0; i < covered; i++) {
            register = (register >>> 8) ^ FCS_STEPS[(register ^ body.get(i)) & 0xFF];
        }
        return Octets.of(~register, ~register >> 8, ~register >> 16);
    }

    private static int afterEightBits(int octet) {
        int register = octet;
        for (int bit = 0; bit < 8; bit++) {
            register = (register >>> 1) ^ ((register & 1) * 0xAD_85DD);
        }
        return register;
    }
}
