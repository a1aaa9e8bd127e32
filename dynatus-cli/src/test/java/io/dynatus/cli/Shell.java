package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.cli.internal.commands.CommandContext;
import io.dynatus.cli.internal.commands.CommandRunner;
import io.dynatus.cli.internal.output.Terminal;
import io.dynatus.cli.internal.project.Project;
import io.dynatus.embedded.EmbeddedDynamo;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Formatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** A project in a folder, with a table prefix of its own, and the command line run in it. */
final class Shell {
    static final EmbeddedDynamo ENGINE = EmbeddedDynamo.start();
    static final DynamoDbClient DB = DynamoDbClient.builder()
            .endpointOverride(ENGINE.endpoint())
            .region(Region.US_EAST_1)
            .build();
    static final String TABLES = Project.RESOURCES + "/dynamo/";
    private static final AtomicInteger NUMBER = new AtomicInteger();

    record Run(int code, String out, String err) {}

    final Path folder;
    final String prefix = "p" + NUMBER.incrementAndGet() + "_";
    final Map<String, String> environment = new HashMap<>();

    /** What is typed, if there is a terminal. */
    String answer;

    Runnable whileAsking = () -> {};

    Shell(Path folder) {
        this.folder = folder;
        configure("");
        table("users", "id", "");
    }

    void configure(String more) {
        write(
                Project.RESOURCES + "/application.yaml",
                "dynatus:\n  endpoint: " + ENGINE.endpoint() + "\n  table-prefix: " + prefix + "\n" + more);
    }

    void table(String name, String key, String more) {
        write(
                TABLES + name + ".yaml",
                "TableName: %s\nKeySchema: [{AttributeName: %s, KeyType: HASH}]\nAttributeDefinitions: [{AttributeName: %s, AttributeType: S}]\n%s"
                        .formatted(name, key, key, more));
    }

    void write(String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Run run(String line) {
        return run(line, new StringWriter());
    }

    Run run(String line, Appendable out) {
        StringBuilder err = new StringBuilder();
        Terminal terminal = new Terminal(
                text -> new Formatter(out).format("%s", text),
                err::append,
                answer == null
                        ? null
                        : () -> {
                            whileAsking.run();
                            return answer;
                        },
                answer != null);
        int code = CommandRunner.run(List.of(line.split(" ")), new CommandContext(folder, environment, terminal));
        assertThat(err).doesNotContain("probably a bug in Dynatus");
        return new Run(code, out.toString(), err.toString());
    }

    /** Returns all that it printed. */
    String exits(int code, String line) {
        Run run = run(line);
        assertThat(run.code()).as(run.toString()).isEqualTo(code);
        return run.out() + run.err();
    }

    String key(String table) {
        return DB.describeTable(describe -> describe.tableName(prefix + table))
                .table()
                .keySchema()
                .get(0)
                .attributeName();
    }

    void git(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "git", "-c", "user.name=test", "-c", "user.email=test@example.test", "-c", "commit.gpgsign=false"));
        command.addAll(List.of(arguments));
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }
}
