package org.cellrig.derived;

import static org.cellrig.derived.Timers.T3311;
import static org.cellrig.gsm.bench.Accept.attachAccept;
import static org.cellrig.gsm.bench.Accept.routingAreaUpdateAccept;
import static org.cellrig.gsm.bench.Messages.attachComplete;
import static org.cellrig.gsm.bench.Messages.pageResponse;
import static org.cellrig.gsm.bench.Messages.routingAreaUpdateComplete;
import static org.cellrig.gsm.bench.Template.message;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.cellrig.api.instrument.Handset;
import org.cellrig.api.pics.PicsKey;
import org.cellrig.gsm.bench.Accept;
import org.cellrig.gsm.bench.Bench;
import org.cellrig.gsm.bench.Cell;
import org.cellrig.gsm.bench.CellProfile;
import org.cellrig.gsm.bench.Defaults;
import org.cellrig.gsm.bench.Identities;
import org.cellrig.gsm.bench.MobileContext;
import org.cellrig.gsm.bench.Preamble;
import org.cellrig.gsm.bench.Seen;
import org.cellrig.gsm.bench.Step;
import org.cellrig.gsm.bench.Template;
import org.cellrig.gsm.codec.identity.MobileIdentity;
import org.cellrig.gsm.codec.identity.Rai;
import org.cellrig.gsm.codec.identity.Tmsi;
import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.GmmValues;
import org.cellrig.gsm.codec.l3.GprsCellOptions;
import org.cellrig.gsm.codec.l3.L3Message;
import org.cellrig.gsm.codec.l3.Rr;
import org.cellrig.gsm.pics.GsmPics;
import org.cellrig.gsm.pics.Release;

/** One run of a case. It numbers the steps, and has the exchanges that many cases share. */
final class Flow {
    private static final int TRANSMISSIONS = 5;

    private final Bench bench;
    private final String clause;
    private final Domain domain;
    private final Handset.Mode[] modes;
    private int steps;

    Flow(Bench bench, String clause, Domain domain, List<Handset.Mode> modes) {
        this.bench = bench;
        this.clause = clause;
        this.domain = domain;
        this.modes = modes.toArray(Handset.Mode[]::new);
    }

    Bench bench() {
        return bench;
    }

    Identities ids() {
        return bench.ids();
    }

    Domain domain() {
        return domain;
    }

    <T> T pics(PicsKey<T> key) {
        return bench.pics().get(key);
    }

    boolean isAtLeast(Release release) {
        return pics(GsmPics.RELEASE).isAtLeast(release);
    }

    Step next() {
        return bench.step(++steps);
    }

    /** A step that checks a requirement of the case's own clause. */
    Step must(String requirement) {
        return must(clause, requirement);
    }

    Step must(String otherClause, String requirement) {
        return next().citing("TS 24.008 " + otherClause + ": " + requirement);
    }

    Cell cell(String name, Rai rai, CellProfile.Feature... features) {
        CellProfile.Feature[] all = Stream.concat(
                        Stream.of(features),
                        domain == Domain.CIRCUITS ? Stream.of(CellProfile.Feature.CIRCUIT_ONLY) : Stream.empty())
                .toArray(CellProfile.Feature[]::new);
        return bench.cell(
                name,
                rai,
                domain == Domain.BOTH ? GprsCellOptions.NetworkMode.NMO_I : GprsCellOptions.NetworkMode.NMO_II,
                CellProfile.with(all));
    }

    Cell cellA(CellProfile.Feature... features) {
        return cell("A", ids().rai1(), features);
    }

    /** In another routing area, and for the circuit domain in another location area. */
    Cell cellB(CellProfile.Feature... features) {
        return cell("B", domain == Domain.GPRS ? ids().rai4() : ids().otherLocationArea(), features);
    }

    Preamble preamble(Cell cell) {
        return bench.preamble(cell, modes);
    }

    /** The preamble for a device that has P-TMSI-1 or the TMSI, as the domain needs. */
    Cell registeredOn(Cell cell) {
        if (domain == Domain.CIRCUITS) {
            preamble(cell).updated();
        } else {
            preamble(cell).attachedWith(ids().ptmsi1());
        }
        return cell;
    }

    /** The preamble for a stored P-TMSI-1, and the first steps of an attach with it. */
    Seen<Gmm.AttachRequest> requestAttach(Cell cell) {
        preamble(cell).switchedOffWith(ids().ptmsi1());
        next().activate(cell);
        switchOn();
        return must("4.7.3.1.1", "the MS asks for an attach with the P-TMSI that it holds")
                .expect(cell, attachWithPtmsi());
    }

    Template<Gmm.AttachRequest> attachWithPtmsi() {
        return Requests.attach(domain, ids().ptmsi1().value());
    }

    Template<Gmm.AttachRequest> attachAfresh() {
        return Requests.afresh(Requests.attach(domain, ids().imsi()));
    }

    /** Sends an accept that allocates an identity, and returns its COMPLETE. */
    Seen<?> complete(Cell cell, Accept accept) {
        next().send(cell, accept);
        return expectComplete(cell, accept);
    }

    Seen<?> expectComplete(Cell cell, Accept accept) {
        Template<?> complete =
                accept.build() instanceof Gmm.AttachAccept ? attachComplete() : routingAreaUpdateComplete();
        return next().expect(cell, complete);
    }

    /** The accepts allocate P-TMSI-2, and in network mode I a TMSI. */
    Seen<?> completeAttach(Cell cell) {
        return complete(cell, allocating(attachAccept(cell.rai())));
    }

    Seen<?> completeUpdate(Cell cell) {
        return complete(cell, allocating(routingAreaUpdateAccept(cell.rai())));
    }

    /** Makes a cell in another area the best, and returns the update request there. */
    Seen<Gmm.RoutingAreaUpdateRequest> requestUpdate(Cell from, Cell to) {
        next().prefer(to);
        GmmValues.UpdateType type =
                domain == Domain.BOTH ? GmmValues.UpdateType.COMBINED_UPDATING : GmmValues.UpdateType.RA_UPDATING;
        return must(
                        domain == Domain.BOTH ? "4.7.5.2.1" : "4.7.5.1.1",
                        "in a new routing area the MS asks for an update")
                .expect(to, Requests.update(type, from.rai()));
    }

    /** Expects the second to the fifth transmission, and returns the last. */
    Seen<?> retransmissions(Cell cell, Template<?> request, Seen<?> first, Duration timer, String name) {
        Seen<?> last = first;
        for (int i = 1; i < TRANSMISSIONS; i++) {
            last = must("at each of the first four expiries of " + name + " the request is sent again")
                    .after(timer, last)
                    .expect(cell, request);
        }
        return last;
    }

    /** Rejects a request with "network failure" until it has been made so many times, and returns the last reject. */
    Seen<?> failAttempts(Cell cell, Template<?> request, L3Message reject, int attempts) {
        for (int attempt = 1; ; attempt++) {
            Step step = next();
            step.send(cell, reject);
            Seen<?> rejected = step.mark();
            if (attempt == attempts) {
                return rejected;
            }
            must("while the attempt counter is below 5, the MS tries again after T3311")
                    .after(T3311, rejected)
                    .expect(cell, request);
        }
    }

    void answersPage(Cell cell, Identities.Allocation ptmsi, String requirement) {
        next().page(cell, ptmsi.value());
        must(requirement).expect(cell, pageResponse(ptmsi));
    }

    /** An attach that the device starts by itself meanwhile is left unanswered. */
    void ignoresPage(Cell cell, Tmsi ptmsi, String requirement) {
        bench.background().tolerate(Gmm.AttachRequest.class);
        next().page(cell, ptmsi);
        must(requirement)
                .expectNo(
                        Template.llcFrame("page response"),
                        pics(GsmPics.REPLY_WAIT).multipliedBy(2));
    }

    /** Pages for a connection, which stays open. */
    Seen<Rr.PagingResponse> connect(Cell cell, MobileIdentity identity, String requirement) {
        next().link(cell).page(identity);
        return must(requirement).expect(cell, Requests.pagingResponse(identity));
    }

    /** As a network must before it sends anything, pages a device that may be in STANDBY. */
    void reach(Cell cell, Identities.Allocation ptmsi) {
        Step step = next();
        if (bench.mobile().state() != MobileContext.State.READY) {
            step.page(cell, ptmsi.value());
            step.expect(cell, pageResponse(ptmsi));
        }
    }

    void switchOn() {
        if (domain == Domain.CIRCUITS) {
            // The case answers the update itself.
            bench.defaults().remove(Defaults.Standard.ACCEPT_LOCATION_UPDATE);
            next().switchOnForCalls();
        } else {
            next().switchOn(modes);
        }
    }

    /** Switches off a device that is not attached for GPRS. */
    void switchOff() {
        Step step = next();
        step.switchOff();
        step.removePower();
    }

    /** Whether it detaches is not judged. */
    void switchOff(Cell attachedOn) {
        Step step = next();
        step.switchOff();
        if (pics(GsmPics.SWITCH_OFF_BUTTON)) {
            step.optional(attachedOn, message(Gmm.DetachRequest.class));
        }
        step.removePower();
    }

    private Accept allocating(Accept accept) {
        accept.allocate(ids().ptmsi2());
        return domain == Domain.BOTH ? accept.combined(pics(GsmPics.TMSI_2)) : accept;
    }
}
