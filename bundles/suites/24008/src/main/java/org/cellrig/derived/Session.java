package org.cellrig.derived;

import static org.cellrig.gsm.bench.Accept.pdpContextAccept;
import static org.cellrig.gsm.bench.Messages.activatePdpContextRequest;
import static org.cellrig.gsm.bench.Template.message;

import java.time.Duration;
import java.util.List;
import org.cellrig.gsm.bench.Cell;
import org.cellrig.gsm.bench.Identities;
import org.cellrig.gsm.bench.Seen;
import org.cellrig.gsm.bench.Step;
import org.cellrig.gsm.bench.Template;
import org.cellrig.gsm.codec.l3.Sm;
import org.cellrig.gsm.codec.l3.Transactional;
import org.cellrig.gsm.codec.wire.Octets;

/** A PDP context that the device has asked for, on a cell. */
record Session(Flow f, Cell cell, Seen<Sm.ActivateRequest> asked) {
    static final int REGULAR_DEACTIVATION = 36;

    private static final int INVALID_TRANSACTION = 81;
    /** For a device that cannot agree to what it is granted to say so. */
    private static final Duration SETTLING = Duration.ofSeconds(5);

    /** Has the device ask for a context. */
    static Session requested(Flow f, Cell cell) {
        Step order = f.next();
        if (!f.bench().mobile().pdpContexts().isEmpty()) {
            order.inconclusive("the device has activated a PDP context by itself; turn its mobile data off, and run the"
                    + " case again");
        }
        order.activatePdpContext();
        return new Session(f, cell, f.next().expect(cell, activatePdpContextRequest()));
    }

    /** The preamble, and an activation. */
    static Session ordered(Flow f, Cell cell) {
        return requested(f, f.registeredOn(cell)).accept();
    }

    /** The same, unless the device has activated a context by itself. */
    static Session active(Flow f, Cell cell) {
        f.registeredOn(cell);
        if (f.bench().mobile().pdpContexts().isEmpty()) {
            return requested(f, cell).accept();
        }
        f.bench().reading("The MS had activated a PDP context by itself, and that one is used.");
        Seen<?> now = f.next().mark();
        return new Session(
                f,
                cell,
                new Seen<>(
                        now.step(), now.at(), f.bench().mobile().pdpContexts().get(0)));
    }

    Sm.ActivateRequest request() {
        return asked.message();
    }

    /** As the network sends it. */
    int transaction() {
        return request().transaction() ^ Transactional.TO_ORIGINATOR;
    }

    Session accept() {
        f.next().send(cell, pdpContextAccept(request()));
        if (!isKept()) {
            f.next().inconclusive("the device has given the context up, as it may if the QoS is below its minimum");
        }
        return this;
    }

    /** Gives the device time to deactivate the context, and tells whether it has not. */
    boolean isKept() {
        f.next().pause(SETTLING);
        return f.bench().mobile().pdpContexts().contains(request());
    }

    /** A message of the device in this transaction. */
    <M extends Sm> Template<M> own(Class<M> kind) {
        return message(kind)
                .with("transaction identifier", Sm::transaction, request().transaction());
    }

    /** A request with another transaction and another NSAPI is for a second context. */
    Template<Sm.ActivateRequest> sameRequest() {
        return own(Sm.ActivateRequest.class)
                .with("NSAPI", Sm.ActivateRequest::nsapi, request().nsapi())
                .among(other -> other.transaction() == request().transaction()
                        || other.nsapi() == request().nsapi());
    }

    Sm.ModifyRequest modification(int llcSapi, Octets qos) {
        return new Sm.ModifyRequest(
                transaction(), pdpContextAccept(request()).radioPriority(), llcSapi, qos, List.of());
    }

    /** Only an active context has its deactivation accepted. */
    void showActive(String requirement) {
        deactivate(requirement + "; by 6.1.3.4.2 it accepts the deactivation of an active context");
    }

    void deactivate(String requirement) {
        f.next().send(cell, new Sm.DeactivateRequest(transaction(), REGULAR_DEACTIVATION, List.of()));
        f.must(requirement).expect(cell, own(Sm.DeactivateAccept.class));
    }

    /** 8.3.2: a message in a transaction that the device does not know brings cause 81. */
    void showInactive(Identities.Allocation ptmsi, String requirement) {
        f.reach(cell, ptmsi);
        Sm.ActivateAccept granted = pdpContextAccept(request());
        f.next().send(cell, modification(granted.llcSapi(), granted.qos()));
        f.must(requirement).expect(cell, own(Sm.Status.class).with("cause", Sm.Status::cause, INVALID_TRANSACTION));
    }

    void showInactive(String requirement) {
        showInactive(f.ids().ptmsi1(), requirement);
    }

    void ping(Cell on, int octets) {
        Template<?> reply = f.next().flow(on).ping(request(), octets);
        f.next().expect(on, reply);
    }
}
