package io.dynatus.benchmarks;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The least that any check of the sample's tables costs: the three calls, with no file read and nothing compared. */
record CheckByHand(DynamoDbAsyncClient client) implements ApplicationListener<ApplicationReadyEvent> {
    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        CompletableFuture.allOf(
                        client.describeTable(table -> table.tableName("events")),
                        client.describeTable(table -> table.tableName("event_types")),
                        client.query(history -> history.tableName("dynatus_history")
                                .consistentRead(true)
                                .keyConditionExpression("pk = :pk")
                                .expressionAttributeValues(Map.of(":pk", AttributeValue.fromS("history")))))
                .join();
    }
}
