package io.dynatus.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

@EnabledIfSystemProperty(named = "released", matches = ".+")
class ReleasedGoalsTest {
    private static final String DESCRIPTOR = "META-INF/maven/plugin.xml";

    /** Each goal with its phase, and each parameter that a user may set, with its type, property and default. */
    private static List<String> usages(Path descriptor) throws Exception {
        XPath path = XPathFactory.newInstance().newXPath();
        List<String> usages = new ArrayList<>();
        try (InputStream xml = Files.newInputStream(descriptor)) {
            for (Node mojo : path.evaluateExpression("//mojo", new InputSource(xml), XPathNodes.class)) {
                String goal = path.evaluate("concat(/plugin/goalPrefix, ':', goal)", mojo);
                usages.add(goal + " in " + path.evaluate("phase", mojo));
                for (Node parameter :
                        path.evaluateExpression("parameters/parameter[editable='true']", mojo, XPathNodes.class)) {
                    String source = "configuration/" + path.evaluate("name", parameter);
                    usages.add(String.join(
                                    " ",
                                    goal,
                                    path.evaluate("concat(name, ' ', type)", parameter),
                                    path.evaluate(source, mojo),
                                    path.evaluate(source + "/@default-value", mojo))
                            .strip());
                }
            }
        }
        return usages;
    }

    @Test
    void everyReleasedGoalAndParameterRemains() throws Exception {
        try (FileSystem jar = FileSystems.newFileSystem(
                Path.of(System.getProperty("released"), "0.2.0", "dynatus-maven-plugin.jar"))) {
            List<String> promised = usages(jar.getPath(DESCRIPTOR));

            assertThat(promised).contains("dynatus:plan output java.io.File ${dynatus.output}");
            assertThat(usages(Path.of("target/classes", DESCRIPTOR))).containsAll(promised);
        }
    }
}
