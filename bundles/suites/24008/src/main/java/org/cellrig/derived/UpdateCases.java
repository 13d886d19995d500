package org.cellrig.derived;

import static org.cellrig.derived.Timers.QUIET;
import static org.cellrig.derived.Timers.T3302;
import static org.cellrig.derived.Timers.T3311;
import static org.cellrig.derived.Timers.T3330;
import static org.cellrig.gsm.bench.Accept.attachAccept;
import static org.cellrig.gsm.bench.Accept.routingAreaUpdateAccept;
import static org.cellrig.gsm.bench.Messages.routingAreaUpdateComplete;
import static org.cellrig.gsm.bench.Messages.routingAreaUpdateRequest;
import static org.cellrig.gsm.bench.Template.message;

import java.time.Duration;
import java.util.stream.IntStream;
import org.cellrig.gsm.bench.Accept;
import org.cellrig.gsm.bench.Cell;
import org.cellrig.gsm.bench.CellProfile;
import org.cellrig.gsm.bench.Seen;
import org.cellrig.gsm.bench.Step;
import org.cellrig.gsm.codec.identity.Rai;
import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.GmmValues;
import org.cellrig.gsm.codec.l3.PtmsiReallocationComplete;
import org.cellrig.gsm.pics.GsmPics;

/** The normal and the periodic routing area update (4.7.5.1 and 4.7.2.2). */
final class UpdateCases {
    static final Gmm.RoutingAreaUpdateReject NETWORK_FAILURE = new Gmm.RoutingAreaUpdateReject(17);

    private static final String ABNORMAL = "4.7.5.1.5";
    private static final Duration READY = Duration.ofSeconds(20);
    private static final Duration PERIOD = Duration.ofMinutes(3);

    private UpdateCases() {}

    static void addTo(CaseTable table) {

        table.add("gmm.update.accepted", "4.7.5.1.3", "Update with a new P-TMSI", UpdateCases::accepted);
        table.add("gmm.update.same-ptmsi", "4.7.5.1.3", "Update with no new P-TMSI", UpdateCases::keepingPtmsi);
        table.add("gmm.update.reject.9", "4.7.5.1.4", "Update rejected with cause 9", f -> attachesAgain(f, 9));
        table.add("gmm.update.reject.10", "4.7.5.1.4", "Update rejected with cause 10", f -> attachesAgain(f, 10));
        table.add("gmm.update.t3330", ABNORMAL, "Update with no answer: T3330", UpdateCases::unanswered);
        table.add("gmm.update.counter", ABNORMAL, "Update attempt counter and T3302", UpdateCases::attemptCounter)
                .limit(25);
        table.add("gmm.update.barred", ABNORMAL, "Update with the access class barred", UpdateCases::barred);
        table.add("gmm.update.new-area", ABNORMAL, "New routing area during an update", UpdateCases::newArea);
        table.add(
                "gmm.update.collision.detach",
                ABNORMAL,
                "Detach by the network during an update",
                UpdateCases::detached);
        table.add(
                "gmm.update.collision.reallocation",
                ABNORMAL,
                "P-TMSI reallocation during an update",
                UpdateCases::reallocated);
        table.add("gmm.update.periodic", "4.7.2.2", "Periodic update", UpdateCases::periodic)
                .limit(15);
        table.add("gmm.update.periodic.deactivated", "4.7.2.2", "Periodic update deactivated", UpdateCases::deactivated)
                .limit(20);
        table.add(
                        "gmm.update.periodic.lost-coverage",
                        "4.7.2.2",
                        "Periodic update after lost coverage",
                        UpdateCases::lostCoverage)
                .limit(20);
    }

    private static void accepted(Flow f) {
        Cell a = f.cellA();
        Cell b = f.cellB();
        f.registeredOn(a);
        f.next().prefer(b);
        f.next().expect(b, routingAreaUpdateRequest(a.rai(), f.ids().ptmsi1()));
        f.completeUpdate(b);
        f.answersPage(b, f.ids().ptmsi2(), "the MS takes the new P-TMSI into use");
        f.next().prefer(a);
        f.must("the MS has stored the new RAI and signature")
                .expect(a, routingAreaUpdateRequest(b.rai(), f.ids().ptmsi2()));
        f.completeUpdate(a);
    }

    private static void keepingPtmsi(Flow f) {
        Cell a = f.cellA();
        Cell b = f.cellB();
        f.requestUpdate(f.registeredOn(a), b);
        f.next().send(b, routingAreaUpdateAccept(b.rai()));
        f.must("an accept with no P-TMSI is not confirmed")
                .expectNo(routingAreaUpdateComplete(), f.pics(GsmPics.REPLY_WAIT));
        f.next().prefer(a);
        f.must("after an accept with neither, the MS keeps its P-TMSI and deletes its signature")
                .expect(
                        a,
                        routingAreaUpdateRequest(b.rai())
                                .from(f.ids().ptmsi1().value())
                                .with("signature", Gmm.RoutingAreaUpdateRequest::signature, null));
        f.completeUpdate(a);
    }

    private static void attachesAgain(Flow f, int cause) {
        Cell a = f.cellA();
        Cell b = f.cellB();
        f.requestUpdate(f.registeredOn(a), b);
        Step reject = f.next();
        reject.send(b, new Gmm.RoutingAreaUpdateReject(cause));
        Step attach = f.must(
                        cause == 9
                                ? "after cause 9 the MS deletes its P-TMSI, signature, RAI and key"
                                : "after cause 10 the MS attaches again, with its P-TMSI")
                .within(QUIET, reject.mark());
        if (cause == 10) {
            attach.expect(b, f.attachWithPtmsi());
        } else if (attach.optional(b, f.attachAfresh()).isEmpty()) {
            // It may attach by itself, and need not.
            f.next().orderAttach();
            f.must("after cause 9 the MS is detached, and has deleted its P-TMSI")
                    .expect(b, f.attachAfresh());
        }
        f.completeAttach(b);
    }

    private static void unanswered(Flow f) {
        Cell a = f.cellA();
        Cell b = f.cellB();
        expectFailedAttempt(f, a, b, f.requestUpdate(f.registeredOn(a), b));
    }

    /** The other four transmissions, and the next attempt. */
    private static void expectFailedAttempt(Flow f, Cell old, Cell cell, Seen<?> first) {
        Seen<?> fifth = f.retransmissions(cell, routingAreaUpdateRequest(old.rai()), first, T3330, "T3330");
        f.must("at the fifth expiry of T3330 the MS gives up, and tries again after T3311")
                .after(T3330.plus(T3311), fifth)
                .expect(cell, routingAreaUpdateRequest(old.rai()));
        f.completeUpdate(cell);
    }

    private static void attemptCounter(Flow f) {
        Cell a = f.cellA();
        Cell b = f.cellB();
        f.requestUpdate(f.registeredOn(a), b);
        Seen<?> fifth = f.failAttempts(b, routingAreaUpdateRequest(a.rai()), NETWORK_FAILURE, 5);
        f.must("after five attempts the MS waits for T3302")
                .after(T3302, fifth)
                .expect(b, routingAreaUpdateRequest(a.rai()));
        f.completeUpdate(b);
    }

    private static void barred(Flow f) {
        Cell a = f.cellA();
        Cell b = f.cellB(CellProfile.Feature.ACCESS_BARRED);
        Cell c = f.cell("C", b.rai());
        f.registeredOn(a);
        f.next().prefer(b);
        f.must("the update is not started while access is barred")
                .expectNo(
                        message(Gmm.RoutingAreaUpdateRequest.class),
                        f.pics(GsmPics.RESELECTION_WAIT).plus(T3311));
        f.next().deactivate(a);
        f.next().prefer(c);
        f.must("the update is started as soon as a cell allows it").expect(c, routingAreaUpdateRequest(a.rai()));
        f.completeUpdate(c);
    }

    private static void newArea(Flow f) {
        f.bench()
                .reading("A retransmission in the new area looks like a new request, so the restart shows only"
                        + " in that five transmissions follow.");
        Cell a = f.cellA();
        Cell b = f.cellB();
        Cell c = f.cell(
                "C",
                new Rai(
                        a.rai().lai(),
                        IntStream.range(0, 3)
                                .filter(rac ->
                                        rac != a.rai().rac() && rac != b.rai().rac())
                                .findFirst()
                                .orElseThrow()));
        f.requestUpdate(f.registeredOn(a), b);
        f.next().prefer(c);
        expectFailedAttempt(
                f,
                a,
                c,
                f.must("in a new routing area the update is aborted, and started again")
                        .expect(c, routingAreaUpdateRequest(a.rai())));
    }

    private static void detached(Flow f) {
        Cell a = f.cellA();
        Cell b = f.cellB();
        Seen<?> request = f.requestUpdate(f.registeredOn(a), b);
        f.bench().background().tolerate(Gmm.AttachRequest.class);
        f.next().send(b, new Gmm.NetworkDetachRequest(false, DetachCases.REATTACH_NOT_REQUIRED, null));
        f.must("a detach goes before the update").expect(b, message(Gmm.NetworkDetachAccept.class));
        f.must("the update is aborted").expectNo(message(Gmm.RoutingAreaUpdateRequest.class), QUIET, request);
    }

    private static void reallocated(Flow f) {
        Cell a = f.cellA();
        Cell b = f.cellB();
        f.requestUpdate(f.registeredOn(a), b);
        f.next().send(b, PtmsiCases.command(b, f.ids().ptmsi2()));
        f.must("a P-TMSI reallocation is ignored during an update")
                .expectNo(message(PtmsiReallocationComplete.class), Duration.ofSeconds(5));
        f.next().send(b, routingAreaUpdateAccept(b.rai()));
        f.answersPage(b, f.ids().ptmsi1(), "the MS still has its old P-TMSI");
    }

    private static Accept periodically(Flow f, Accept accept) {
        return accept.allocate(f.ids().ptmsi2()).readyTimer(READY).periodicTimer(PERIOD);
    }

    /** Attaches with a short T3312, and returns the device's last frame. */
    private static Seen<?> attachPeriodically(Flow f, Cell cell) {
        f.requestAttach(cell);
        f.complete(cell, periodically(f, attachAccept(cell.rai())));
        return f.next().pauseWithoutFrames(READY);
    }

    private static void expectPeriodic(Flow f, Cell cell, Seen<?> lastFrame) {
        f.must("T3312 starts when the READY timer runs out, and brings a periodic update")
                .after(READY.plus(PERIOD), lastFrame)
                .readySince(lastFrame)
                .expect(cell, Requests.update(GmmValues.UpdateType.PERIODIC_UPDATING, cell.rai()));
    }

    private static void periodic(Flow f) {
        Cell a = f.cellA();
        expectPeriodic(f, a, attachPeriodically(f, a));
        f.complete(a, periodically(f, routingAreaUpdateAccept(a.rai())));
        f.next().pause(PERIOD.dividedBy(2));
        f.answersPage(a, f.ids().ptmsi2(), "the MS answers a page");
        f.next().send(a, new Gmm.IdentityRequest(false, GmmValues.IdentityType.IMSI));
        // Unlike a page response, this is surely no NULL frame, and so starts T3312 afresh.
        expectPeriodic(
                f,
                a,
                f.must("4.7.8.2", "the MS answers an identity request").expect(a, message(Gmm.IdentityResponse.class)));
        f.completeUpdate(a);
    }

    private static void deactivated(Flow f) {
        f.bench().reading("The silence lasts twice the former period. The default of 54 min is not waited for.");
        Cell a = f.cellA();
        expectPeriodic(f, a, attachPeriodically(f, a));
        f.complete(
                a, routingAreaUpdateAccept(a.rai()).allocate(f.ids().ptmsi2()).readyTimer(READY));
        f.must("a deactivated T3312 brings no periodic update")
                .expectNo(message(Gmm.RoutingAreaUpdateRequest.class), PERIOD.multipliedBy(2));
        f.answersPage(a, f.ids().ptmsi2(), "the MS is still attached");
    }

    private static void lostCoverage(Flow f) {
        Cell a = f.cellA();
        Seen<?> last = attachPeriodically(f, a);
        f.next().deactivate(a);
        f.next().pause(f.bench().longest(READY.plus(PERIOD)), last);
        f.next().switchTo(a);
        f.must("a periodic update that fell due with no coverage is made on return")
                .expect(a, Requests.update(GmmValues.UpdateType.PERIODIC_UPDATING, a.rai()));
        f.completeUpdate(a);
    }
}
