package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

@Timeout(120)
class ChangeFilesTest {
    private static final String CHANGES = "src/main/resources/dynamo-changes/";
    private static final String CLASSPATH = " --classpath=target/classes";

    private final Shell shell;

    ChangeFilesTest(@TempDir Path folder) {
        shell = new Shell(folder);
        shell.exits(0, "apply");
        Shell.DB.putItem(put -> put.tableName(shell.prefix + "users")
                .item(Map.of("id", AttributeValue.fromS("a"), "legacy", AttributeValue.fromS("x"))));
        change("0002-add-plan", "default: {plan: free}");
    }

    private void change(String name, String step) {
        shell.write(CHANGES + name + ".yaml", "table: users\nsteps:\n  - " + step + "\n");
    }

    private Map<String, AttributeValue> item() {
        return Shell.DB
                .scan(scan -> scan.tableName(shell.prefix + "users"))
                .items()
                .get(0);
    }

    private void source(String name, String order) {
        shell.write("src/main/java/shop/" + name + ".java", """
                package shop;
                import io.dynatus.change.*;
                @Change(id = "%s", order = "%s")
                public class %1$s {
                    @Apply public void apply(Backfill backfill) { backfill.run("users", user -> user); }
                }
                """.formatted(name, order));
    }

    private void compile(String name) {
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                shell.folder.resolve("target/classes").toString(),
                                shell.folder
                                        .resolve("src/main/java/shop/" + name + ".java")
                                        .toString()))
                .isZero();
    }

    @Test
    void aFileIsCheckedTriedAndAppliedWithNoClasspath() {
        assertThat(shell.exits(0, "check")).contains("change files are valid");
        shell.exits(2, "validate");
        assertThat(shell.exits(0, "plan --scan")).contains("1 of 1 items would be changed by add-plan");
        assertThat(shell.exits(0, "apply " + Shell.TABLES)).contains("change files were left out");
        assertThat(item()).doesNotContainKey("plan");

        shell.exits(0, "apply");

        assertThat(item()).containsEntry("plan", AttributeValue.fromS("free"));
        shell.exits(0, "validate");
        change("0003-bad", "remove: [id]");
        assertThat(shell.exits(1, "check")).contains("0003-bad.yaml, line 3", "primary key");
        assertThat(shell.exits(1, "check --change-locations=misspelt")).contains("misspelt");
    }

    @Test
    void anEditStopsApplyUntilItIsAccepted() {
        shell.exits(0, "apply");
        change("0002-add-plan", "default: {plan: basic}");
        assertThat(shell.exits(1, "apply")).contains("resolve");

        shell.exits(0, "resolve add-plan applied");

        shell.exits(0, "apply");
        assertThat(item()).containsEntry("plan", AttributeValue.fromS("free"));
    }

    @Test
    void aSavedPlanRunsItsOwnFilesAndNoOthers() {
        shell.exits(0, "plan --out=plan.json");
        change("0003-tidy", "remove: [legacy]");

        shell.exits(0, "apply --plan=plan.json");

        assertThat(item()).containsKeys("plan", "legacy");
    }

    @Test
    void aTerminalIsAskedBeforeValuesAreRemoved() {
        shell.answer = "no";
        shell.exits(0, "apply");
        change("0003-tidy", "remove: [legacy]");
        assertThat(shell.exits(1, "apply")).contains("legacy", "[DESTRUCTIVE]", "Nothing was written");
        assertThat(item()).containsKey("legacy");

        shell.answer = "yes";
        shell.exits(0, "apply");
        assertThat(item()).doesNotContainKey("legacy");
    }

    @Test
    void diffListsNewFilesAsInertText() throws Exception {
        shell.git("init", "-q");
        shell.git("add", ".");
        shell.git("commit", "-q", "-m", "first");
        assertThat(shell.exits(0, "diff HEAD --exit-code")).doesNotContain("add-plan");
        change("0003-tidy", "remove: [\"` @team\\n# <b>\\e[2J\"]");

        String markdown = shell.exits(2, "diff HEAD --exit-code --format=markdown");

        assertThat(markdown).contains("**Destructive**", "`tidy`", "@team").doesNotContain("add-plan");
        assertThat(markdown.replaceAll("`` .*? ``", "")).doesNotContain("@team", "<b>");
        assertThat(shell.exits(0, "diff HEAD")).contains("[DESTRUCTIVE]").doesNotContain("\u001b", "\n#");
        FileSystemUtils.deleteRecursively(shell.folder.resolve(CHANGES));
        assertThat(shell.exits(0, "diff HEAD")).contains("add-plan");
    }

    @Test
    void aFileWaitsForAnEarlierClassAndForOneThatCannotBeSeen() throws Exception {
        source("First", "0001");
        assertThat(shell.exits(1, "apply")).contains("First.java", "--classpath");
        compile("First");
        assertThat(shell.exits(1, "apply" + CLASSPATH)).contains("First", "add-plan");
        source("Last", "0009");
        assertThat(shell.exits(1, "apply --change-packages=shop" + CLASSPATH)).contains("Last.java");
        FileSystemUtils.deleteRecursively(shell.folder.resolve("src/main/java"));
        assertThat(shell.exits(1, "apply")).contains("shop.First");
        assertThat(item()).doesNotContainKey("plan");

        shell.exits(0, "apply --change-packages=shop" + CLASSPATH);
        assertThat(item()).containsKey("plan");

        change("0003-tidy", "remove: [legacy]");
        Files.move(shell.folder.resolve("target"), shell.folder.resolve("away"));
        assertThat(shell.exits(1, "apply")).contains("--classpath");
        Files.move(shell.folder.resolve("away"), shell.folder.resolve("target"));
        source("Last", "0009");
        compile("Last");
        shell.exits(0, "apply" + CLASSPATH);
        assertThat(item()).doesNotContainKey("legacy");
        shell.exits(0, "validate" + CLASSPATH);
    }

    @Test
    void serveRunsFilesUnlessAClassMayComeFirst() throws Exception {
        assertThat(serve()).contains("Change classes were not run");
        source("First", "0001");
        assertThat(serve()).contains("left to the application", "First.java", "Data changes were not run");
    }

    private String serve() throws InterruptedException {
        StringWriter out = new StringWriter();
        Thread serving = new Thread(() -> shell.run("serve --port=0", out));
        serving.start();
        try {
            await().atMost(Duration.ofMinutes(1)).until(() -> !out.toString().isEmpty() || !serving.isAlive());
            return out.toString();
        } finally {
            serving.interrupt();
            serving.join();
        }
    }
}
