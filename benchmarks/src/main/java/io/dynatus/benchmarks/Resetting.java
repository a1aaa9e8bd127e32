package io.dynatus.benchmarks;

import io.dynatus.TableDefinition;
import io.dynatus.internal.testing.DefaultTester;
import io.dynatus.testing.DataSet;
import io.dynatus.testing.DynamoTester;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** For each line {@code same|other|baseline}, resets 3 tables of 100 items and answers with the time it took. */
final class Resetting {
    private static final List<String> TABLES = List.of("one", "two", "three");

    private Resetting() {}

    @DataSet("a")
    static void first() {}

    @DataSet("b")
    static void second() {}

    public static void main(String[] arguments) throws IOException, NoSuchMethodException {
        for (String set : List.of("a", "b")) {
            Path folder = Files.createDirectories(Path.of("target/fixtures", set));
            for (String table : TABLES) {
                Files.writeString(
                        folder.resolve(table + ".json"),
                        IntStream.range(0, 100)
                                .mapToObj(i -> "{\"id\": \"" + set + i + "\", \"n\": " + i + "}")
                                .collect(Collectors.joining(",", "[", "]")));
            }
        }
        DynamoDbClient client = Work.syncClient(arguments[0]);
        TABLES.forEach(table -> client.createTable(Work.table(table, "id")));
        // As the Spring slice has it: one tester, whose begin() is called before each test.
        DefaultTester tester = (DefaultTester) DynamoTester.builder()
                .endpoint(URI.create(arguments[0]))
                .fixtures("file:target/fixtures")
                .dynatus(dynatus ->
                        TABLES.forEach(table -> dynatus.definitions(TableDefinition.of(Work.table(table, "id")))))
                .build();
        List<Method> tests = new ArrayList<>(
                List.of(Resetting.class.getDeclaredMethod("first"), Resetting.class.getDeclaredMethod("second")));
        Child.serve(words -> {
            if (words[0].equals("baseline")) {
                return Work.millis(() -> TABLES.forEach(table -> byHand(client, table)));
            }
            if (words[0].equals("other")) {
                Collections.reverse(tests);
            } else {
                TABLES.forEach(table -> Work.write(
                        client,
                        tester.tableNameFor(table),
                        List.of(Map.of("id", AttributeValue.fromS("left by a test")))));
            }
            return Work.millis(() -> tester.begin(Resetting.class, tests.get(0)));
        });
    }

    private static void byHand(DynamoDbClient client, String table) {
        client.deleteTable(delete -> delete.tableName(table));
        client.createTable(Work.table(table, "id"));
        Work.write(
                client,
                table,
                IntStream.range(0, 100)
                        .mapToObj(i -> Map.of("id", AttributeValue.fromS("a" + i), "n", AttributeValue.fromN("" + i)))
                        .toList());
    }
}
