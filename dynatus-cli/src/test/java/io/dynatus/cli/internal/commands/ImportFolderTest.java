package io.dynatus.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportFolderTest {
    @Test
    void fileNamesDifferInMoreThanCase(@TempDir Path live) throws IOException {
        Files.createFile(live.resolve("USERS.json"));
        try (ImportFolder folder = new ImportFolder(live)) {
            assertThat(folder.write(new TreeMap<>(Map.of("Users", "", "users", "", "con.a", ""))))
                    .containsExactly("Users-2.json", "con_.a.json", "users-3.json");
        }
    }
}
