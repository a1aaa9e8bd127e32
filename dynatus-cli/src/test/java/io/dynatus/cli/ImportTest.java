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

    @Test
    void filesAreConvertedWithNoCallAndWhatIsLostIsNamed() {
        shell.write("infra/stack.yaml", """
                Parameters: {Stage: {Default: dev}}
                Resources:
                  Orders:
                    Type: AWS::DynamoDB::Table
                    Properties:
                      TableName: !Sub orders-${Stage}
                      KeySchema: [{AttributeName: id, KeyType: HASH}]
                      AttributeDefinitions: [{AttributeName: id, AttributeType: S}]
                      ProvisionedThroughput: {ReadCapacityUnits: 5, WriteCapacityUnits: 5}
                      TimeToLiveSpecification: {AttributeName: expires, Enabled: true}
                      KinesisStreamSpecification: {StreamArn: !ImportValue stream}
                  Reads:
                    Type: AWS::ApplicationAutoScaling::ScalableTarget
                    Properties:
                      ServiceNamespace: dynamodb
                      ResourceId: table/orders-prod
                      ScalableDimension: dynamodb:table:ReadCapacityUnits
                """);
        String command = "import --from=infra --placeholders.Stage=prod --endpoint=http://127.0.0.1:1 --out=clean";

        assertThat(shell.exits(1, command + " ordres")).contains("no table ordres", "orders-prod");
        assertThat(shell.folder.resolve("clean")).doesNotExist();
        assertThat(shell.exits(0, command)).contains("Left out, since KinesisStreamSpecification", "ignore-capacity");
        assertThat(shell.folder.resolve("clean/orders-prod.json"))
                .content()
                .contains("\"orders-prod\"", "expires", "ReadCapacityUnits")
                .doesNotContain("Kinesis");
        assertThat(shell.exits(0, "check clean")).contains("Tables: 1.");
        assertThat(shell.exits(1, command)).contains("these files exist");
    }

    @Test
    void convertedTerraformSaysWhatItIgnored() {
        shell.write("infra/main.tf", """
                resource "aws_dynamodb_table" "events" {
                  name         = "events"
                  billing_mode = "PAY_PER_REQUEST"
                  hash_key     = "$${tenant}"
                  tags         = { team = "shop" }
                  attribute {
                    name = "$${tenant}"
                    type = "S"
                  }
                  lifecycle {
                    ignore_changes = [tags]
                  }
                }
                """);

        assertThat(shell.exits(0, "import --from=infra/*.tf --out=clean")).contains("The source applies Tags");
        shell.exits(0, "apply clean");
        assertThat(shell.key("events")).isEqualTo("${tenant}");
    }
}
