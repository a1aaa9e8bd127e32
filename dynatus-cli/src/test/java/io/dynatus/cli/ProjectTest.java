package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.cli.internal.project.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbPartitionKey;

class ProjectTest {
    private final Shell shell;

    ProjectTest(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @DynamoDbBean
    public static class Customer {
        private String id;

        @DynamoDbPartitionKey
        public String getId() {
            return id;
        }

        public void setId(String id) {
            this.id = id;
        }
    }

    @Test
    void anOptionBeatsTheEnvironmentWhichBeatsAProfileWhichBeatsTheDefaults() {
        shell.configure("---\nspring.config.activate.on-profile: stage | test\ndynatus.tablePrefix: doc_\n");
        shell.write(
                Project.RESOURCES + "/application-prod.properties",
                "team=shop\ndynatus.table-prefix=${team}_${zone:eu}_");

        assertThat(shell.exits(0, "check")).contains(shell.prefix + "users");
        assertThat(shell.exits(0, "check --profile=test")).contains("doc_users");
        assertThat(shell.exits(0, "check --profile=prod")).contains("shop_eu_users");
        shell.environment.put("DYNATUS_TABLEPREFIX", "env_");
        assertThat(shell.exits(0, "check --profile=prod")).contains("env_users");
        assertThat(shell.exits(0, "check --table-prefix=own_")).contains("own_users");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "table-suffix: ${ZONE}|check|${ZONE} has no value",
                "table-suffix: @zone@|check|the build fills it in",
                "on-key-chnage: copy|check|on-key-change",
                "entity-packages: example|plan|--classpath",
                "backup: false|check --profile=prdo|profile prdo",
                "backup: false|check --project=src|--project",
                "backup: false|check --profile=prdo --format=json|{\"error\":",
                "backup: false|check --timeout=soon|such as 30s",
                "backup: false|check --tabel-prefix=a|--table-prefix",
                "backup: false|apply --plan=none.json|none.json",
                "backup: [|check|not valid YAML"
            })
    void aMistakeIsNamed(String setting, String command, String message) {
        shell.configure("  " + setting);

        assertThat(shell.exits(1, command)).contains(message);
    }

    @Test
    void aProjectOnItsEmbeddedEngineIsNotSentToAws() {
        shell.write(Project.RESOURCES + "/application.yaml", "dynatus.embedded.enabled: true");
        shell.environment.put("AWS_ENDPOINT_URL", "http://127.0.0.1:1");

        assertThat(shell.exits(1, "apply")).contains("embedded engine", "--profile");
    }

    @Test
    void classesDefineTablesAndTheBuildsCopyOfTheFilesDoesNot() {
        shell.configure("  entity-packages: io.dynatus.cli");
        shell.write("target/classes/dynamo/users.yaml", "stale");

        assertThat(shell.exits(0, "check --classpath=target/classes")).contains("customer", "users", "Tables: 2");
    }

    @Test
    void anotherModulesDefinitionsCountEvenUnderTheSameFileName() throws IOException {
        shell.table("customers", "id", "");
        Path model = Files.createDirectories(shell.folder.resolve("model/target/classes/dynamo"));
        Files.move(shell.folder.resolve(Shell.TABLES + "customers.yaml"), model.resolve("users.yaml"));
        shell.write("target/classes/dynamo/deleted.yaml", "stale");
        shell.write("unusual/dynamo/users.yaml", Files.readString(shell.folder.resolve(Shell.TABLES + "users.yaml")));

        String classpath = String.join(File.pathSeparator, "target/classes", "unusual", "model/target/classes");

        assertThat(shell.exits(0, "check --classpath=" + classpath)).contains("customers", "Tables: 2");
    }

    @Test
    void oneFileIsCheckedWithoutTheConsentOfOthers() {
        shell.table("orders", "id", "Tags: {stage: '${stage}'}");
        shell.configure("  tables.users.on-key-change: copy");

        assertThat(shell.exits(1, "check " + Shell.TABLES + "orders.yaml")).contains("orders.yaml, line 4");
        assertThat(shell.exits(0, "check " + Shell.TABLES + "orders.yaml --placeholders.stage=a --format=json"))
                .contains("\"valid\":true", "\"count\":1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "diff", "plan", "validate", "apply", "import", "history", "resolve", "serve"})
    void eachCommandHasAnExampleAndCompletes(String command) {
        assertThat(shell.exits(0, command + " --help"))
                .contains("Example:\n  dynatus " + command)
                .doesNotContain("\u001b");
        assertThat(shell.exits(0, "completion")).contains("_picocli_dynatus_" + command);
    }
}
