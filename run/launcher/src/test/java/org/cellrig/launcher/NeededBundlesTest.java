package org.cellrig.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeededBundlesTest {

    @ParameterizedTest
    @CsvSource({
        "run, cellrig-daemon-0.1.0-SNAPSHOT.jar, false",
        "watch, cellrig-daemon-0.1.0.jar, false",
        "watch, cellrig-mqtt-0.1.0.jar, true",
        "serve, cellrig-daemon-0.1.0.jar, true",
        "run, unlisted-1.0.jar, true",
        "--help, cellrig-daemon-0.1.0.jar, true",
        "serv, cellrig-daemon-0.1.0.jar, true",
        "run, cellrig-jfw-50pa-0.1.0.jar, false",
        "run smoke.attach --rack a.yaml, cellrig-jfw-50pa-0.1.0.jar, true",
        "run --rack=a.yaml, cellrig-jfw-50pa-0.1.0.jar, true",
        "judge a.pcap, cellrig-suite-24008-0.1.0.jar, false",
        "judge a.pcap --pics p.yaml, cellrig-suite-24008-0.1.0.jar, true"
    })
    void aBundleStartsUnlessItsGroupIsNotAmongThoseOfTheCall(String call, Path jar, boolean starts) throws IOException {
        assertThat(new NeededBundles(List.of(call.split(" "))).includes(jar)).isEqualTo(starts);
    }
}
