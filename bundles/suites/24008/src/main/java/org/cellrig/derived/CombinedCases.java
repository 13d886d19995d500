package org.cellrig.derived;

import static org.cellrig.derived.Timers.QUIET;
import static org.cellrig.derived.Timers.T3302;
import static org.cellrig.derived.Timers.T3311;
import static org.cellrig.gsm.bench.Accept.attachAccept;
import static org.cellrig.gsm.bench.Accept.routingAreaUpdateAccept;
import static org.cellrig.gsm.bench.Messages.attachRequest;
import static org.cellrig.gsm.bench.Template.message;

import java.util.List;
import org.cellrig.api.instrument.Handset;
import org.cellrig.gsm.bench.Accept;
import org.cellrig.gsm.bench.Cell;
import org.cellrig.gsm.bench.Seen;
import org.cellrig.gsm.bench.Step;
import org.cellrig.gsm.bench.Template;
import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.GmmValues;
import org.cellrig.gsm.codec.l3.GprsCellOptions;
import org.cellrig.gsm.codec.l3.Mm;
import org.cellrig.gsm.pics.GsmPics;

/** The combined attach and update of network mode I (4.7.3.2 and 4.7.5.2). */
final class CombinedCases {
    private static final int IMSI_UNKNOWN = 2;

    private CombinedCases() {}

    static void addTo(CaseTable table) {

        table.add("gmm.combined.attach", "4.7.3.2.3.1", "Combined attach", CombinedCases::attach);
        table.add(
                "gmm.combined.attach.same-tmsi",
                "4.7.3.2.3.1",
                "Combined attach with no new TMSI",
                CombinedCases::keepingTmsi);
        table.add(
                        "gmm.combined.attach.mode-c",
                        "4.7.3",
                        "Attach of a mode C MS in network mode I",
                        CombinedCases::modeC)
                .inModes(List.of(Handset.Mode.C));
        table.add(
                "gmm.combined.attach.gprs-only.2",
                "4.7.3.2.3.2",
                "Combined attach for GPRS only, cause 2",
                CombinedCases::imsiUnknown);
        table.add(
                "gmm.combined.attach.reject.7",
                "4.7.3.2.4",
                "Combined attach rejected with cause 7",
                CombinedCases::gprsNotAllowed);
        table.add(
                        "gmm.combined.attach.counter",
                        "4.7.3.2.5",
                        "Combined attach attempt counter",
                        AttachCases::attemptCounter)
                .limit(25);
        table.add("gmm.combined.update", "4.7.5.2.3.1", "Combined update", CombinedCases::update);
        table.add(
                "gmm.combined.update.imsi-attach",
                "4.7.5.2.1",
                "Combined update after network mode II",
                CombinedCases::fromModeII);
        table.add(
                        "gmm.combined.update.counter",
                        "4.7.5.2.5",
                        "Combined update attempt counter",
                        CombinedCases::updateCounter)
                .limit(25);
        for (int cause : List.of(16, 17)) {
            table.add(
                    "gmm.combined.attach.gprs-only." + cause,
                    "4.7.3.2.3.2",
                    "Combined attach for GPRS only, cause " + cause,
                    f -> attachForGprsOnly(f, cause));
            table.add(
                    "gmm.combined.update.gprs-only." + cause,
                    "4.7.5.2.3.2",
                    "Combined update for GPRS only, cause " + cause,
                    f -> updateForGprsOnly(f, cause));
        }
    }

    private static void attach(Flow f) {
        Cell a = f.cellA();
        f.requestAttach(a);
        f.completeAttach(a);
        answersBothPages(f, a);
    }

    private static void answersBothPages(Flow f, Cell cell) {
        f.answersPage(cell, f.ids().ptmsi2(), "the MS takes the new P-TMSI into use");
        f.connect(cell, f.pics(GsmPics.TMSI_2), "the MS is registered for circuits, with the new TMSI");
    }

    private static void keepingTmsi(Flow f) {
        Cell a = f.registeredOn(f.cellA());
        f.switchOff(a);
        f.switchOn();
        f.must("4.7.3.2.1", "the MS asks for a combined attach").expect(a, f.attachWithPtmsi());
        f.complete(a, attachAccept(a.rai()).allocate(f.ids().ptmsi2()).combined());
        f.connect(a, f.ids().tmsi(), "after an accept with neither TMSI nor IMSI the MS keeps its TMSI");
    }

    private static void modeC(Flow f) {
        Cell a = f.cellA();
        f.preamble(a).switchedOffWith(f.ids().ptmsi1());
        f.next().activate(a);
        f.switchOn();
        f.must("an MS in mode C attaches for GPRS alone in any network mode")
                .expect(a, attachRequest(f.ids().ptmsi1().value()));
        f.complete(a, attachAccept(a.rai()).allocate(f.ids().ptmsi2()));
    }

    private static void imsiUnknown(Flow f) {
        Cell a = f.cellA();
        f.requestAttach(a);
        f.complete(a, attachAccept(a.rai()).allocate(f.ids().ptmsi2()).gprsOnly(IMSI_UNKNOWN));
        f.must("after cause 2 the SIM is invalid for circuits").expectNo(Requests.any(Domain.BOTH), QUIET);
        f.answersPage(a, f.ids().ptmsi2(), "the MS is attached for GPRS");
    }

    private static void gprsNotAllowed(Flow f) {
        Cell a = f.cellA();
        f.requestAttach(a);
        Step reject = f.next();
        reject.send(a, new Gmm.AttachReject(GmmValues.GPRS_SERVICES_NOT_ALLOWED, List.of()));
        f.must("after cause 7 the MS registers for circuits by itself")
                .within(QUIET, reject.mark())
                .expect(a, message(Mm.LocationUpdatingRequest.class));
        f.must("after cause 7 the SIM is invalid for GPRS").expectNo(Requests.any(Domain.GPRS), QUIET);
        f.connect(a, f.ids().tmsi(), "the MS has circuit service");
    }

    private static void attachForGprsOnly(Flow f, int cause) {
        Cell a = f.cellA();
        f.requestAttach(a);
        retryForCircuits(f, a, attachAccept(a.rai()).gprsOnly(cause));
    }

    private static void updateForGprsOnly(Flow f, int cause) {
        Cell a = f.cellA();
        Cell b = f.cellB();
        f.requestUpdate(f.registeredOn(a), b);
        retryForCircuits(f, b, routingAreaUpdateAccept(b.rai()).gprsOnly(cause));
    }

    private static void retryForCircuits(Flow f, Cell cell, Accept forGprsOnly) {
        Step accept = f.next();
        accept.send(cell, forGprsOnly.allocate(f.ids().ptmsi1()));
        Seen<?> accepted = accept.mark();
        f.expectComplete(cell, forGprsOnly);
        f.must("after T3311 the MS asks for a combined update with IMSI attach")
                .after(T3311, accepted)
                .expect(cell, withImsiAttach(cell));
        f.completeUpdate(cell);
    }

    private static void update(Flow f) {
        Cell a = f.cellA();
        Cell b = f.cellB();
        f.requestUpdate(f.registeredOn(a), b);
        f.completeUpdate(b);
        answersBothPages(f, b);
    }

    private static void fromModeII(Flow f) {
        Cell a = f.bench().cell("A", f.ids().rai1(), GprsCellOptions.NetworkMode.NMO_II);
        Cell b = f.cellB();
        f.registeredOn(a);
        f.next().prefer(b);
        f.must("after a location update by MM, a combined update is one with IMSI attach")
                .expect(b, withImsiAttach(a));
        f.completeUpdate(b);
    }

    private static void updateCounter(Flow f) {
        Cell a = f.cellA();
        Cell b = f.cellB();
        f.requestUpdate(f.registeredOn(a), b);
        Template<Gmm.RoutingAreaUpdateRequest> again = message(Gmm.RoutingAreaUpdateRequest.class)
                .where(
                        "a combined update",
                        request -> request.type() == GmmValues.UpdateType.COMBINED_UPDATING
                                || request.type() == GmmValues.UpdateType.COMBINED_UPDATING_WITH_IMSI_ATTACH,
                        request -> "update type " + request.type());
        Seen<?> fifth = f.failAttempts(b, again, UpdateCases.NETWORK_FAILURE, 5);
        f.must("after five attempts the MS waits for T3302").after(T3302, fifth).expect(b, again);
        f.completeUpdate(b);
    }

    static Template<Gmm.RoutingAreaUpdateRequest> withImsiAttach(Cell old) {
        return Requests.update(GmmValues.UpdateType.COMBINED_UPDATING_WITH_IMSI_ATTACH, old.rai());
    }
}
