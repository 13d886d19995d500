package org.cellrig.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellrig.monitor.Scene.B;
import static org.cellrig.monitor.Scene.C;
import static org.cellrig.monitor.Scene.DELETED_RAI;
import static org.cellrig.monitor.Scene.DETACH;
import static org.cellrig.monitor.Scene.FOREIGN;
import static org.cellrig.monitor.Scene.IMEI;
import static org.cellrig.monitor.Scene.LOCAL;
import static org.cellrig.monitor.Scene.PTMSI;
import static org.cellrig.monitor.Scene.RAI;
import static org.cellrig.monitor.Scene.SIGNATURE;
import static org.cellrig.monitor.Scene.attachRequest;
import static org.cellrig.monitor.Scene.updateRequest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Consumer;
import org.cellrig.testkit.Trace;
import org.cellrig.testkit.TracedCall;
import org.cellrig.testkit.TracedGprs;
import org.junit.jupiter.api.Test;

/** Captures that look like a breach, and that a lawful mobile could have made. */
class DoubtTest {

    private static final String ACCEPT = "0802 01e044" + RAI + SIGNATURE + "18" + PTMSI;

    private static void assertUndecided(String rule, String why, Consumer<Scene> script) {
        List<JsonNode> findings = Judging.findings(Scene.capture(script));

        assertThat(findings).noneMatch(finding -> finding.get("result").asText().equals("VIOLATED"));
        assertThat(findings)
                .filteredOn(finding -> finding.get("rule").asText().equals(rule))
                .anyMatch(finding -> finding.get("result").asText().equals("UNDECIDED")
                        && finding.get("reason").asText().contains(why));
    }

    @Test
    void theAnswerWasLost() {
        assertUndecided(
                "gmm.attach-complete",
                "N(U)",
                s -> s.accepted("01e0", "").useSequence(2).pause(10).sends(DETACH));
    }

    @Test
    void theRequestWasNotAcknowledged() {
        assertUndecided(
                "gmm.identity-response",
                "nothing shows",
                s -> s.attached().receivesUnacknowledged("081502").pause(10).sends(DETACH));
    }

    @Test
    void theAnswerMayBeCiphered() {
        assertUndecided(
                "gmm.attach-complete",
                "ciphered",
                s -> s.accepted("01e0", "")
                        .sendsFrame("01c007 9a41 c3d2e1")
                        .useSequence(2)
                        .pause(10)
                        .sends(DETACH));
    }

    @Test
    void aCipheredMessageMayHaveGivenAnotherSignature() {
        assertUndecided(
                "gmm.update-signature",
                "ciphered",
                s -> s.attached()
                        .receivesFrame("41c007 9a41 c3d2e1", true)
                        .moveTo(C)
                        .useTlli(FOREIGN)
                        .sends(updateRequest("70", RAI, "19112233")));
    }

    @Test
    void theMobileMayHaveBeenSwitchedOff() {
        assertUndecided(
                "gmm.reject-sim",
                "switched off",
                s -> s.ms.sends(attachRequest())
                        .receives("080407")
                        .pause(30)
                        .useSequence(0)
                        .sends(attachRequest()));
    }

    @Test
    void soMayOneThatComesBackUnderItsOldTlli() {
        assertUndecided(
                "gmm.deleted-ptmsi",
                "switched off",
                s -> s.rejected(7).pause(30).useTlli(FOREIGN).useSequence(0).sends(attachRequest("11", PTMSI, RAI)));
    }

    @Test
    void aMobileWithUmtsMayHaveUpdatedThere() {
        assertUndecided(
                "gmm.update-old-rai",
                "3G",
                s -> s.ms.sends(attachRequest().replace(Scene.GSM_ONLY, Scene.WITH_UMTS))
                        .receives(ACCEPT)
                        .useTlli(LOCAL)
                        .sends("0803")
                        .pause(60)
                        .moveTo(C)
                        .useTlli(FOREIGN)
                        .sends(updateRequest("70", "00f110000909", SIGNATURE)));
    }

    @Test
    void aFrameInStandbyMayAnswerAPageThatWasLost() {
        assertUndecided(
                "gmm.ready-expiry",
                "page",
                s -> s.attached().pause(60).moveTo(B).sends("").receives("0821"));
    }

    @Test
    void aPageMayNotHaveBeenHeard() {
        assertUndecided(
                "gmm.page-response",
                "not have heard",
                s -> s.attached().pause(60).isPaged(PTMSI).pause(60).sends(DETACH));
    }

    @Test
    void aPhoneMayHaveBeenOnAnotherTechnology() {
        assertUndecided("gmm.update-old-rai", "3G", s -> {
            attachInLog(s);
            s.trace.packet(Trace.UMTS_RRC, 0, 0, 0, true, "00");
            s.logged(true, updateRequest("70", DELETED_RAI, SIGNATURE));
        });
    }

    @Test
    void aLogDoesNotProveThatAnAnswerIsMissing() {
        assertUndecided("gmm.identity-response", "no answer", s -> {
            attachInLog(s);
            s.logged(false, "081502");
            s.trace.pause(8);
            s.logged(true, DETACH);
        });
    }

    @Test
    void aLogStillShowsAWrongAnswer() {
        byte[] log = Scene.capture(s -> {
            attachInLog(s);
            s.logged(false, "081501");
            s.logged(true, "0816" + IMEI);
        });

        assertThat(Judging.results(log)).contains("HELD gmm.attach-complete", "VIOLATED gmm.identity-type");
    }

    @Test
    void aLogMayHaveTheAnswerFirst() {
        byte[] log = Scene.capture(s -> {
            s.logged(true, attachRequest());
            s.logged(true, "0803");
            s.logged(false, ACCEPT);
        });

        assertThat(Judging.results(log)).contains("HELD gmm.attach-complete").allMatch(each -> each.startsWith("HELD"));
    }

    @Test
    void anyFrameWithContentRestartsTheReadyTimer() {
        byte[] capture = Scene.capture(s -> s.accepted("11e0", "")
                .sends("0803")
                .sendsFrame(TracedGprs.withFcs("01fb1601f4"))
                .pause(20)
                .moveTo(B)
                .sends(""));

        assertThat(Judging.results(capture)).allMatch(each -> each.startsWith("HELD"));
    }

    @Test
    void aReportBetweenAnOrderAndTheMoveIsNoReselection() {
        byte[] capture = Scene.capture(s -> s.attached("17e0")
                .isOrderedTo(B)
                .reportsMeasurements()
                .moveTo(B)
                .sends(""));

        assertThat(Judging.results(capture)).contains("HELD rlc.cell-change").allMatch(each -> each.startsWith("HELD"));
    }

    @Test
    void aMobileWithASessionMayCompleteAnyUpdate() {
        assertUndecided(
                "gmm.needless-complete",
                "LLC connection",
                s -> s.attached()
                        .sendsFrame(TracedGprs.withFcs("03f7"))
                        .moveTo(C)
                        .useTlli(FOREIGN)
                        .sends(updateRequest())
                        .receives(Scene.updateAccept(""))
                        .useTlli(LOCAL)
                        .sends("080a"));
    }

    @Test
    void nc2DoesNotHoldForAConnection() {
        byte[] capture = Scene.capture(s -> {
            s.attached("17e0").reportsMeasurements();
            new TracedCall(s.trace, B, 0x81, "062707 03430000" + Scene.IMSI).isReleased();
        });

        assertThat(Judging.results(capture)).allMatch(each -> each.startsWith("HELD"));
    }

    @Test
    void aMobileThatIsAboutToDetachMayLeaveNc2() {
        assertUndecided(
                "rlc.nc2",
                "detach",
                s -> s.attached("17e0").reportsMeasurements().moveTo(B).sends(DETACH));
    }

    private static void attachInLog(Scene s) {
        s.logged(true, attachRequest());
        s.logged(false, ACCEPT);
        s.logged(true, "0803");
    }

    @Test
    void anImeisvWhoseDigitsWereOverwrittenIsStillAnAnswer() {
        assertThat(Judging.results(
                        Scene.capture(s -> s.paged().receives("063511").sends("0632 1709 33 1111111111111f1f"))))
                .contains("HELD rr.ciphering")
                .doesNotContain("VIOLATED rr.ciphering");
        assertThat(Judging.results(
                        Scene.capture(s -> s.paged().receives("063511").sends("0632"))))
                .contains("VIOLATED rr.ciphering");
    }

    @Test
    void anAnswerForAContextWhoseActivationWasLostIsNoViolation() {
        byte[] capture = Scene.capture(s -> s.attached()
                .useSequence(3)
                .sends("")
                .receives("8a48 04 03 03231f1f")
                .sends("0a49")
                .pause(10)
                .sends(Scene.DETACH));

        assertThat(Judging.results(capture))
                .contains("HELD sm.modification")
                .noneMatch(result -> result.startsWith("VIOLATED"));
    }

    @Test
    void aRequestWithItsSkipIndicatorSetNeedsNoAnswer() {
        assertThat(Judging.results(Scene.capture(
                        s -> s.attached().receives("181502").pause(10).sends(Scene.DETACH))))
                .contains("HELD gmm.detach-type")
                .noneMatch(result -> result.endsWith("gmm.identity-response"));
    }
}
