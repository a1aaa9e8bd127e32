package io.dynatus.internal.input.document;

import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocationsTest {
    @TempDir
    Path folder;

    private static List<String> names(ClassLoader loader, String location) {
        return new Locations(loader, "json|ya?ml")
                .find(location).stream()
                        .map(source -> source.name() + "=" + Text.read(source, 1))
                        .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsFilesInEveryClasspathRoot(boolean jarHasFolders) throws IOException {
        Path classes = folder.resolve("my classes");
        write(classes, "dynamo/a.json", "1");
        write(classes, "dynamo/.hidden.json", "no");
        write(classes, "dynamo/notes.txt", "no");
        Path jar = folder.resolve("my lib.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : jarHasFolders
                    ? List.of("dynamo/", "dynamo/sub/", "dynamo/sub/b c.YML")
                    : List.of("dynamo/sub/b c.YML")) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(name.endsWith("/") ? new byte[0] : new byte[] {'2'});
            }
        }
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL(), jar.toUri().toURL()}, null)) {
            assertThat(names(loader, "classpath:dynamo/")).containsExactly("dynamo/a.json=1", "dynamo/sub/b c.YML=2");
            assertThat(names(loader, "classpath:dynamo/*.json")).containsExactly("dynamo/a.json=1");
            assertThat(names(loader, "classpath*:/dynamo/**/b*")).containsExactly("dynamo/sub/b c.YML=2");
            assertThat(names(loader, "classpath:dynamo/a.json")).containsExactly("dynamo/a.json=1");
            assertThat(names(loader, classes.toUri().toString())).containsExactly(classes + "/dynamo/a.json=1");
            assertThatThrownBy(() -> names(loader, "s3://bucket/x")).hasMessageContaining("classpath: or file:");
        }
    }
}
