package org.cellrig.gsm.network.steps;

import static java.util.Objects.requireNonNull;

import org.cellrig.gsm.codec.identity.Imsi;
import org.cellrig.gsm.codec.identity.MobileIdentity;
import org.cellrig.gsm.codec.identity.Tmsi;
import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.Mm;
import org.cellrig.gsm.network.log.LogEntry;
import org.cellrig.gsm.pics.GsmPics;
import org.jspecify.annotations.Nullable;

/**
 * What was arranged in a device that was then switched off. Only its next request shows whether that took effect, so a
 * step that fails on this request does not blame the device for it.
 */
public final class InitialCondition {
    private static final String ADVICE =
            "It may write its SIM only at an orderly shutdown; if it can be switched off by a command, declare "
                    + GsmPics.SWITCH_OFF_BUTTON.name();

    private @Nullable MobileIdentity stored;
    private boolean cycled;
    private @Nullable LogEntry attach;
    private @Nullable LogEntry locationUpdate;
    private boolean confirmed;
    private boolean switchedOn;

    /** By a preamble. {@code sure}: the device has acknowledged the identity, and was shut down in good order. */
    public void arranged(MobileIdentity identity, boolean sure) {
        powerCycled(sure);
        stored = identity;
    }

    /** By a step. */
    public void powerCycled(boolean orderly) {
        stored = null;
        cycled = true;
        attach = null;
        locationUpdate = null;
        confirmed = orderly;
        switchedOn = false;
    }

    public void switchedOn() {
        switchedOn = true;
    }

    void received(LogEntry entry) {
        if (attach == null && entry.uplink().find(Gmm.AttachRequest.class) != null) {
            attach = entry;
        } else if (locationUpdate == null && entry.uplink().find(Mm.LocationUpdatingRequest.class) != null) {
            locationUpdate = entry;
        }
    }

    /** Why no request may have come. */
    @Nullable
    String explainSilence() {
        if (!cycled
                || !switchedOn
                || attach != null
                || (stored == null && locationUpdate != null && locationUpdate.isTaken())) {
            return null;
        }
        return (stored == null
                        ? "the device does not register after its power cycle. It has probably stayed on, so"
                                + " that what it was told"
                        : "the device attached in the preamble, and does not after its power cycle. It has"
                                + " probably stayed on, so that" + " what the preamble told it")
                + " is still in force; take its battery and USB supply away";
    }

    /** Why this request may be the wrong one. */
    @Nullable
    String explain(LogEntry entry) {
        if (!cycled || confirmed) {
            return null;
        }
        if (attach == null && entry.uplink().find(Gmm.RoutingAreaUpdateRequest.class) != null) {
            return "after its power was cut, the device is still attached: it sends " + entry.cite()
                    + ". It has probably stayed on; take its battery and USB supply away";
        }
        if (stored == null) {
            return entry.equals(attach) || entry.equals(locationUpdate)
                    ? "after its power was cut, the device sends " + entry.cite()
                            + ", which does not fit what it was told. " + ADVICE
                    : null;
        }
        MobileIdentity given = entry.equals(attach)
                ? requireNonNull(entry.uplink().find(Gmm.AttachRequest.class)).identity()
                : stored;
        return (given instanceof Imsi || given instanceof Tmsi) && !given.equals(stored)
                ? "the preamble did not take effect: the device attaches with " + given + ", not " + stored + ". "
                        + ADVICE
                : null;
    }
}
