package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import java.io.IOException;
import java.io.StringWriter;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

class LiveTest {
    private final Shell shell;

    LiveTest(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    @Change(id = "flaky", order = "1")
    public static class Flaky {
        @Apply
        public void apply() {
            throw new IllegalStateException("no");
        }
    }

    @Test
    void theExitCodesTellADifferenceFromAnError() {
        shell.exits(0, "plan");
        shell.exits(2, "plan --exit-code");
        shell.exits(2, "validate");
        Shell.Run applied = shell.run("apply --format=json");
        shell.exits(0, "validate");
        shell.table("users", "email", "");
        shell.exits(1, "plan");
        shell.exits(1, "apply");
        shell.exits(2, "validate");
        shell.table("users", "email", "Nonsense: 1");
        shell.exits(1, "validate");

        assertThat(applied.err())
                .contains("Writing to " + Shell.ENGINE.endpoint() + ", region us-east-1, table prefix " + shell.prefix);
        assertThat(applied.out()).startsWith("{\"sync\":true").contains("neither checked nor run");
    }

    @Test
    void aPlanEndsWithItsTotalsAfterTheNotes() {
        for (String format : new String[] {"text", "markdown"}) {
            assertThat(shell.run("plan --format=" + format).out())
                    .contains("neither checked nor run")
                    .doesNotContain("Pending changes")
                    .containsOnlyOnce("to destroy")
                    .endsWith("\nPlan: 1 table to create, 0 to change, 0 to destroy.\n");
        }
    }

    @Test
    void aSavedPlanIsAppliedOnceAndOnlyWhereItWasMade() {
        shell.exits(0, "plan --out=plan.json");
        shell.table("users", "email", "");

        assertThat(shell.exits(1, "apply --plan=plan.json --table-prefix=other_"))
                .contains("table-prefix");
        assertThat(shell.exits(1, "apply --plan=plan.json --backup")).contains("for backup of the table users");
        assertThat(shell.exits(1, "plan --out=" + Shell.TABLES + "users.yaml")).contains("not overwritten");
        shell.exits(0, "apply --plan=plan.json");
        assertThat(shell.key("users")).isEqualTo("id");
        assertThat(shell.exits(1, "apply --plan=plan.json")).contains("has changed");
    }

    @Test
    void onATerminalADestructiveStepIsAskedFor() {
        shell.answer = "no";
        shell.exits(0, "apply");
        shell.table("users", "email", "");

        assertThat(shell.exits(1, "apply --on-key-change=recreate"))
                .contains("[DESTRUCTIVE]", "ItemMapper", "Nothing was written");
        assertThat(shell.key("users")).isEqualTo("id");
        shell.answer = "yes";
        assertThat(shell.exits(0, "apply --on-key-change=recreate")).contains("\u001b[31m");
        assertThat(shell.key("users")).isEqualTo("email");
    }

    @Test
    void aScanPrintsCountsAndNoValues() {
        shell.exits(0, "apply");
        Shell.DB.putItem(put -> put.tableName(shell.prefix + "users")
                .item(Map.of(
                        "id",
                        AttributeValue.fromS("s3cret"),
                        "created",
                        AttributeValue.fromN("" + (Instant.now().getEpochSecond() - 9)))));
        shell.table("users", "id", "TimeToLiveSpecification: {AttributeName: created}");

        assertThat(shell.exits(0, "plan --scan"))
                .contains("1 of 1 items would expire at once by created")
                .doesNotContain("s3cret");
    }

    @Test
    void anImportValidatesAndOverwritesNothing() throws IOException {
        shell.table("users", "id", "TimeToLiveSpecification: {AttributeName: expires}\nTags: {team: a}");
        shell.exits(0, "apply --emulator=false");

        assertThat(shell.exits(0, "import --out=live").lines())
                .containsExactly(Path.of("live", "users.json").toString());
        assertThat(Files.readString(shell.folder.resolve("live/users.json"))).contains("expires", "team");
        shell.exits(0, "validate live");
        assertThat(shell.exits(1, "import users --out=live")).contains("these files exist");
    }

    @Test
    void aVerdictShowsInTheHistory() {
        shell.exits(1, "apply --change-packages=io.dynatus.cli");
        assertThat(shell.exits(0, "history")).contains("change flaky: failed");

        shell.exits(0, "resolve flaky applied");

        assertThat(shell.exits(0, "history")).contains("change flaky: applied");
        assertThat(shell.exits(1, "resolve flakey retry")).contains("Its ids are [flaky]");
    }

    @Test
    void serveHasTheTablesAndSeedsUntilItIsStopped() throws InterruptedException {
        shell.write("seeds/users.yaml", "[{id: a}]");
        StringWriter out = new StringWriter();
        Thread server = new Thread(() -> shell.run("serve --port=0 --seed.locations=seeds", out));
        server.start();
        await().until(() -> out.toString().contains("is ready at"));
        URI endpoint = URI.create(out.toString().replaceFirst("(?s).*ready at ([^,]+),.*", "$1"));

        try (DynamoDbClient client = DynamoDbClient.builder()
                .endpointOverride(endpoint)
                .region(Region.EU_WEST_1)
                .build()) {
            assertThat(client.scan(scan -> scan.tableName(shell.prefix + "users"))
                            .count())
                    .isOne();
            assertThat(shell.exits(1, "serve --port=" + endpoint.getPort())).contains("cannot be used");
            server.interrupt();
            server.join();
            assertThatThrownBy(() -> new Socket(endpoint.getHost(), endpoint.getPort()).close())
                    .isInstanceOf(IOException.class);
        }
    }

    @Test
    void aSettingBesideASavedPlanMustAgreeWithIt() {
        shell.exits(0, "apply");
        shell.table("users", "email", "");
        String planned = " --on-key-change=recreate --release=2 --placeholders.stage=dev";
        shell.exits(0, "plan --out=plan.json" + planned);

        for (String other : List.of(
                "backup=true",
                "on-key-change=copy",
                "tables.users.on-key-change=copy",
                "tables.usres.backup=true",
                "release=3",
                "placeholders.stage=prod",
                "application=other",
                "locations=other",
                "entity-packages=other")) {
            assertThat(shell.exits(1, "apply --plan=plan.json --" + other))
                    .contains(other.replaceAll("=.*|^tables\\.\\w+\\.(backup)?", ""));
        }
        shell.configure("  tables.users.backup: true");
        assertThat(shell.exits(1, "apply --plan=plan.json")).contains("for backup of the table users");
        assertThat(shell.key("users")).isEqualTo("id");

        shell.configure("  tables.orders.backup: true");
        shell.exits(0, "apply --plan=plan.json --timeout=5m" + planned);
        assertThat(shell.key("users")).isEqualTo("email");
    }

    @Test
    void aFailedPlanLeavesNoEarlierPlanAndRemovesNothingElse() {
        shell.exits(0, "apply");
        shell.write("broken.yaml", "TableName: [");
        shell.write(
                "blocked.yaml",
                "{TableName: users, KeySchema: [{AttributeName: b, KeyType: HASH}], AttributeDefinitions: [{AttributeName: b, AttributeType: S}]}");

        for (String fault : List.of(
                "blocked.yaml",
                "broken.yaml",
                "missing.yaml",
                "--nonsense",
                "--format=xml",
                "--timeout=soon",
                "--project=missing")) {
            shell.exits(0, "plan --out=plan.json");
            shell.exits(0, "plan --out=plan.json --help");
            assertThat(shell.folder.resolve("plan.json")).exists();
            shell.exits(1, "plan " + fault + " --out plan.json");
            assertThat(shell.folder.resolve("plan.json")).as(fault).doesNotExist();
        }
        shell.exits(1, "plan --nonsense --out=broken.yaml");
        assertThat(shell.folder.resolve("broken.yaml")).hasContent("TableName: [");
    }

    @Test
    void aYesCoversOnlyTheStepsThatWereShown() {
        String apply = "apply --on-key-change=recreate --change-packages=io.dynatus.cli";
        shell.table("orders", "id", "");
        shell.exits(0, "apply");
        shell.table("users", "email", "");
        shell.answer = "yes";
        shell.whileAsking = () -> shell.table("orders", "email", "");

        assertThat(shell.exits(1, apply)).contains("A data change could not be applied");
        assertThat(List.of(shell.key("users"), shell.key("orders"))).containsExactly("email", "id");

        shell.exits(0, "resolve flaky applied");
        shell.whileAsking = () -> Shell.DB.deleteTable(delete -> delete.tableName(shell.prefix + "users"));

        assertThat(shell.exits(1, apply)).contains("has changed");
        assertThat(shell.key("orders")).isEqualTo("id");
    }

    @Test
    void aStepThatARollbackDoesNotGetIsADifference() {
        shell.configure("  emulator: false");
        shell.table("users", "id", "TimeToLiveSpecification: {AttributeName: expires, Enabled: false}");
        shell.exits(0, "apply --release=1");
        shell.table("users", "id", "TimeToLiveSpecification: {AttributeName: expires}");
        shell.exits(0, "apply --release=2");
        shell.table("users", "id", "TimeToLiveSpecification: {AttributeName: expires, Enabled: false}");

        for (String text : List.of(
                shell.exits(2, "validate --release=1"),
                shell.exits(2, "plan --exit-code --release=1"),
                shell.exits(0, "plan --release=1 --out=plan.json"),
                shell.exits(0, "apply --plan=plan.json"))) {
            assertThat(text)
                    .contains(
                            "0 of 1 tables were up to date",
                            "[skipped]",
                            "dynatus.tables.users.undo=",
                            "have skipped steps");
        }
        assertThat(shell.run("validate --release=1").out().lines())
                .last()
                .asString()
                .contains("have skipped steps");
        assertThat(shell.exits(2, "validate --release=1 --format=markdown"))
                .contains("With changes: 1", "(skipped)", "dynatus.tables.users.undo=");
    }
}
