package org.cellrig.monitor.rules;

import org.cellrig.gsm.codec.identity.Rai;
import org.cellrig.gsm.codec.identity.Signature;
import org.cellrig.gsm.codec.identity.Tlli;
import org.cellrig.gsm.codec.identity.Tmsi;
import org.cellrig.gsm.codec.l3.Gmm;
import org.cellrig.gsm.codec.l3.GprsTimer;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.monitor.track.Elements;
import org.cellrig.monitor.track.Event;
import org.cellrig.monitor.track.Kind;
import org.cellrig.monitor.track.Mobile;
import org.jspecify.annotations.Nullable;

/** What a mobile has been told by GMM, each part with the event that told it. */
final class GmmContext {

    /** A page is answered within this time, or not at all. */
    private static final double PAGE_SECONDS = 15;

    /** An attach or update that was accepted. {@code allocation} is the accept, or a later reallocation. */
    record Registration(
            Event request,
            Event event,
            Gmm.Accept accept,
            Event allocation,
            @Nullable Tmsi ptmsi,
            @Nullable Signature signature,
            Rai rai) {}

    final ReadyTimer ready;
    final Sessions sessions;
    Capabilities capabilities = Capabilities.UNKNOWN;

    /** It outlasts an update request, which must carry what it holds. */
    @Nullable
    Registration registration;

    /** An attach or update request that has no answer yet. */
    @Nullable
    Event request;

    /** The latest LLC frame from the mobile. */
    @Nullable
    Event lastFrame;

    /** A page by P-TMSI since that frame. */
    @Nullable
    Event page;

    /** The latest authentication that gave a key, and was answered. */
    @Nullable
    Event authentication;

    /** Whether the attach and every accept since are known to have lacked Cell Notification. */
    boolean neverNotified;

    private @Nullable Event challenge;

    /** A detach request of the mobile, not for switch-off, that has no answer yet. */
    private @Nullable Event detach;

    GmmContext(Mobile mobile, Device device) {
        sessions = new Sessions(mobile, device);
        ready = new ReadyTimer(device);
        ready.forget();
    }

    /** Null unless the mobile is surely in GMM-REGISTERED. */
    @Nullable
    Registration registered() {
        return request == null ? registration : null;
    }

    /** Whether the mobile passes over a detach for the attach that is going on (4.7.3.1.5). */
    boolean ignores(Event event) {
        return event.isReceived(Kind.DETACH_REQUEST)
                && request != null
                && request.kind() == Kind.ATTACH_REQUEST
                && (Causes.wantsReattach(event) || Causes.isForCircuits(event));
    }

    /** Whether it is registered, or in a procedure that a detach by the network would cross (4.7.4.1.4). */
    boolean isActive(Event event) {
        return registration != null
                || request != null
                || (detach != null && event.secondsAfter(detach) < RetransmissionRules.TIMER_SECONDS);
    }

    boolean isGsmOnly() {
        return capabilities.gsmOnly();
    }

    boolean isPaged(Event event) {
        return page != null && event.secondsAfter(page) < PAGE_SECONDS;
    }

    /** Whether a request is one that was on its way when its accept came. */
    boolean crossedAccept(Event event) {
        return registration != null
                && event.secondsAfter(registration.event()) < PAGE_SECONDS
                && event.content()
                        .octets()
                        .equals(registration.request().content().octets());
    }

    /** The READY timer value that an accept negotiates, if it or its request names one. */
    static @Nullable GprsTimer readyValue(Event request, Gmm.Accept accept) {
        if (accept.readyTimer() != null) {
            return accept.readyTimer();
        }
        if (request.message() instanceof Gmm.AttachRequest attach) {
            return attach.readyTimer();
        }
        return request.message() instanceof Gmm.RoutingAreaUpdateRequest update ? update.readyTimer() : null;
    }

    void repeated(Event event) {
        if (event.uplink()) {
            ready.maybeSent(event);
        }
    }

    void accept(Event event) {
        sessions.accept(event);
        if (event.uplink()) {
            acceptUplink(event);
            return;
        }
        switch (event.kind()) {
            case ATTACH_ACCEPT, UPDATE_ACCEPT -> accepted(event);
            case PTMSI_COMMAND -> reallocated(event);
            case ATTACH_REJECT, UPDATE_REJECT, AUTHENTICATION_REJECT, DETACH_REQUEST, PAGE_BY_IMSI -> {
                if (!ignores(event)) {
                    forget();
                }
            }
            case DETACH_ACCEPT -> detach = null;
            case PAGE_BY_PTMSI -> page = event;
            case AUTHENTICATION_REQUEST -> {
                challenge = event;
                authentication = null;
                stopIf((event.octet(3) & 7) == 1);
            }
            case IDENTITY_REQUEST -> stopIf((event.octet(2) & 0x70) == 0x10);
            default -> {}
        }
    }

    private void stopIf(boolean forceToStandby) {
        if (forceToStandby) {
            ready.mayStop();
        }
    }

    private void acceptUplink(Event event) {
        if (event.bearer() == Event.Bearer.LLC) {
            lastFrame = event;
            page = null;
            ready.sent(event);
        }
        switch (event.kind()) {
            case SEGMENT -> ready.maybeSent(event);
            case ATTACH_REQUEST -> {
                forget();
                ready.reset();
                neverNotified = true;
                request = event;
                if (event.message() instanceof Gmm.AttachRequest attach) {
                    capabilities =
                            Capabilities.UNKNOWN.with(attach.networkCapability(), attach.radioAccessCapability());
                }
            }
            case UPDATE_REQUEST -> {
                request = event;
                if (event.message() instanceof Gmm.RoutingAreaUpdateRequest update) {
                    capabilities = capabilities.with(Elements.find(event, 0x31), update.radioAccessCapability());
                }
            }
            case AUTHENTICATION_RESPONSE -> {
                boolean answers = challenge != null && challenge.octet(3) >> 4 == (event.octet(2) & 0xF);
                authentication = answers ? challenge : null;
            }
            case DETACH_REQUEST -> {
                forget();
                detach = (event.octet(2) & 8) == 0 ? event : null;
            }
            case GMM_STATUS -> {
                // It has refused no accept if its request is still open, or if it does not know the type (97).
                if (request == null && event.octet(2) != 97) {
                    forget();
                }
            }
            default -> {}
        }
    }

    private void accepted(Event event) {
        Event asked = request;
        Registration before = registration;
        if (asked == null
                && before != null
                && event.content().octets().equals(before.event().content().octets())) {
            return;
        }
        boolean attach = event.kind() == Kind.ATTACH_ACCEPT;
        if (asked == null
                || attach != (asked.kind() == Kind.ATTACH_REQUEST)
                || !(event.message() instanceof Gmm.Accept accept)) {
            forget();
            return;
        }
        Tmsi ptmsi = accept.ptmsi();
        if (ptmsi == null
                && asked.message() instanceof Gmm.AttachRequest given
                && given.identity() instanceof Tmsi own) {
            ptmsi = own;
        } else if (ptmsi == null && asked.tlli() != null && asked.tlli().value() < 0) {
            ptmsi = new Tmsi(Tlli.local(new Tmsi(asked.tlli().value())).value());
        }
        registration = new Registration(asked, event, accept, event, ptmsi, accept.signature(), accept.rai());
        request = null;
        neverNotified &= !accept.cellNotification();
        ready.accepted(event, readyValue(asked, accept), accept.forceToStandby());
    }

    private void reallocated(Event event) {
        // 8.5 and 10.3.1: the mobile passes over a command that is malformed.
        if (event.content().error() != null) {
            return;
        }
        Registration before = registered();
        Tmsi ptmsi = Elements.tmsiAt(event, 2);
        if (before == null || ptmsi == null || event.octet(14) < 0) {
            forget();
            return;
        }
        Octets signature = Elements.find(event, 0x19);
        registration = new Registration(
                before.request(),
                before.event(),
                before.accept(),
                event,
                ptmsi,
                signature == null ? before.signature() : Signature.LAYOUT.decode(signature),
                Rai.LAYOUT.decode(event.content().octets().slice(8, 14)));
        stopIf((event.octet(14) & 7) == 1);
    }

    private void forget() {
        detach = null;
        registration = null;
        request = null;
        authentication = null;
        neverNotified = false;
        ready.forget();
    }
}
