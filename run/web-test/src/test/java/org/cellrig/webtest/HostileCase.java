package org.cellrig.webtest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.cellrig.api.instrument.Handset;
import org.cellrig.api.suite.Case;
import org.cellrig.gsm.bench.Bench;
import org.cellrig.gsm.bench.Cell;
import org.cellrig.gsm.bench.Scenario;
import org.cellrig.gsm.codec.l3.GprsCellOptions;

/** A case with hostile text wherever a case can put any. */
@Case(id = "hostile", title = "title " + Hostile.TEXT, limit = "2m")
public final class HostileCase implements Scenario {
    @Override
    public void run(Bench t) {
        Cell cell = t.cell("A", t.ids().rai1(), GprsCellOptions.NetworkMode.NMO_II);
        t.reading("reading " + Hostile.TEXT);
        t.step(1).activate(cell);
        t.step(2).switchOn(Handset.Mode.C, Handset.Mode.B);
        t.step("step " + Hostile.TEXT).expectNo("silence " + Hostile.TEXT, Duration.ofSeconds(30));
    }

    static byte[] bundle() throws IOException {
        String name = HostileCase.class.getName();
        Manifest manifest = new Manifest();
        Map.of(
                        "Manifest-Version",
                        "1.0",
                        "Bundle-ManifestVersion",
                        "2",
                        "Bundle-SymbolicName",
                        "hostile",
                        "DynamicImport-Package",
                        "*",
                        "Service-Component",
                        "case.xml")
                .forEach(manifest.getMainAttributes()::putValue);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest);
                InputStream code = HostileCase.class.getResourceAsStream("HostileCase.class")) {
            jar.putNextEntry(new JarEntry(name.replace('.', '/') + ".class"));
            code.transferTo(jar);
            jar.putNextEntry(new JarEntry("case.xml"));
            jar.write("""
                    <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0">
                    <implementation class="%s"/><service><provide interface="%s"/></service>
                    </scr:component>""".formatted(name, Scenario.class.getName()).getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }
}
