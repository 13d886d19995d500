package org.cellrig.labtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.cellrig.testkit.Finished;
import org.cellrig.testkit.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A virtual run starts without the daemon's libraries. */
class RemainingBundlesTest {

    @Test
    void aDeployedJarMayStillImportThem(@TempDir Path folder) throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", "com.example.publisher");
        headers.putValue("Export-Package", "com.example.publisher");
        headers.putValue("Import-Package", "org.eclipse.paho.client.mqttv3,org.zeromq");
        Path deploy = Files.createDirectory(folder.resolve("deploy"));
        new JarOutputStream(Files.newOutputStream(deploy.resolve("publisher.jar")), manifest).close();

        try (Product run = new Product(folder, "run", "smoke.attach", "--deploy", deploy, "--out", "run")) {
            Finished finished = run.finish();

            assertThat(finished.err()).contains("publisher.jar active");
            assertThat(finished.exitCode()).isZero();
        }
    }
}
