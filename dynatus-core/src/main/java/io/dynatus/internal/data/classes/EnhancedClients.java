package io.dynatus.internal.data.classes;

import io.dynatus.internal.data.change.Writes;
import io.dynatus.internal.dynamodb.call.BlockingClient;
import java.util.List;
import java.util.Objects;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedAsyncClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.model.TransactWriteItemsEnhancedRequest;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** What needs the enhanced client. It is loaded only when asked for, since that module is optional. */
public final class EnhancedClients {
    public static final String CLIENT = "software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient";
    public static final String ASYNC_CLIENT = "software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedAsyncClient";
    static final String TRANSACTION =
            "software.amazon.awssdk.enhanced.dynamodb.model.TransactWriteItemsEnhancedRequest$Builder";

    private EnhancedClients() {}

    public static Object client(DynamoDbAsyncClient client) {
        return DynamoDbEnhancedClient.builder()
                .dynamoDbClient(BlockingClient.over(client))
                .build();
    }

    public static Object asyncClient(DynamoDbAsyncClient client) {
        return DynamoDbEnhancedAsyncClient.builder().dynamoDbClient(client).build();
    }

    static Object transaction(Writes writes) {
        TransactWriteItemsEnhancedRequest.Builder builder = TransactWriteItemsEnhancedRequest.builder();
        writes.include(() -> Objects.requireNonNullElse(builder.build().transactWriteItems(), List.of()));
        return builder;
    }
}
