package io.dynatus.internal.definition;

import io.dynatus.internal.files.Place;
import io.dynatus.internal.sdk.NewerMember;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.CreateTableResponse;

/** Derives a table from a mapped class. Loaded only when asked for, since the enhanced client is optional. */
public final class Beans {

    private Beans() {}

    public static CreateTableRequest table(String name, Class<?> beanClass) {
        AtomicReference<CreateTableRequest> captured = new AtomicReference<>();
        DynamoDbClient recorder = new DynamoDbClient() {
            @Override
            public CreateTableResponse createTable(CreateTableRequest request) {
                captured.set(request);
                return CreateTableResponse.builder().build();
            }

            @Override
            public String serviceName() {
                return SERVICE_NAME;
            }

            @Override
            public void close() {}
        };
        try {
            DynamoDbEnhancedClient.builder()
                    .dynamoDbClient(recorder)
                    .build()
                    .table(name, TableSchema.fromClass(beanClass))
                    .createTable();
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw Place.of(beanClass.getName())
                    .error("No table can be derived from this class. It must be a public @DynamoDbBean with a"
                            + " @DynamoDbPartitionKey. " + e.getMessage());
        }
        CreateTableRequest request = Objects.requireNonNull(captured.get());
        // The class says nothing about billing, so that stays unmanaged.
        return NewerMember.VECTOR_INDEXES
                .set(CreateTableRequest.builder(), NewerMember.VECTOR_INDEXES.in(request))
                .tableName(name)
                .keySchema(request.keySchema())
                .attributeDefinitions(request.attributeDefinitions())
                .globalSecondaryIndexes(request.hasGlobalSecondaryIndexes() ? request.globalSecondaryIndexes() : null)
                .localSecondaryIndexes(request.hasLocalSecondaryIndexes() ? request.localSecondaryIndexes() : null)
                .build();
    }
}
