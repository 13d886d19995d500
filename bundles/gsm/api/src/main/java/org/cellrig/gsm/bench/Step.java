package org.cellrig.gsm.bench;

import java.time.Duration;
import java.util.Optional;
import org.cellrig.api.instrument.Handset;
import org.cellrig.gsm.codec.identity.MobileIdentity;
import org.cellrig.gsm.codec.identity.Plmn;
import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.L3Message;
import org.cellrig.gsm.codec.wire.Octets;
import org.osgi.annotation.versioning.ProviderType;

/** A row of a clause's table. A call returns when its work is done, and not at all if it decides the verdict. */
@ProviderType
public interface Step {
    /** At the PIXIT's level, or below the best cell that is on. */
    void activate(Cell cell);

    void activate(Cell cell, double dbm);

    void setLevel(Cell cell, double dbm);

    void deactivate(Cell cell);

    /** Activates a cell below the others, or brings it back up, and lowers the others until it leads them. */
    void prefer(Cell cell);

    /** Raises a cell until it leads the others. */
    void raise(Cell cell);

    /** Gives power, sets the first of these modes that the device has, and orders an attach unless it is automatic. */
    void switchOn(Handset.Mode... modes);

    /** Gives power, sets mode B or A if the device has GPRS, and has it answer a call that rings. */
    void switchOnForCalls();

    /** By the button, or by removing power if the device has none. */
    void switchOff();

    /** Orders the device to ask for a PDP context. */
    void activatePdpContext();

    /** Like the orders below, it makes the verdict INCONCLUSIVE if the handset's driver has no such control. */
    void deactivatePdpContext();

    void orderAttach();

    /** Orders a GPRS detach that is not for switching off. */
    void orderDetach();

    void setMode(Handset.Mode mode);

    /** Selects a network in manual mode. The postamble returns to automatic mode. */
    void selectNetwork(Plmn network);

    void selectNetworkAutomatically();

    /** Leaves the device without power for 10 s. One that was switched off may finish its shutdown first. */
    void removePower();

    /** Switches every other cell off and this one on, so that the device must search for a network. */
    void switchTo(Cell cell);

    /**
     * Authenticates the device, and sets GEA3, GEA4 or, with 0, no ciphering. The verdict is INCONCLUSIVE if the answer
     * is not that of the PIXIT's key.
     */
    Seen<Gmm.AuthenticationRequest> authenticate(Cell cell, int gea);

    /** What the step sends is not ciphered, even while ciphering is on. */
    Step inClear();

    /** Ends the case, since its purpose cannot be shown. */
    void inconclusive(String reason);

    LinkStep link(Cell cell);

    FlowStep flow(Cell cell);

    /** Returns when the device has acknowledged the message. */
    void send(Cell cell, L3Message message);

    /** Sends any octets as the information of an LLC frame for GMM and SM. */
    void send(Cell cell, Octets message);

    /** Sends any octets as a whole LLC frame, FCS included. */
    void sendLlc(Cell cell, Octets frame);

    default void send(Cell cell, Accept accept) {
        send(cell, accept.build());
    }

    /** Pages for a TBF, in the device's paging group. It is repeated until the device answers. */
    void page(Cell cell, MobileIdentity identity);

    void pause(Duration length);

    /** Waits until a time after an earlier step, unless that has passed. */
    void pause(Duration length, Seen<?> after);

    /**
     * Waits until the device has not restarted its READY timer for so long. The wait begins again after a frame of
     * the device's own, and is INCONCLUSIVE if that more than doubles it.
     *
     * @return the moment of the last restart
     */
    Seen<?> pauseWithoutFrames(Duration length);

    /** The present moment, for a timer that starts with what the simulator did. */
    Seen<?> mark();

    /**
     * Checks that nothing which the template matches comes, be it a repeat or an invalid frame. Other lawful traffic
     * is served.
     */
    void expectNo(Template<?> template, Duration length);

    void expectNo(Template<?> template, Duration length, Seen<?> after);

    /**
     * Checks that no cell receives anything but background traffic. {@code what} is what the clause rules out. A
     * service that the device starts by itself is INCONCLUSIVE unless {@code what} names it, so prefer a template.
     */
    void expectNo(String what, Duration length);

    void expectNo(String what, Duration length, Seen<?> after);

    /** Limits a silence to these cells. */
    Step on(Cell... cells);

    /** Makes the verdict INCONCLUSIVE unless the device is surely READY now. */
    Step inReady();

    /**
     * The expected message shows that this frame left the device READY, so a later restart is INCONCLUSIVE. With
     * {@link #after}, a restart only excuses a message that is late.
     */
    Step readySince(Seen<?> frame);

    /** Makes the verdict INCONCLUSIVE unless the device is surely in STANDBY now, and throughout a silence. */
    Step inStandby();

    /** Names the requirement that a FAIL in this step breaks, in place of the template's. */
    Step citing(String requirement);

    /** Sets the deadline of the expectation. Without one, it is the PIXIT's wait for the last stimulus. */
    Step within(Duration length, Seen<?> after);

    /**
     * The message is due when this timer of the device runs out. Too early fails, as too late does. Besides the
     * tolerance, the time that the device needed to get a channel is allowed for.
     */
    Step after(Duration timer, Seen<?> start);

    /** Makes the verdict INCONCLUSIVE, not FAIL, if nothing at all comes. */
    Step orInconclusive(String reason);

    <T> Seen<T> expect(Cell cell, Template<T> template);

    /** Expects a message that a device sends only when it is switched off by its button. */
    void expectUnlessPowerRemoved(Cell cell, Template<?> template);

    void expectInAnyOrder(Awaited... all);

    /** Expects one of these, and returns the first that comes. */
    Seen<?> expectOneOf(Awaited... alternatives);

    /** Takes the message if it comes before the deadline, and before any message that a later step must take. */
    <T> Optional<Seen<T>> optional(Cell cell, Template<T> template);

    /** A message on a cell. */
    record Awaited(Cell cell, Template<?> template) {}
}
