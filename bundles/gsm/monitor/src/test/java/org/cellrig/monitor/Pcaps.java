package org.cellrig.monitor;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cellrig.api.run.CaptureMonitor.Result;
import org.cellrig.gsm.capture.CapturedPacket;
import org.cellrig.gsm.capture.Dissector;
import org.cellrig.gsm.capture.Omissions;
import org.cellrig.monitor.rules.Device;
import org.cellrig.monitor.rules.MobileRules;
import org.cellrig.monitor.track.Tracker;
import org.cellrig.testkit.Trace;

/** Takes the captures of {@link Trace} apart, and judges what is left of them. */
final class Pcaps {

    private static final int FILE_HEADER = 24;
    private static final int RECORD_HEADER = 16;
    private static final int RAW_IP = 101;

    private Pcaps() {}

    static List<byte[]> packets(byte[] capture) {
        List<byte[]> packets = new ArrayList<>();
        int at = FILE_HEADER;
        while (at < capture.length) {
            int end = at + RECORD_HEADER + ByteBuffer.wrap(capture).getInt(at + 8);
            packets.add(Arrays.copyOfRange(capture, at, end));
            at = end;
        }
        return packets;
    }

    static boolean isUplink(byte[] packet) {
        return (packet[RECORD_HEADER + 20 + 8 + 4] & 0x40) != 0;
    }

    static List<String> violations(List<byte[]> packets) {
        List<String> found = new ArrayList<>();
        Device device = Device.of(Judging.DEFAULTS);
        Tracker tracker = new Tracker(mobile -> new MobileRules(mobile, device, event -> {}, finding -> {
            if (finding.result() == Result.VIOLATED) {
                found.add(finding.rule().id() + ": " + finding.reason());
            }
        }));
        Dissector dissector = new Dissector(new Omissions(), tracker::accept);
        long number = 0;
        for (byte[] packet : packets) {
            ByteBuffer record = ByteBuffer.wrap(packet);
            long nanos = record.getInt(0) * 1_000_000_000L + record.getInt(4) * 1000L;
            dissector.accept(new CapturedPacket(
                    ++number, nanos, RAW_IP, record.slice(RECORD_HEADER, packet.length - RECORD_HEADER)));
        }
        tracker.finish();
        return found;
    }
}
