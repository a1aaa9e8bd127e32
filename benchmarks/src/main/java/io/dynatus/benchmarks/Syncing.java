package io.dynatus.benchmarks;

import io.dynatus.Dynatus;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** For each line {@code PREFIX COUNT}, syncs so many tables, and answers with the time that took. */
final class Syncing {
    private Syncing() {}

    public static void main(String[] arguments) {
        DynamoDbAsyncClient client = Work.client(arguments[0]);
        Child.serve(words -> Work.millis(() -> Work.sync(
                Dynatus.builder(client),
                IntStream.range(0, Integer.parseInt(words[1]))
                        .mapToObj(i -> Work.table(words[0] + i, "id"))
                        .toList())));
    }
}
