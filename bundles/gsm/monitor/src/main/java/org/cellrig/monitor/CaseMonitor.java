package org.cellrig.monitor;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.cellrig.api.event.Entry;
import org.cellrig.api.pics.Pics;
import org.cellrig.api.run.CaptureMonitor;
import org.cellrig.gsm.capture.Dissector;
import org.cellrig.gsm.capture.Omissions;
import org.cellrig.gsm.capture.Tap;
import org.cellrig.gsm.codec.wire.Decoded;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.gsm.phy.Gsmtap;
import org.cellrig.monitor.rules.Device;
import org.cellrig.monitor.rules.MobileRules;
import org.cellrig.monitor.rules.Rule;
import org.cellrig.monitor.track.Tracker;
import org.osgi.service.component.annotations.Component;

/** Judges the capture of a case when the case has ended, so that a run in real time loses no time to it. */
@Component
public final class CaseMonitor implements CaptureMonitor {

    @Override
    public Watch watch(Pics pics) {
        return new Packets(Device.of(pics));
    }

    @Override
    public List<String> rules() {
        return Stream.of(Rule.values()).map(Rule::id).toList();
    }

    private static final class Packets implements Watch {
        private record Packet(int frame, long nanos, String hex) {}

        private final Device device;
        private final List<Packet> packets = new ArrayList<>();

        Packets(Device device) {
            this.device = device;
        }

        @Override
        public void accept(Entry entry) {
            if (entry.event() instanceof org.cellrig.api.event.Event.CaseStarted) {
                packets.clear();
            } else if (entry.event() instanceof org.cellrig.api.event.Event.Packet packet) {
                packets.add(new Packet(packet.frame(), entry.at().nanos(), packet.hex()));
            }
        }

        @Override
        public List<CaptureMonitor.Finding> findings() {
            return judge(false);
        }

        @Override
        public List<CaptureMonitor.Finding> everyFinding() {
            return judge(true);
        }

        private List<CaptureMonitor.Finding> judge(boolean every) {
            List<org.cellrig.monitor.rules.Finding> found = new ArrayList<>();
            Tracker tracker = new Tracker(mobile -> new MobileRules(mobile, device, event -> {}, found::add, every));
            Dissector dissector = new Dissector(new Omissions(), tracker::accept);
            for (Packet packet : packets) {
                byte[] octets = HexFormat.of().parseHex(packet.hex());
                Gsmtap gsmtap = Decoded.of("GSMTAP", Octets.copyOf(octets, 0, octets.length), Gsmtap.LAYOUT)
                        .message();
                if (gsmtap != null) {
                    dissector.accept(new Tap(packet.frame(), packet.nanos(), gsmtap));
                }
            }
            tracker.finish();
            return found.stream()
                    .map(finding -> new CaptureMonitor.Finding(
                            finding.rule().id(),
                            finding.rule().clause(),
                            finding.result(),
                            finding.mobile().name(),
                            finding.frames(),
                            finding.reason()))
                    .toList();
        }
    }
}
