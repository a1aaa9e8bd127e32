package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;

class ImportTest {
    private final Shell shell;

    ImportTest(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    private void live(String name, String key) {
        Shell.DB.createTable(table -> table.tableName(shell.prefix + name)
                .billingMode("PAY_PER_REQUEST")
                .keySchema(KeySchemaElement.builder()
                        .attributeName(key)
                        .keyType("HASH")
                        .build())
                .attributeDefinitions(AttributeDefinition.builder()
                        .attributeName(key)
                        .attributeType("S")
                        .build()));
    }

    @Test
    void oddNamesReadBack() {
        List<String> names = List.of(
                ".staging",
                "_staging",
                "...",
                "states.tf",
                "a.tfvars",
                "serverless",
                "nul",
                "x".repeat(255 - shell.prefix.length()),
                "x".repeat(200));
        names.forEach(name -> live(name, "${tenant}"));

        shell.exits(0, "import --out=live");

        assertThat(shell.exits(0, "validate live")).contains(names.size() + " of " + names.size());
    }

    @Test
    void aTableThatAnotherFileInTheFolderDefinesStopsTheImport() throws IOException {
        live("users", "id");
        live("orders", "id");
        Files.move(shell.folder.resolve(Shell.TABLES + "users.yaml"), shell.folder.resolve(Shell.TABLES + "all.yaml"));

        assertThat(shell.exits(1, "import --out=" + Shell.TABLES)).contains("all.yaml (users)");
        shell.write(Shell.TABLES + "broken.json", "{");
        assertThat(shell.exits(1, "import --out=" + Shell.TABLES)).contains("all.yaml (users)");
        assertThat(shell.folder.resolve(Shell.TABLES + "orders.json")).doesNotExist();
        assertThat(shell.exits(0, "import orders --out=" + Shell.TABLES)).contains("orders.json", "broken.json");
    }

    @Test
    void soDoesOneElsewhereInTheProjectIfThatReadsTheFolder() {
        live("users", "id");

        assertThat(shell.exits(1, "import --out=" + Shell.TABLES + "new/imported"))
                .contains("defined twice", "users.yaml");
        assertThat(shell.folder.resolve(Shell.TABLES + "new")).doesNotExist();
        shell.exits(0, "import --out=elsewhere");
    }
}
