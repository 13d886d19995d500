package org.cellrig.gsm.codec.identity;

import java.util.HexFormat;
import org.cellrig.gsm.codec.wire.Layout;
import org.cellrig.gsm.codec.wire.Scalar;

/** The identity of a mobile on packet channels (TS 23.003 2.6). */
public record Tlli(int value) implements Scalar {
    public static final Layout<Tlli> LAYOUT = w -> new Tlli(w.bits(32, Tlli::value));

    private static final int FROM_PTMSI = 0x3FFF_FFFF;

    /** For use in the routing area that allocated the P-TMSI. */
    public static Tlli local(Tmsi ptmsi) {
        return new Tlli(ptmsi.value() | ~FROM_PTMSI);
    }

    /** For use in any other routing area. */
    public static Tlli foreign(Tmsi ptmsi) {
        return new Tlli((ptmsi.value() & FROM_PTMSI) | 0x8000_0000);
    }

    /** For a mobile with no P-TMSI. */
    public static Tlli random(int bits) {
        return new Tlli((bits & 0x07FF_FFFF) | 0x7800_0000);
    }

    public boolean isRandom() {
        return value == random(value).value;
    }

    public boolean derivesFrom(Tmsi ptmsi) {
        return equals(local(ptmsi)) || equals(foreign(ptmsi));
    }

    @Override
    public String toString() {
        return HexFormat.of().toHexDigits(value);
    }
}
