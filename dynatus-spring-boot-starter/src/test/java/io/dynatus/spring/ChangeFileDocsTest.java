package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.internal.testing.Engines;
import io.dynatus.testing.DynamoTester;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Runs the files of the manual's page on change files, on that page's table. */
class ChangeFileDocsTest {
    private record Items(String before, String after) {}

    private static final Map<String, Items> EXAMPLES = Map.of(
            "add-plan",
            new Items("[{id: a}, {id: b, plan: paid}]", "[{id: a, plan: free}, {id: b, plan: paid}]"),
            "index-by-team",
            new Items(
                    "[{id: 'USER#a', team: red}, {id: 'USER#b'}, {id: 'BOT#c', team: red}]",
                    "[{id: 'USER#a', team: red, gsi1pk: 'TEAM#red'}, {id: 'USER#b'}, {id: 'BOT#c', team: red}]"),
            "copy-mail",
            new Items(
                    "[{id: a, mail: m}, {id: b, mail: m, email: outdated}, {id: c, email: only}]",
                    "[{id: a, mail: m, email: m}, {id: b, mail: m, email: m}, {id: c, email: only}]"),
            "drop-mail",
            new Items("[{id: a, mail: m, email: m}, {id: b, email: e}]", "[{id: a, email: m}, {id: b, email: e}]"));

    @TempDir
    Path folder;

    private static String page() throws IOException {
        return Files.readString(Path.of("../docs/change-files.md"));
    }

    private static List<MatchResult> find(String regex) throws IOException {
        return Pattern.compile(regex).matcher(page()).results().toList();
    }

    private static List<MatchResult> files() throws IOException {
        return find("```yaml\n# (dynamo-changes/\\d+-(.+)\\.yaml)\n[^`]*");
    }

    @BeforeEach
    void writeThePagesFiles() throws IOException {
        Files.writeString(
                folder.resolve("users.json"), find("```json\n([^`]*)").get(0).group(1));
        Files.createDirectory(folder.resolve("dynamo-changes"));
        for (MatchResult file : files()) {
            Files.writeString(folder.resolve(file.group(1)), file.group().substring("```yaml\n".length()));
        }
    }

    private DynamoTester tester() {
        return DynamoTester.builder()
                .locations("file:" + folder.resolve("users.json"))
                .dynatus(dynatus -> dynatus.changeLocations("file:" + folder.resolve("dynamo-changes")))
                .build();
    }

    private String fixture(String items) throws IOException {
        return "file:" + Files.writeString(Files.createTempFile(folder, "items", ".yaml"), items);
    }

    @Test
    void eachFileDoesWhatThePageSays() throws IOException {
        assertThat(files()).extracting(file -> file.group(2)).containsExactlyInAnyOrderElementsOf(EXAMPLES.keySet());
        try (DynamoTester tester = tester()) {
            for (Map.Entry<String, Items> example : EXAMPLES.entrySet()) {
                tester.reset();
                tester.loadFixtures(fixture(example.getValue().before()));
                tester.runChange(example.getKey());
                tester.assertTablesMatch(fixture(example.getValue().after()));
            }
        }
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aStartRunsTheFirstFileAndLogsAsShown(CapturedOutput output) throws IOException {
        String prefix = Apps.prefix();
        try (DynamoTester tester = DynamoTester.builder()
                .client(Engines.client(Apps.ENDPOINT))
                .locations("file:" + folder.resolve("users.json"))
                .tableNameResolver(name -> prefix + name)
                .build()) {
            tester.loadFixtures(fixture("[{id: a}, {id: b, plan: paid}]"));
            Apps.app()
                    .run(
                            "--dynatus.table-prefix=" + prefix,
                            "--dynatus.locations=file:" + folder.resolve("users.json"),
                            "--dynatus.change-locations=file:"
                                    + folder.resolve(files().get(0).group(1)))
                    .close();
            tester.assertTablesMatch(fixture("[{id: a, plan: free}, {id: b, plan: paid}]"));
        }
        String shown = find("```text\n([^`]*)").get(0).group(1);
        assertThat(output.getOut().replaceAll("\\d+", "0"))
                .contains(shown.replaceAll("\\d+", "0").lines().toList());
    }

    @Test
    void theRenameKeepsValuesThatDifferAndFailsAsShown() throws IOException {
        String shown = find("```text\n1 of 2 items of users([^`]*)").get(0).group(1);
        try (DynamoTester tester = tester()) {
            tester.loadFixtures(fixture("[{id: a, mail: newer, email: e}, {id: b, mail: m, email: m}]"));

            assertThatThrownBy(() -> tester.runChange("drop-mail"))
                    .hasMessageEndingWith(shown.replace('\n', ' ').stripTrailing());
            tester.assertTablesMatch(fixture("[{id: a, mail: newer, email: e}, {id: b, email: m}]"));
        }
    }
}
