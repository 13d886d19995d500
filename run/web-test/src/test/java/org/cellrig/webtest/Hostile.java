package org.cellrig.webtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;

/** Text that would act if it were taken for markup, and what must be seen of it. */
final class Hostile {
    static final String MARKUP = "\"'><script>pwned=1</script><img src=x onerror=pwned=1>&amp;]]>";
    static final String TEXT = MARKUP + "\0\033[2J.";
    static final String SHOWN = MARKUP + "\\u0000\\u001b[2J.";

    private Hostile() {}

    /** On the run's page, in its report, and in its JUnit file. */
    static void requireAsText(Tab tab, Rack rack, String run, String... texts) throws Exception {
        for (String page : List.of("", "report.html")) {
            tab.open(rack.url("/runs/" + run + "/" + page));
            requireAsText(tab, ".case", texts);
        }
        Document junit = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(rack.run(run).resolve("junit.xml").toFile());
        assertThat(junit.getElementsByTagName("script").getLength()).isZero();
        assertThat(junit.getDocumentElement().getTextContent()).contains(texts);
    }

    static void requireAsText(Tab tab, String selector, String... texts) {
        Stream.of(texts).forEach(text -> tab.awaitText(selector, text));
        assertThat(tab.count("body script, img")).isZero();
        assertThat(tab.evaluate("typeof pwned").asText()).isEqualTo("undefined");
    }
}
