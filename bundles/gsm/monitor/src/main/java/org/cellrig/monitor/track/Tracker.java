package org.cellrig.monitor.track;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.cellrig.gsm.capture.Layer;
import org.cellrig.gsm.capture.Line;
import org.cellrig.gsm.capture.Tap;
import org.cellrig.gsm.codec.identity.Arfcn;
import org.cellrig.gsm.codec.l3.Rr;
import org.cellrig.gsm.codec.l3.SystemInformation;
import org.cellrig.gsm.codec.lapdm.LapdmFrame;
import org.cellrig.gsm.codec.llc.LlcFrame;
import org.cellrig.gsm.codec.wire.Decoded;
import org.cellrig.gsm.phy.Gsmtap;
import org.jspecify.annotations.Nullable;

/** Takes the lines of a capture, and gives each mobile's events to a follower of its own. */
public final class Tracker {

    /** Captures that were merged may be out of order by this much. More is a new capture, or a clock that was set. */
    private static final long DISORDER_NANOS = Duration.ofSeconds(5).toNanos();

    private final CipheredFrames cipheredFrames = new CipheredFrames(this::acceptFrame);
    private final Cells cells = new Cells();
    private final Tbfs tbfs = new Tbfs(cells);
    private final Mobiles mobiles;
    private final Pages pages;
    private final PacketChannels packetChannels;
    private final DedicatedChannels dedicatedChannels;
    private final PhoneLog log;

    /** An LLC frame, until it is known whether a message follows it. */
    private @Nullable Line llc;

    private long unattributed;
    private long nanos;

    public Tracker(Function<Mobile, Follower> followers) {
        mobiles = new Mobiles(followers);
        Frames frames = new Frames(mobiles);
        pages = new Pages(mobiles, cells);
        packetChannels = new PacketChannels(mobiles, cells, tbfs, frames, pages);
        dedicatedChannels = new DedicatedChannels(mobiles, cells, tbfs, frames);
        log = new PhoneLog(mobiles);
    }

    /** All lines of the packets so far have come. */
    public void endPacket() {
        completeFrame(null);
    }

    /** A packet of 3G or 4G, which gives no line. */
    public void sawLaterGeneration(long frame) {
        endPacket();
        log.sawOtherTechnology(frame);
    }

    public void finish() {
        endPacket();
        cipheredFrames.release();
        mobiles.finish(nanos);
    }

    /** What the lines hold and the rules did not see. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (unattributed > 0) {
            notes.add("LLC frames not judged because no TLLI or assignment tells whose they are: " + unattributed);
        }
        if (mobiles.forgotten() > 0) {
            notes.add("mobiles no longer followed, to make room for others: " + mobiles.forgotten());
        }
        return notes;
    }

    public void accept(Line line) {
        Tap tap = line.tap();
        if (llc != null && llc.tap().number() != tap.number()) {
            endPacket();
        }
        if (tap.nanos() < nanos - DISORDER_NANOS) {
            mobiles.doubtAll(tap.number(), "time runs backwards at frame " + tap.number());
        }
        nanos = tap.nanos();
        if (llc != null && line.layer() == Layer.L3) {
            completeFrame(line.decoded());
            return;
        }
        completeFrame(null);
        if (line.layer() != Layer.LLC) {
            cipheredFrames.release();
        }
        switch (line.layer()) {
            case RLCMAC -> packetChannels.acceptBlock(line);
            case LLC -> llc = line;
            case LAPDM -> {
                if (line.decoded().message() instanceof LapdmFrame frame && !tap.isOnSacch()) {
                    dedicatedChannels.acceptFrame(line, frame);
                }
            }
            case L3 -> acceptMessage(line);
        }
    }

    private void completeFrame(@Nullable Decoded<?> message) {
        Line line = llc;
        if (line == null) {
            return;
        }
        llc = null;
        Decoded<?> decoded = line.decoded();
        LlcFrame frame = decoded.message() instanceof LlcFrame readable ? readable : null;
        Decoded<LlcFrame> typed =
                new Decoded<>(decoded.name(), decoded.octets(), frame, decoded.error(), decoded.flaws());
        cipheredFrames.accept(line.tap(), typed, message);
    }

    private void acceptFrame(CipheredFrames.Frame frame) {
        if (!packetChannels.acceptFrame(frame)
                && !dedicatedChannels.hasUnpacked(frame.llc().octets())) {
            unattributed++;
        }
    }

    private void acceptMessage(Line line) {
        Gsmtap gsmtap = line.tap().gsmtap();
        int channel = gsmtap.subType();
        boolean common = channel >= Gsmtap.BCCH && channel <= Gsmtap.PCH;
        if (common && gsmtap.type() == Gsmtap.UM) {
            acceptCommon(line);
        } else if (gsmtap.type() != Gsmtap.UM || (gsmtap.frame() == 0 && dedicatedChannels.wasUnnumbered())) {
            // A phone's log has bare messages, or ones in a UI frame that the tool made up.
            if (!common) {
                log.accept(line);
            }
        } else if (!line.tap().isOnSacch()) {
            dedicatedChannels.acceptMessage(line);
        }
    }

    private void acceptCommon(Line line) {
        Tap tap = line.tap();
        Object message = line.decoded().message();
        if (tap.gsmtap().uplink()) {
            dedicatedChannels.acceptAccessBurst(line);
        } else if (message instanceof Rr.ImmediateAssignment assignment) {
            Arfcn carrier = assignment.channel().arfcn();
            if (carrier != null) {
                cells.assigned(tap, carrier.number());
                tbfs.assign(tap, assignment, carrier.number());
            }
            if (carrier != null && !assignment.tbf()) {
                dedicatedChannels.assign(tap, assignment, carrier.number());
            }
        } else if (message instanceof SystemInformation) {
            cells.accept(tap, message);
        } else {
            pages.accept(line);
        }
    }
}
