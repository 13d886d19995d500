package org.cellrig.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeededBundlesTest {
    @ParameterizedTest
    @CsvSource({
        "run, org.cellrig.daemon, false",
        "watch, org.cellrig.daemon, false",
        "watch, org.cellrig.mqtt, true",
        "serve, org.cellrig.daemon, true",
        "run, com.example.unlisted, true",
        "--help, org.cellrig.daemon, true",
        "serv, org.cellrig.daemon, true"
    })
    void aBundleStartsUnlessBothItAndTheCommandAreListedApart(String command, String bundle, boolean starts)
            throws IOException {
        assertThat(new NeededBundles(List.of(command)).includes(bundle)).isEqualTo(starts);
    }
}
