package io.dynatus.benchmarks;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.TableDefinition;
import java.net.URI;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.ScalarAttributeType;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

/** What the measured programs share. */
final class Work {
    private Work() {}

    static DynamoDbAsyncClient client(String endpoint) {
        return DynamoDbAsyncClient.builder()
                .endpointOverride(URI.create(endpoint))
                .build();
    }

    static DynamoDbClient syncClient(String endpoint) {
        return DynamoDbClient.builder().endpointOverride(URI.create(endpoint)).build();
    }

    static CreateTableRequest table(String name, String key) {
        return CreateTableRequest.builder()
                .tableName(name)
                .billingMode(BillingMode.PAY_PER_REQUEST)
                .keySchema(KeySchemaElement.builder()
                        .attributeName(key)
                        .keyType(KeyType.HASH)
                        .build())
                .attributeDefinitions(AttributeDefinition.builder()
                        .attributeName(key)
                        .attributeType(ScalarAttributeType.S)
                        .build())
                .build();
    }

    static void sync(Dynatus.Builder builder, List<CreateTableRequest> tables) {
        try (Dynatus dynatus = builder.build()) {
            SyncReport report = dynatus.sync(
                            tables.stream().map(TableDefinition::of).toList())
                    .join();
            if (!report.sync()) {
                throw new IllegalStateException(report.toText());
            }
        }
    }

    /** As one would by hand: 25 at a time, one batch after another. */
    static void write(DynamoDbClient client, String table, List<Map<String, AttributeValue>> items) {
        for (int from = 0; from < items.size(); from += 25) {
            Map<String, List<WriteRequest>> left = Map.of(
                    table,
                    items.subList(from, Math.min(items.size(), from + 25)).stream()
                            .map(item -> WriteRequest.builder()
                                    .putRequest(put -> put.item(item))
                                    .build())
                            .toList());
            while (!left.isEmpty()) {
                left = client.batchWriteItem(BatchWriteItemRequest.builder()
                                .requestItems(left)
                                .build())
                        .unprocessedItems();
            }
        }
    }

    static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }
}
