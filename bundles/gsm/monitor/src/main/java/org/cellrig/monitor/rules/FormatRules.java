package org.cellrig.monitor.rules;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellrig.gsm.codec.l3.SystemInformation;
import org.cellrig.gsm.codec.llc.LlcControl;
import org.cellrig.gsm.codec.llc.LlcFrame;
import org.cellrig.gsm.codec.wire.Decoded;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;
import org.jspecify.annotations.Nullable;

/** The rules that one frame or message from the mobile decides by itself. */
final class FormatRules {

    /** TS 44.064 6.2.3: GMM, tunnelling, user data and SMS. */
    private static final Set<Integer> SAPIS = Set.of(1, 2, 3, 5, 7, 8, 9, 11);

    /** NULL, DM, DISC, UA, SABM, FRMR and XID. */
    private static final Set<Integer> FUNCTIONS = Set.of(0, 1, 4, 6, 7, 8, 11);

    /** The codec's words for a mandatory element of the wrong length. One that is too long is no error. */
    private static final Pattern LENGTH = Pattern.compile(" (?:is empty|has (\\d+) octets); it must have (\\d+)");

    /** TS 44.018 10.5.2.29. */
    private static final int ALL_CLASSES = 0xFBFF;

    private final Findings findings;

    FormatRules(Findings findings) {
        this.findings = findings;
    }

    void accept(Event event) {
        if (!event.uplink()) {
            return;
        }
        Decoded<LlcFrame> llc = event.llc();
        if (llc != null) {
            checkFrame(event, llc);
        }
        if (event.isLayer3() && event.kind() != Kind.OTHER_MESSAGE) {
            checkMessage(event);
        }
        checkAccessClass(event);
        if (event.kind() == Kind.FIRST_BLOCK) {
            findings.check(Rule.RLC_FIRST_BLOCK, event.tlli() != null, () -> "the block has no TLLI", event);
        }
    }

    /** Emergency calls have a bit of their own. */
    private void checkAccessClass(Event event) {
        Event.Access access = event.access();
        SystemInformation.Type3 si3 = event.cell().si3();
        if (access == null || !access.onRach() || si3 == null || event.kind() == Kind.SERVICE_REQUEST) {
            return;
        }
        int barred = si3.rach().barredClasses() & ALL_CLASSES;
        if (barred == 0 || barred == ALL_CLASSES) {
            findings.check(
                    Rule.RR_ACCESS_CLASS,
                    barred == 0,
                    () -> event.name() + " comes in a cell that bars all classes",
                    event);
        }
    }

    /** Whether an SGSN would take the frame. */
    static boolean isValid(Event event) {
        LlcFrame frame = event.llcFrame();
        return frame != null && SAPIS.contains(frame.sapi()) && controlFault(frame) == null;
    }

    private void checkFrame(Event event, Decoded<LlcFrame> llc) {
        LlcFrame frame = llc.message();
        if (frame == null) {
            // Ciphering hides the FCS of an I frame, and nothing in the frame says so.
            if (llc.name().equals("LLC FRAME")) {
                findings.breach(Rule.LLC_ADDRESS, String.valueOf(llc.error()), event);
            } else if (!llc.name().equals("LLC I")) {
                findings.breach(Rule.LLC_FCS, llc.name() + ": " + llc.error(), event);
            }
            return;
        }
        if (frame.isCiphered()) {
            findings.undecided(Rule.LLC_FCS, "the frame is ciphered, and the capture has no clear copy", event);
            return;
        }
        findings.held(Rule.LLC_FCS, event);
        findings.check(
                Rule.LLC_ADDRESS, SAPIS.contains(frame.sapi()), () -> "SAPI " + frame.sapi() + " is reserved", event);
        String fault = controlFault(frame);
        findings.check(Rule.LLC_CONTROL, fault == null, () -> String.valueOf(fault), event);
        if (event.numbering() == Event.Numbering.NEXT || event.numbering() == Event.Numbering.SAME) {
            findings.check(
                    Rule.LLC_NUMBERING,
                    event.numbering() == Event.Numbering.NEXT,
                    () -> event.name() + " has the N(U) of the frame before it, and other content",
                    event);
        }
    }

    private static @Nullable String controlFault(LlcFrame frame) {
        if (frame.control() instanceof LlcControl.Unnumbered unnumbered && !FUNCTIONS.contains(unnumbered.function())) {
            return "function " + unnumbered.function() + " of a U frame is not defined";
        }
        if (frame.cr() && (frame.isNull() || frame.control() instanceof LlcControl.Ui)) {
            return frame.name() + " has the C/R bit of a response";
        }
        return frame.isNull() && !frame.information().isEmpty() ? "LLC NULL has an information field" : null;
    }

    private void checkMessage(Event event) {
        Decoded<?> message = event.content();
        String error = message.error();
        // In a shared network, the skip indicator names the operator that the mobile chose.
        if (error != null && !error.contains("skip indicator")) {
            findings.breach(Rule.L3_MANDATORY, message.name() + ": " + error, event);
            return;
        }
        String flaw = message.flaws().isEmpty()
                ? null
                : message.flaws().stream()
                        .filter(each -> isError(event, each))
                        .findFirst()
                        .orElse(null);
        if (message.message() != null) {
            findings.check(Rule.L3_MANDATORY, flaw == null, () -> message.name() + ": " + flaw, event);
        }
    }

    private static boolean isError(Event event, String flaw) {
        Matcher length = LENGTH.matcher(flaw);
        if (length.find()) {
            return length.group(1) == null || Integer.parseInt(length.group(1)) < Integer.parseInt(length.group(2));
        }
        // No release has such an element in a GMM message. A log may have padding after the message.
        return flaw.contains("must be understood") && event.bearer() == Event.Bearer.LLC && event.octet(0) == 8;
    }
}
