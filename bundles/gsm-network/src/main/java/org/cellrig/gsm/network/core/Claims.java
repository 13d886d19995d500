package org.cellrig.gsm.network.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.cellrig.api.time.Moment;
import org.cellrig.gsm.bench.Uplink;
import org.cellrig.gsm.codec.l3.AccessRequest;
import org.jspecify.annotations.Nullable;

/** The requests for a channel on which a verdict depends. */
public final class Claims {
    private final BooleanSupplier strangerHeard;
    private final List<Claim> all = new ArrayList<>();
    private final List<Claim> watched = new ArrayList<>();
    private final List<Claim> trusted = new ArrayList<>();

    Claims(BooleanSupplier strangerHeard) {
        this.strangerHeard = strangerHeard;
    }

    /** The first access in that time that would break a silence if it were the device's, and led to nothing. */
    public @Nullable Uplink unexplained(Moment from, Moment until) {
        return watched.stream()
                .filter(claim -> !claim.access().at().isBefore(from)
                        && !claim.access().at().isAfter(until))
                .filter(this::isAnonymous)
                .map(Claim::access)
                .findFirst()
                .orElse(null);
    }

    /** Whether a step has judged an access that is not yet known to be anybody's. */
    public boolean anyInQuestion() {
        return trusted.stream().anyMatch(this::isAnonymous);
    }

    /** Why the steps may have judged a stranger in place of the device. Only a failure is doubted without proof. */
    public @Nullable String doubt(boolean failed) {
        for (Claim claim : trusted) {
            String access = "the access at " + claim.access().at() + " (frame "
                    + claim.access().frame() + ")";
            if (claim.owner() == Subscriber.Owner.STRANGER) {
                return access + " was taken for the device's, and was another mobile's; run the case again";
            }
            if (failed && isAnonymous(claim) && strangerHeard.getAsBoolean()) {
                return access + " was taken for the device's, and another mobile was on the air; run the case again";
            }
        }
        return null;
    }

    Claim open(Uplink access, AccessRequest request) {
        Claim claim = new Claim(access, request.cause());
        all.add(claim);
        return claim;
    }

    /** It would break a silence. */
    void watch(Claim claim) {
        watched.add(claim);
    }

    /** A step judges it as the device's. */
    void trust(Claim claim) {
        trusted.add(claim);
    }

    private boolean isAnonymous(Claim claim) {
        return claim.owner() == Subscriber.Owner.UNKNOWN && all.stream().noneMatch(other -> other.explains(claim));
    }
}
