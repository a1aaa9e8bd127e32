package io.dynatus.benchmarks;

import io.dynatus.Dynatus;
import io.dynatus.OnKeyChange;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ScanResponse;
import software.amazon.awssdk.services.dynamodb.model.Select;

/** For each line {@code fill|dynatus|baseline TABLE COUNT}, does that and answers with the time it took. */
final class Copying {
    private Copying() {}

    public static void main(String[] arguments) {
        DynamoDbAsyncClient async = Work.client(arguments[0]);
        DynamoDbClient client = Work.syncClient(arguments[0]);
        Child.serve(words -> {
            String table = words[1];
            int count = Integer.parseInt(words[2]);
            double millis = Work.millis(() -> {
                switch (words[0]) {
                    case "fill" -> fill(client, table, count);
                    case "dynatus" ->
                        Work.sync(
                                Dynatus.builder(async).onKeyChange(OnKeyChange.COPY),
                                List.of(Work.table(table, "email")));
                    default -> baseline(client, table);
                }
            });
            if (client.scanPaginator(scan -> scan.tableName(table).limit(1_000).select(Select.COUNT)).stream()
                            .mapToInt(ScanResponse::count)
                            .sum()
                    != count) {
                throw new IllegalStateException(table + " lost items");
            }
            return millis;
        });
    }

    private static void fill(DynamoDbClient client, String table, int count) {
        client.createTable(Work.table(table, "id"));
        AttributeValue text = AttributeValue.fromS("x".repeat(990));
        IntStream.range(0, count / 1_000)
                .parallel()
                .forEach(part -> Work.write(
                        client,
                        table,
                        IntStream.range(part * 1_000, (part + 1) * 1_000)
                                .mapToObj(i -> Map.of(
                                        "id",
                                        AttributeValue.fromS("u" + i),
                                        "email",
                                        AttributeValue.fromS(i + "@example.com"),
                                        "text",
                                        text))
                                .toList()));
    }

    /** The same five scans and two writes on one thread. It computes no digests and keeps no checkpoints. */
    private static void baseline(DynamoDbClient client, String table) {
        String staging = table + "-staging";
        client.createTable(Work.table(staging, "email"));
        scan(client, table, page -> Work.write(client, staging, page));
        scan(client, staging, page -> {});
        scan(client, table, page -> {});
        client.deleteTable(delete -> delete.tableName(table));
        client.createTable(Work.table(table, "email"));
        scan(client, staging, page -> Work.write(client, table, page));
        scan(client, table, page -> {});
        client.deleteTable(delete -> delete.tableName(staging));
    }

    private static void scan(DynamoDbClient client, String table, Consumer<List<Map<String, AttributeValue>>> visit) {
        client.scanPaginator(scan -> scan.tableName(table).limit(1_000).consistentRead(true))
                .forEach(page -> visit.accept(page.items()));
    }
}
