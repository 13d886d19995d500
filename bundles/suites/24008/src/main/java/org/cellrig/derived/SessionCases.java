package org.cellrig.derived;

import static org.cellrig.derived.Timers.QUIET;
import static org.cellrig.derived.Timers.T3380;
import static org.cellrig.derived.Timers.T3390;
import static org.cellrig.gsm.bench.Accept.pdpContextAccept;
import static org.cellrig.gsm.bench.Messages.activatePdpContextRequest;
import static org.cellrig.gsm.bench.Template.message;

import java.time.Duration;
import java.util.List;
import org.cellrig.gsm.bench.Cell;
import org.cellrig.gsm.bench.Defaults;
import org.cellrig.gsm.bench.Requirement;
import org.cellrig.gsm.bench.Seen;
import org.cellrig.gsm.bench.Step;
import org.cellrig.gsm.bench.Template;
import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.Sm;
import org.cellrig.gsm.codec.l3.Transactional;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.gsm.pics.GsmPics;

/** Session management (6.1.3). */
final class SessionCases {
    /** Delay class 4, the lowest peak rate and precedence, and a background class of 8 kbit/s. */
    private static final Octets LOWEST_QOS = Octets.hex("23131f 93960808744bffff");

    /** IPv4, 192.0.2.7. */
    private static final Octets OFFERED_ADDRESS = Octets.hex("0121 c0000207");

    private static final int OFFERED_TRANSACTION = 3;
    private static final int INSUFFICIENT_RESOURCES = 26;
    private static final int UNKNOWN_MESSAGE = 97;

    private SessionCases() {}

    static void addTo(CaseTable table) {

        table.add("sm.activation", "6.1.3.1.1", "PDP context activation", SessionCases::activation);
        table.add(
                "sm.activation.attach",
                "6.1.1",
                "PDP context activation with the attach that it needs",
                SessionCases::withAttach);
        table.add(
                "sm.activation.lower-qos",
                "6.1.3.1.1",
                "PDP context activation with a lower QoS",
                SessionCases::lowerQos);
        table.add("sm.activation.reject", "6.1.3.1.3", "PDP context activation rejected", SessionCases::rejected);
        table.add(
                "sm.activation.t3380",
                "6.1.3.1.5",
                "PDP context activation with no answer: T3380",
                SessionCases::unanswered);
        table.add(
                        "sm.activation.network",
                        "6.1.3.1.2",
                        "PDP context activation asked for by the network",
                        SessionCases::byNetwork)
                .needs(Requirement.of(DerivedPics.REQUESTED_CONTEXT));
        table.add(
                "sm.activation.collision",
                "6.1.3.1.5",
                "PDP context activation by both sides at once",
                SessionCases::collision);
        table.add("sm.modification", "6.1.3.3.1", "PDP context modification", SessionCases::modification);
        table.add(
                "sm.deactivation.ms",
                "6.1.3.4.1",
                "PDP context deactivation by the MS",
                SessionCases::deactivationByMs);
        table.add(
                "sm.deactivation.network",
                "6.1.3.4.2",
                "PDP context deactivation by the network",
                SessionCases::deactivationByNetwork);
        table.add(
                "sm.deactivation.t3390",
                "6.1.3.4.3",
                "PDP context deactivation with no answer: T3390",
                SessionCases::deactivationUnanswered);
        table.add(
                "sm.deactivation.collision",
                "6.1.3.4.3",
                "PDP context deactivation by both sides at once",
                SessionCases::deactivationCollision);
        table.add("sm.deactivation.detach", "4.7.4.2.2", "PDP context ended by a detach", SessionCases::endedByDetach);
        table.add(
                "sm.errors.unknown-transaction",
                "8.3.2",
                "SM message in an unknown transaction",
                SessionCases::unknownTransaction);
        table.add("sm.errors.unknown-message", "8.4", "Unknown SM message", SessionCases::unknownMessage);
    }

    private static void activation(Flow f) {
        Session session = Session.ordered(f, f.cellA());
        f.must("the accept stops T3380")
                .expectNo(session.own(Sm.ActivateRequest.class), f.bench().longest(T3380), session.asked());
        f.reach(session.cell(), f.ids().ptmsi1());
        session.showActive("after the accept the context is active");
    }

    private static void withAttach(Flow f) {
        Cell a = f.registeredOn(f.cellA());
        DetachCases.requestDetach(f, a);
        f.bench().background().tolerate(Gmm.AttachRequest.class);
        f.next().send(a, new Gmm.DetachAccept(false));
        f.next().pause(Duration.ofSeconds(5));
        Step order = f.next();
        order.activatePdpContext();
        f.must("an MS that is detached attaches first")
                .within(QUIET, order.mark())
                .expect(a, f.attachWithPtmsi());
        f.completeAttach(a);
        new Session(f, a, f.next().expect(a, activatePdpContextRequest()))
                .accept()
                .showActive("the context is active");
    }

    private static void lowerQos(Flow f) {
        Session session = Session.requested(f, f.registeredOn(f.cellA()));
        Sm.ActivateAccept usual = pdpContextAccept(session.request());
        f.next()
                .send(
                        session.cell(),
                        new Sm.ActivateAccept(
                                usual.transaction(),
                                usual.llcSapi(),
                                LOWEST_QOS,
                                usual.radioPriority(),
                                usual.address(),
                                List.of()));
        if (session.isKept()) {
            session.showActive("the MS accepts the QoS, or else deactivates the context");
        } else {
            session.showInactive("an MS that does not accept the QoS ends the context");
        }
    }

    private static void rejected(Flow f) {
        Session session = Session.requested(f, f.registeredOn(f.cellA()));
        f.bench().defaults().remove(Defaults.Standard.ACCEPT_PDP_CONTEXT);
        f.next().send(session.cell(), new Sm.ActivateReject(session.transaction(), INSUFFICIENT_RESOURCES, List.of()));
        session.showInactive("after a reject the context is inactive");
    }

    private static void unanswered(Flow f) {
        Session session = Session.requested(f, f.registeredOn(f.cellA()));
        Template<Sm.ActivateRequest> request = session.own(Sm.ActivateRequest.class);
        Seen<?> fifth = f.retransmissions(session.cell(), session.sameRequest(), session.asked(), T3380, "T3380");
        f.must("at the fifth expiry of T3380 the MS gives up, and makes no new attempt")
                .expectNo(request, T3380.multipliedBy(2), fifth);
        session.showInactive("an MS that has given up has no context");
    }

    private static Template<Sm.ActivateRequest> offer(Flow f, Cell cell) {
        f.next().send(cell, new Sm.RequestActivation(OFFERED_TRANSACTION, OFFERED_ADDRESS, List.of()));
        return activatePdpContextRequest()
                .with("transaction identifier", Sm::transaction, OFFERED_TRANSACTION | Transactional.TO_ORIGINATOR)
                .with("address", Sm.ActivateRequest::address, OFFERED_ADDRESS);
    }

    private static void byNetwork(Flow f) {
        Cell a = f.registeredOn(f.cellA());
        if (!f.bench().mobile().pdpContexts().isEmpty()) {
            f.next().inconclusive("the device has a PDP context of its own, and may have no room for another");
        }
        Template<Sm.ActivateRequest> request = offer(f, a);
        new Session(
                        f,
                        a,
                        f.must("the MS asks for the context in the network's transaction, with the offered address")
                                .expect(a, request))
                .accept()
                .showActive("the context is active");
    }

    private static void collision(Flow f) {
        Cell a = f.registeredOn(f.cellA());
        Session own = Session.requested(f, a);
        Template<Sm.ActivateRequest> second = offer(f, a);
        f.must("6.1.3.1.2", "with another address than its own, the MS takes the network's request up or rejects it")
                .expectOneOf(
                        new Step.Awaited(a, second),
                        new Step.Awaited(
                                a,
                                message(Sm.RequestActivationReject.class)
                                        .with(
                                                "transaction identifier",
                                                Sm::transaction,
                                                OFFERED_TRANSACTION | Transactional.TO_ORIGINATOR)));
        own.accept().showActive("the MS's own activation goes on");
    }

    private static void modification(Flow f) {
        Session session = Session.active(f, f.cellA());
        f.next()
                .send(
                        session.cell(),
                        session.modification(pdpContextAccept(session.request()).llcSapi(), LOWEST_QOS));
        f.must("the MS accepts a new QoS, or else deactivates the context")
                .expectOneOf(
                        new Step.Awaited(session.cell(), session.own(Sm.ModifyAccept.class)),
                        new Step.Awaited(session.cell(), session.own(Sm.DeactivateRequest.class)));
    }

    private static Seen<?> requestDeactivation(Flow f, Session session) {
        f.next().deactivatePdpContext();
        return f.must("6.1.3.4.1", "the MS asks for the deactivation that its user orders")
                .expect(session.cell(), session.own(Sm.DeactivateRequest.class));
    }

    private static void deactivationByMs(Flow f) {
        Session session = Session.ordered(f, f.cellA());
        Seen<?> request = requestDeactivation(f, session);
        f.next().send(session.cell(), new Sm.DeactivateAccept(session.transaction(), List.of()));
        f.must("the accept stops T3390")
                .expectNo(session.own(Sm.DeactivateRequest.class), T3390.multipliedBy(2), request);
        session.showInactive("after the accept the context is inactive");
    }

    private static void deactivationByNetwork(Flow f) {
        Session session = Session.active(f, f.cellA());
        f.bench().defaults().remove(Defaults.Standard.ACCEPT_PDP_CONTEXT);
        session.deactivate("the MS accepts the deactivation");
        session.showInactive("after the deactivation the context is inactive");
    }

    private static void deactivationUnanswered(Flow f) {
        Session session = Session.ordered(f, f.cellA());
        Template<Sm.DeactivateRequest> request = session.own(Sm.DeactivateRequest.class);
        Seen<?> fifth = f.retransmissions(session.cell(), request, requestDeactivation(f, session), T3390, "T3390");
        f.must("at the fifth expiry of T3390 the MS gives up").expectNo(request, T3390.multipliedBy(3), fifth);
        session.showInactive("an MS that has given up has erased the context");
    }

    private static void deactivationCollision(Flow f) {
        Session session = Session.ordered(f, f.cellA());
        requestDeactivation(f, session);
        session.deactivate("the MS accepts the network's deactivation during its own");
        f.must("the collision stops T3390").expectNo(session.own(Sm.DeactivateRequest.class), T3390.multipliedBy(2));
    }

    private static void endedByDetach(Flow f) {
        Session session = Session.active(f, f.cellA());
        Cell a = session.cell();
        f.next().send(a, new Gmm.NetworkDetachRequest(false, DetachCases.REATTACH_REQUIRED, null));
        Seen<?> accept = f.must("the MS accepts the detach").expect(a, message(Gmm.NetworkDetachAccept.class));
        f.must("the MS attaches again").within(QUIET, accept).expect(a, f.attachWithPtmsi());
        f.completeAttach(a);
        // It should activate its context again, which only one that was ended needs.
        f.next().pause(f.pics(GsmPics.REPLY_WAIT));
        if (f.bench().mobile().pdpContexts().isEmpty()) {
            session.showInactive(f.ids().ptmsi2(), "a detach ends the PDP contexts");
        }
    }

    private static void unknownTransaction(Flow f) {
        Session session = Session.active(f, f.cellA());
        Sm.ActivateRequest own = session.request();
        // The same value, as if the network had begun the transaction.
        Sm.ActivateRequest other = new Sm.ActivateRequest(
                session.transaction(), own.nsapi(), own.llcSapi(), own.qos(), own.address(), List.of());
        new Session(
                        f,
                        session.cell(),
                        new Seen<>(session.asked().step(), session.asked().at(), other))
                .showInactive("the MS answers a message in an unknown transaction with cause 81");
        session.showActive("the MS's own context stays active");
    }

    private static void unknownMessage(Flow f) {
        Session session = Session.active(f, f.cellA());
        f.next().send(session.cell(), Octets.of(session.transaction() << 4 | 0x0A, 0x7E));
        f.must("the MS answers with SM STATUS and cause 97")
                .expect(session.cell(), session.own(Sm.Status.class).with("cause", Sm.Status::cause, UNKNOWN_MESSAGE));
        session.showActive("the context stays active");
    }
}
