package org.cellrig.monitor.track;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cellrig.gsm.codec.identity.Imsi;
import org.cellrig.gsm.codec.identity.MobileIdentity;
import org.cellrig.gsm.codec.identity.Tlli;
import org.cellrig.gsm.codec.identity.Tmsi;
import org.jspecify.annotations.Nullable;

/** Finds a mobile by any of its identities, and hands it its events. */
final class Mobiles {

    /** Each side of a mobile counts as one. */
    static final int CAPACITY = 4096;

    private static final int IDENTITIES = 8 * CAPACITY;

    /** No mobile is switched off and on, and attaches, as fast as this. */
    private static final long RESTART_NANOS = Duration.ofSeconds(3).toNanos();

    private record Key(boolean packet, Object identity) {}

    /** With the time of its latest message or page. The one that has been silent longest comes first. */
    private final Map<Mobile, Long> followed = new LinkedHashMap<>(16, 0.75f, true);

    private final Map<Key, Mobile> known = new LinkedHashMap<>(16, 0.75f, true);
    private final Function<Mobile, Follower> followers;
    private long forgotten;
    private long now;

    Mobiles(Function<Mobile, Follower> followers) {
        this.followers = followers;
    }

    Mobile create(String name) {
        Mobile mobile = new Mobile(name, followers);
        followed.put(mobile, now);
        if (followed.size() > CAPACITY) {
            Mobile eldest = followed.keySet().iterator().next();
            followed.remove(eldest);
            eldest.forget(now);
            forgotten++;
        }
        return mobile;
    }

    @Nullable
    Mobile find(Tlli tlli) {
        return find(new Key(true, identityOf(tlli)));
    }

    @Nullable
    Mobile findPacketSide(MobileIdentity identity) {
        return find(new Key(true, identity));
    }

    Mobile packetSide(Tlli tlli) {
        return findOrCreate(new Key(true, identityOf(tlli)), () -> "TLLI " + tlli);
    }

    Mobile circuitSide(MobileIdentity identity) {
        Mobile mobile = findOrCreate(new Key(false, identity), identity::toString);
        learn(mobile, false, identity);
        return mobile;
    }

    /** An ATTACH REQUEST may come under a TLLI that is new. */
    Mobile attaching(Tlli tlli, MobileIdentity identity) {
        Mobile mobile = findPacketSide(identity);
        if (mobile == null) {
            mobile = packetSide(tlli);
            if (identity instanceof Imsi && mobile.imsi != null) {
                mobile = create(identity.toString());
            }
        }
        bind(new Key(true, identityOf(tlli)), mobile);
        learn(mobile, true, identity);
        return mobile;
    }

    void learn(Mobile mobile, boolean packet, @Nullable MobileIdentity identity) {
        if (identity instanceof Imsi imsi) {
            mobile.imsi = imsi;
            mobile.subscriber().rename(imsi);
            bind(new Key(packet, imsi), mobile);
        } else if (identity instanceof Tmsi) {
            bind(new Key(packet, identity), mobile);
        }
    }

    void tell(Mobile mobile, Event event) {
        now = event.nanos();
        Long before = followed.get(mobile);
        if (before == null) {
            return;
        }
        if (event.bearer() != Event.Bearer.RADIO_BLOCK || event.kind() == Kind.PAGE_BY_IMSI) {
            followed.put(mobile, now);
        }
        if (event.isSent(Kind.ATTACH_REQUEST)
                && event.numbering() != Event.Numbering.NEXT
                && !event.repeat()
                && now - before > RESTART_NANOS) {
            mobile.doubt(event.frame(), "the mobile may have been switched off and on");
        }
        mobile.follower().accept(event);
    }

    void tellBothSides(Mobile circuitSide, Event event) {
        tell(circuitSide, event);
        Mobile byImsi = circuitSide.imsi == null ? null : findPacketSide(circuitSide.imsi);
        Mobile packetSide = byImsi == null ? circuitSide.packetSide : byImsi;
        if (packetSide != null && !packetSide.forgotten) {
            // The link may have carried its LLC frames.
            packetSide.shareLinkDoubt(circuitSide);
            packetSide.follower().acceptFromCircuit(event);
        }
    }

    void doubtCircuitSide(Imsi imsi, long frame, String reason) {
        Mobile mobile = find(new Key(false, imsi));
        if (mobile != null) {
            mobile.doubt(frame, reason);
        }
    }

    void doubtAll(long frame, String reason) {
        followed.keySet().forEach(mobile -> mobile.doubt(frame, reason));
    }

    long forgotten() {
        return forgotten;
    }

    void finish(long nanos) {
        followed.keySet().forEach(mobile -> mobile.follower().finish(nanos));
    }

    /** A local and a foreign TLLI both stand for their P-TMSI (TS 23.003 2.6). */
    private static Object identityOf(Tlli tlli) {
        return tlli.value() < 0 ? new Tmsi(tlli.value() | 0xC000_0000) : tlli;
    }

    private @Nullable Mobile find(Key key) {
        Mobile mobile = known.get(key);
        return mobile == null || mobile.forgotten ? null : mobile;
    }

    private Mobile findOrCreate(Key key, Supplier<String> name) {
        Mobile mobile = find(key);
        if (mobile == null) {
            mobile = create(name.get());
            bind(key, mobile);
        }
        return mobile;
    }

    private void bind(Key key, Mobile mobile) {
        known.put(key, mobile);
        if (known.size() > IDENTITIES) {
            known.remove(known.keySet().iterator().next());
        }
    }
}
