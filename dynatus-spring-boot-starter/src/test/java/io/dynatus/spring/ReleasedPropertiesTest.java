package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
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

    @Test
    void everyReleasedPropertyRemainsWithItsDefault() throws IOException {
        try (FileSystem jar =
                FileSystems.newFileSystem(Path.of(System.getProperty("released"), "dynatus-spring-boot-starter.jar"))) {
            assertThat(properties(Path.of("target/classes", METADATA))).containsAll(properties(jar.getPath(METADATA)));
        }
    }
}
