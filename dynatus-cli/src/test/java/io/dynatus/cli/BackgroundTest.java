package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.dynatus.cli.internal.commands.CommandContext;
import io.dynatus.cli.internal.commands.CommandRunner;
import io.dynatus.cli.internal.output.Terminal;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

@Timeout(120)
class BackgroundTest {
    private static final String CHANGES = " --change-packages=io.dynatus.backfills";

    private final Shell shell;

    BackgroundTest(@TempDir Path folder) {
        shell = new Shell(folder);
        shell.exits(0, "apply");
        put("a", "name");
    }

    private void put(String id, String attribute) {
        Shell.DB.putItem(put -> put.tableName(shell.prefix + "users")
                .item(Map.of("id", AttributeValue.fromS(id), attribute, AttributeValue.fromS("s3cret"))));
    }

    private long withPlan() {
        return Shell.DB.scan(scan -> scan.tableName(shell.prefix + "users")).items().stream()
                .filter(user -> user.containsKey("plan"))
                .count();
    }

    @Test
    void aChangeIsLeftPausedResumedAndRunToItsEnd() {
        assertThat(shell.exits(0, "apply --no-wait=true" + CHANGES)).contains("left to the application");
        assertThat(shell.exits(0, "status"))
                .contains("add-plan: pending (background)")
                .doesNotContain("by-hand");

        assertThat(shell.exits(0, "pause add-plan --format=json")).contains("{\"id\":\"add-plan\",\"paused\":true}");
        assertThat(shell.exits(1, "status --watch --format=markdown")).contains("- `add-plan: paused");
        assertThat(shell.exits(1, "apply --format=markdown" + CHANGES)).contains("`add-plan` (paused");
        assertThat(shell.exits(1, "pause add-plna")).contains("add-plan");
        assertThat(shell.exits(1, "resume add-plan --capacity=-1")).contains("must be positive");
        assertThat(withPlan()).isZero();

        assertThat(shell.exits(0, "resume add-plan --capacity=50")).contains("at 50 units a second");
        shell.exits(0, "apply" + CHANGES);
        assertThat(withPlan()).isOne();
        assertThat(shell.exits(0, "status --format=json")).startsWith("{\"changes\":[]");
    }

    @Test
    void aFailedChangeShowsItsCountsAndNoValues() {
        put("key-of-b", "bad");
        shell.exits(1, "apply" + CHANGES);

        assertThat(shell.exits(0, "status"))
                .contains("add-plan: failed (background), pass ", "1 failed", "IllegalStateException")
                .doesNotContain("s3cret", "key-of-b");
        assertThat(shell.exits(0, "status --format=json"))
                .contains("\"id\":\"add-plan\"", "\"failed\":1")
                .doesNotContain("by-hand");
    }

    @Test
    void watchingDrawsABarUntilTheChangeIsApplied() {
        shell.exits(0, "apply --no-wait" + CHANGES);
        StringWriter screen = new StringWriter();
        CommandContext context =
                new CommandContext(shell.folder, Map.of(), new Terminal(screen::write, screen::write, () -> "", false));
        CompletableFuture<Integer> watching = CompletableFuture.supplyAsync(
                () -> CommandRunner.run(List.of("status", "--watch"), context), task -> new Thread(task).start());
        await().until(() -> screen.toString().contains("] pending: add-plan"));

        shell.exits(0, "apply" + CHANGES);

        assertThat(watching.join()).isZero();
        assertThat(screen.toString()).endsWith("The history has no unfinished change.\n");
    }

    @Test
    void aBarIsFullWhenATableHasMoreItemsThanDynamoDbSays() {
        StringWriter screen = new StringWriter();

        new Terminal(screen::write, screen::write, () -> "", false).progress(30, 10, "more");

        assertThat(screen.toString()).contains("#>] more");
    }

    @Test
    void aScanTriesChangesAndPrintsKeysOnlyWhenAsked() {
        put("key-of-b", "bad");

        assertThat(shell.exits(0, "plan --scan" + CHANGES))
                .contains(
                        "\n" + shell.prefix + "users: 1 of 2 items would be changed by add-plan\n  about 1 write units",
                        "\n! " + shell.prefix + "users: 1 of 2 items would fail in add-plan",
                        "not tried: by-hand.")
                .doesNotContain("key-of-b", "s3cret");
        assertThat(shell.exits(0, "plan --scan --format=json" + CHANGES))
                .contains("\"intended\":true", "\"notTried\":[\"by-hand\"]")
                .doesNotContain("key-of-b");
        assertThat(shell.exits(0, "plan --scan --show-keys" + CHANGES)).contains("key {\"id\":\"key-of-b\"}");
        assertThat(shell.exits(1, "plan --show-keys")).contains("Add --scan");
        assertThat(withPlan()).isZero();
    }
}
