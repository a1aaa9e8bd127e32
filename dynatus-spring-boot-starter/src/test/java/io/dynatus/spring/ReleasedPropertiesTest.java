package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

@EnabledIfSystemProperty(named = "released", matches = ".+")
class ReleasedPropertiesTest {
    private static final String METADATA = "META-INF/spring-configuration-metadata.json";

    private static List<String> properties(Path metadata) {
        return new JsonMapper()
                .readTree(metadata)
                .get("properties")
                .valueStream()
                .map(each -> each.get("name").asString() + " = " + each.path("defaultValue"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "0.2.0"})
    void everyReleasedPropertyRemainsWithItsDefault(String version) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(
                Path.of(System.getProperty("released"), version, "dynatus-spring-boot-starter.jar"))) {
            assertThat(properties(Path.of("target/classes", METADATA))).containsAll(properties(jar.getPath(METADATA)));
        }
    }
}
