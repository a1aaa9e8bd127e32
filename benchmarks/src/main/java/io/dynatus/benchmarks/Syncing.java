package io.dynatus.benchmarks;

import io.dynatus.Dynatus;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;

/** For each line {@code PREFIX COUNT}, syncs so many tables and answers with the time. With a third word, it only describes them. */
final class Syncing {
    private Syncing() {}

    public static void main(String[] arguments) {
        DynamoDbAsyncClient client = Work.client(arguments[0]);
        Child.serve(words -> {
            List<CreateTableRequest> tables = IntStream.range(0, Integer.parseInt(words[1]))
                    .mapToObj(i -> Work.table(words[0] + i, "id"))
                    .toList();
            return Work.millis(() -> {
                if (words.length == 2) {
                    Work.sync(Dynatus.builder(client), tables);
                } else {
                    tables.stream()
                            .map(table -> client.describeTable(describe -> describe.tableName(table.tableName())))
                            .toList()
                            .forEach(CompletableFuture::join);
                }
            });
        });
    }
}
