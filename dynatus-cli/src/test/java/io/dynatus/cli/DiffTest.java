package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiffTest {
    private final Shell shell;

    DiffTest(@TempDir Path folder) throws IOException, InterruptedException {
        shell = new Shell(folder);
        shell.git("init", "-q");
        shell.git("add", ".");
        shell.git("commit", "-q", "-m", "first");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HEAD",
                "HEAD src/main/resources/dynamo",
                "HEAD:src/main/resources/dynamo src/main/resources/dynamo"
            })
    void aRevisionIsComparedWithTheFiles(String sides) {
        shell.exits(0, "diff --exit-code " + sides);
        shell.table("users", "id", "TimeToLiveSpecification: {AttributeName: expires}");

        assertThat(shell.exits(2, "diff --exit-code " + sides)).contains("+ enable TTL on expires");
        shell.exits(0, "diff " + sides);
    }

    @Test
    void theNewSideMayBeARevisionToo() {
        shell.table("users", "id", "Tags: {a: b}");
        shell.table("orders", "id", "");

        assertThat(shell.exits(0, "diff . HEAD")).contains("orders is no longer defined");
        assertThat(shell.exits(1, "diff nowhere")).contains("neither a file, a folder nor a git revision");
    }

    @Test
    void markdownPutsDestructiveStepsFirstWithTheirConsent() {
        shell.table("added", "id", "");
        shell.table("users", "email", "");

        assertThat(shell.exits(1, "diff HEAD --format=markdown"))
                .containsSubsequence("**Blocked**", "dynatus.tables.users.on-key-change", "**Steps**");
        assertThat(shell.exits(0, "diff HEAD --format=markdown --tables.users.on-key-change=recreate"))
                .containsSubsequence("**Destructive**", "on-key-change=recreate", "**Steps**", "added");
    }

    @Test
    void namesStayText() {
        shell.table("users", "id", "TimeToLiveSpecification: {AttributeName: \"``@all <b>\\e[2J\\n# x\"}");

        assertThat(shell.exits(0, "diff HEAD")).doesNotContain("\u001b", "\n# x");
        assertThat(shell.exits(0, "diff HEAD --format=markdown"))
                .contains(": ``` enable TTL on ")
                .doesNotContain("\u001b", "\n# x");
    }
}
