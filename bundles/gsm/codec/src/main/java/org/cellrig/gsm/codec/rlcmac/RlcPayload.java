package org.cellrig.gsm.codec.rlcmac;

import java.util.List;
import java.util.function.Function;
import org.cellrig.gsm.codec.wire.MalformedException;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.gsm.codec.wire.Wire;

/** The data field of a block, with the length indicators that cut it into LLC frames (TS 44.060 10.4.14). */
public record RlcPayload(List<Delimiter> delimiters, Octets data) {
    /** Ends a frame after {@code length} octets. Zero says that the frame fills this block and ends in the next. */
    public record Delimiter(int length, boolean more) {
        static Delimiter code(Wire<Delimiter> w) {
            return new Delimiter(w.bits(6, Delimiter::length), w.flag(Delimiter::more));
        }
    }

    public RlcPayload {
        int delimited = 0;
        for (Delimiter delimiter : delimiters) {
            delimited += delimiter.length();
        }
        if (delimited > data.length()) {
            throw new MalformedException("its length indicators claim " + delimited + " octets of " + data.length());
        }
    }

    /** The extension bit after the BSN, and the octets that it chains. */
    static <T> List<Delimiter> delimiters(Wire<T> w, Function<T, RlcPayload> payload) {
        Function<T, List<Delimiter>> field = block -> payload.apply(block).delimiters();
        return w.until(index -> w.flag(block -> index == field.apply(block).size()), Delimiter::code, field);
    }
}
