package org.cellrig.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.cellrig.api.event.CaseResult;
import org.cellrig.api.event.Verdict;
import org.cellrig.api.pics.Pics;
import org.cellrig.api.rack.Quirk;
import org.cellrig.gsm.codec.identity.Arfcn;
import org.cellrig.gsm.codec.lapdm.LapdmFrame;
import org.cellrig.gsm.codec.rlcmac.RlcMac;
import org.cellrig.gsm.codec.wire.Octets;
import org.cellrig.gsm.phy.Block;
import org.cellrig.gsm.phy.ChannelType;
import org.cellrig.gsm.radio.Antenna;
import org.cellrig.gsm.radio.MobileModel;
import org.cellrig.testkit.Garbler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** The reference MS behind a path that damages its blocks, and no check sum that would stop them. */
class GarbledUplinkTest {
    private static final int ONE_IN = 10;
    private static final int SEEDS = 4;

    private final AtomicInteger damaged = new AtomicInteger();

    /** One that still spells a message is judged as the device's, so any verdict but ERROR may follow. */
    @Test
    void noBlockStopsTheNetwork() throws Exception {
        List<CaseResult> results =
                through((block, garbler) -> garbler.garble(block.octets().toArray()), null, Cellrig.ALL_CASES);
        assertThat(results)
                .extracting(CaseResult::outcome)
                .filteredOn(outcome -> outcome.verdict() == Verdict.ERROR)
                .isEmpty();
    }

    @Test
    void oneThatDoesNotDecodeIsAsGoodAsLost() throws Exception {
        List<CaseResult> results = through(GarbledUplinkTest::unreadable, null, Cellrig.ALL_CASES);
        // Enough losses in a row leave any case without a verdict.
        assertThat(results)
                .extracting(CaseResult::outcome)
                .filteredOn(outcome -> outcome.verdict() != Verdict.PASS)
                .allMatch(outcome -> outcome.verdict() == Verdict.INCONCLUSIVE)
                .hasSizeLessThan(results.size() / 10);
    }

    @ParameterizedTest
    @CsvSource({"44.2.7.3.1, no-cell-update", "20.22.31.2, no-location-update", "51.1.5.1.2, no-control-ack"})
    void noneHidesAFault(String id, String fault) throws Exception {
        assertThat(through((block, garbler) -> garbler.garble(block.octets().toArray()), fault, List.of(id)))
                .extracting(result -> result.outcome().verdict())
                .contains(Verdict.FAIL)
                .doesNotContain(Verdict.PASS, Verdict.ERROR);
    }

    private static byte[] unreadable(Block block, Garbler garbler) {
        ChannelType type = block.channel().type();
        while (true) {
            byte[] bytes = garbler.garble(block.octets().toArray());
            Octets octets = Octets.copyOf(bytes, 0, bytes.length);
            boolean readable = switch (type) {
                case PDCH -> RlcMac.decodeUplink(octets).message() != null;
                case RACH, ACCESS -> bytes.length == 1;
                case SACCH_4, SACCH_8, SACCH_F ->
                    bytes.length > 2 && LapdmFrame.decode(octets.from(2)).message() != null;
                default -> LapdmFrame.decode(octets).message() != null;
            };
            if (!readable) {
                return bytes;
            }
        }
    }

    /** The virtual rack takes the model that has been there longest, so the product's own has to step out. */
    private List<CaseResult> through(BiFunction<Block, Garbler, byte[]> damage, String fault, List<String> cases)
            throws Exception {
        MobileModel reference = Cellrig.service(MobileModel.class);
        ServiceComponentRuntime components = Cellrig.service(ServiceComponentRuntime.class);
        ComponentDescriptionDTO own = components.getComponentDescriptionDTO(
                FrameworkUtil.getBundle(reference.getClass()),
                reference.getClass().getName());
        ServiceRegistration<MobileModel> standIn = FrameworkUtil.getBundle(getClass())
                .getBundleContext()
                .registerService(MobileModel.class, new DamagedModel(reference, damage, damaged), null);
        try {
            components.disableComponent(own).getValue();
            List<CaseResult> results = LongStream.rangeClosed(1, SEEDS)
                    .parallel()
                    .mapToObj(seed -> Cellrig.run(cases, null, seed, fault, List.of()))
                    .flatMap(List::stream)
                    .toList();
            assertThat(damaged).hasPositiveValue();
            return results;
        } finally {
            components.enableComponent(own).getValue();
            standIn.unregister();
        }
    }

    private record DamagedModel(MobileModel model, BiFunction<Block, Garbler, byte[]> damage, AtomicInteger count)
            implements MobileModel {
        @Override
        public List<Quirk> faults() {
            return model.faults();
        }

        @Override
        public List<Quirk> variants() {
            return model.variants();
        }

        @Override
        public Mobile create(Pics pics, List<String> quirks, Surroundings around) {
            Random random = new Random(around.random().nextLong());
            Garbler garbler = new Garbler(random.nextLong());
            Antenna antenna = new Antenna() {
                @Override
                public double measure(Arfcn carrier) {
                    return around.antenna().measure(carrier);
                }

                @Override
                public void connect(Receiver receiver) {
                    around.antenna().connect(receiver);
                }

                @Override
                public void transmit(Block block, int dbm) {
                    Octets octets = block.octets();
                    if (random.nextInt(ONE_IN) == 0) {
                        byte[] bytes = damage.apply(block, garbler);
                        octets = Octets.copyOf(bytes, 0, bytes.length);
                        count.incrementAndGet();
                    }
                    around.antenna()
                            .transmit(new Block(block.channel(), block.direction(), block.frame(), octets), dbm);
                }
            };
            return model.create(
                    pics, quirks, new Surroundings(around.clock(), around.random(), antenna, around.serialOut()));
        }
    }
}
