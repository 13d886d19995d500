package org.cellrig.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.cellrig.testkit.OsmoTrxRack;
import org.cellrig.testkit.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The guide's steps through the real osmo-trx: the doctor, and then ciphered cases with the PICS that it drafts. */
class FirstRackBenchmark {

    @Test
    void everyLinkWorksAndCipheredCasesPass(@TempDir Path folder) throws IOException {
        try (OsmoTrxRack rack = new OsmoTrxRack(folder, "cell-c.cfg")) {
            // Timing is the subject of OsmoTrxBenchmark. Lost bursts are still counted, and void a FAIL.
            rack.addOption("late-run: 500");
            assertThat(outcome(rack.doctor("--write-pics", "pics.yaml"))).contains("Every link works");
            assertThat(outcome(rack.run("", "mm.cipher.a51", "mm.cipher.a53", "gmm.auth.gea3", "--pics", "pics.yaml")))
                    .containsPattern("PASS +mm.cipher.a51")
                    .containsPattern("PASS +mm.cipher.a53")
                    .containsPattern("PASS +gmm.auth.gea3");
        }
    }

    private static String outcome(Product command) {
        try (command) {
            String out = command.finishWithoutLimit().out();
            System.out.print(out);
            return out;
        }
    }
}
