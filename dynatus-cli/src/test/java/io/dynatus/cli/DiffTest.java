package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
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

    private void commit() throws IOException, InterruptedException {
        shell.git("add", ".");
        shell.git("commit", "-q", "-m", "more");
    }

    @Test
    void aRenamedModuleIsNotTakenForANewOne() throws IOException, InterruptedException {
        Path module = Files.createDirectory(shell.folder.resolve("old"));
        Files.move(shell.folder.resolve("src"), module.resolve("src"));
        commit();
        Files.move(module, shell.folder.resolve("new"));
        Path users = shell.folder.resolve("new/" + Shell.TABLES + "users.yaml");
        Files.writeString(users, Files.readString(users).replace(" id,", " email,"));

        assertThat(shell.exits(1, "diff HEAD --project=new"))
                .contains("diff HEAD:old")
                .doesNotContain("create table");
        assertThat(shell.exits(1, "diff HEAD:old --project=new")).contains("on-key-change");
    }

    @Test
    void theFirstDefinitionsAreNewAndItSaysWhy() throws IOException, InterruptedException {
        shell.git("rm", "-q", "-r", Shell.TABLES);
        commit();
        shell.table("users", "id", "");

        assertThat(shell.exits(0, "diff HEAD")).contains("create table", "HEAD has no definitions");
    }

    @Test
    void aSubmoduleIsReadAtItsCommitOrNamed() throws IOException, InterruptedException {
        String shared = Shell.TABLES + "shared";
        shell.table("orders", "id", "");
        Path orders = Files.createDirectory(shell.folder.resolve(shared)).resolve("orders.yaml");
        Files.move(shell.folder.resolve(Shell.TABLES + "orders.yaml"), orders);
        shell.git("-C", shared, "init", "-q");
        shell.git("-C", shared, "add", ".");
        shell.git("-C", shared, "commit", "-q", "-m", "first");
        commit();
        Files.writeString(orders, Files.readString(orders).replace(" id,", " email,"));

        assertThat(shell.exits(1, "diff HEAD")).contains("tables.orders.on-key-change");

        shell.git("update-index", "--cacheinfo", "160000," + "1".repeat(40) + "," + shared);
        shell.git("commit", "-q", "-m", "a commit that was not fetched");
        assertThat(shell.exits(1, "diff HEAD")).contains("submodule", "Fetch").doesNotContain("create table");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkIsFollowedOnlyWithinTheRepository(@TempDir Path outside) throws IOException, InterruptedException {
        Path users = shell.folder.resolve(Shell.TABLES + "users.yaml");
        Path moved = Files.move(users, shell.folder.resolve("users.yaml"));
        Files.createSymbolicLink(users, Path.of("../../../../users.yaml"));
        commit();
        shell.exits(0, "diff --exit-code HEAD");

        Files.delete(users);
        Files.createSymbolicLink(users, Files.move(moved, outside.resolve("users.yaml")));
        commit();
        assertThat(shell.exits(1, "diff HEAD")).contains("users.yaml cannot be read", "link");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFileNameNeedNotFitTheLocale() throws IOException, InterruptedException {
        Files.move(
                shell.folder.resolve(Shell.TABLES + "users.yaml"),
                Path.of(URI.create(shell.folder.toUri() + Shell.TABLES + "caf%C3%A9.yaml")));
        commit();
        ProcessBuilder java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        DynatusCli.class.getName(),
                        "diff",
                        "--exit-code",
                        "HEAD")
                .directory(shell.folder.toFile())
                .redirectErrorStream(true);
        java.environment().put("LC_ALL", "C");
        Process process = java.start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("1 of 1");
        assertThat(process.waitFor()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"init.sh", "init"})
    void aScriptIsReadFromARevisionAndImported(String name) throws IOException, InterruptedException {
        String script = "#!/bin/sh\nawslocal dynamodb create-table --table-name events --billing-mode PAY_PER_REQUEST"
                + " --key-schema AttributeName=id,KeyType=HASH --attribute-definitions AttributeName=id,AttributeType=S\n";
        shell.write(name, script);
        shell.git("add", ".");
        shell.git("commit", "-q", "-m", "script");
        shell.write(name, script.replace("AttributeType=S", "AttributeType=N"));

        assertThat(shell.exits(1, "diff HEAD:" + name + " " + name)).contains("id (S) HASH -> id (N) HASH");
        shell.exits(0, "import --from=" + name + " --out=clean");
        shell.exits(0, "diff --exit-code clean " + name);
    }
}
