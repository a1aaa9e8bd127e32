package io.dynatus.internal.input.definition;

import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.sdk.NewerMember;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbFlatten;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbImmutable;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbPartitionKey;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.CreateTableResponse;

/** Derives a table from a mapped class. Loaded only when asked for, since the enhanced client is optional. */
public final class Beans {

    private Beans() {}

    /** What a class says of its table. */
    public record Derived(CreateTableRequest table, Derivation derivation) {}

    public static Derived fromClass(String name, Class<?> beanClass) {
        try {
            return fromSchema(name, TableSchema.fromClass(beanClass));
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw underivable(beanClass, e);
        }
    }

    public static Derived fromSchema(String name, TableSchema<?> schema) {
        CreateTableRequest table = table(name, schema);
        Map<String, String> types = new HashMap<>();
        try {
            for (String attribute : schema.attributeNames()) {
                Optional.ofNullable(schema.converterForAttribute(attribute))
                        .ifPresent(converter -> types.put(
                                attribute, converter.attributeValueType().name()));
            }
        } catch (UnsupportedOperationException schemaThatDoesNotTell) {
            types.clear();
        }
        return new Derived(
                table,
                new Derivation(
                        List.of(schema.itemType().rawClass().getName()),
                        Set.copyOf(Keys.indexes(table).keySet()),
                        types));
    }

    /** Whether the class has a partition key, as a nested one does not. */
    static boolean isEntity(Class<?> type) {
        if (Modifier.isAbstract(type.getModifiers()) && !type.isAnnotationPresent(DynamoDbImmutable.class)) {
            return false;
        }
        try {
            return !TableSchema.fromClass(type).tableMetadata().primaryKeys().isEmpty();
        } catch (IllegalArgumentException | IllegalStateException e) {
            // A class with a key that cannot be mapped is reported when its table is derived.
            return Arrays.stream(type.getMethods())
                    .anyMatch(method -> method.isAnnotationPresent(DynamoDbPartitionKey.class));
        }
    }

    /** Adds the classes that this one takes in with {@code @DynamoDbFlatten}, at any depth. */
    static void addFlattened(Class<?> type, Set<Class<?>> parts) {
        for (Method method : type.getMethods()) {
            if (method.isAnnotationPresent(DynamoDbFlatten.class)) {
                Class<?> part =
                        method.getParameterCount() == 1 ? method.getParameterTypes()[0] : method.getReturnType();
                if (parts.add(part)) {
                    addFlattened(part, parts);
                }
            }
        }
    }

    private static InvalidInput underivable(Class<?> type, RuntimeException cause) {
        return Place.of(type.getName())
                .error(
                        "No table can be derived from this class. It must be a public @DynamoDbBean with a @DynamoDbPartitionKey. "
                                + cause.getMessage());
    }

    private static CreateTableRequest table(String name, TableSchema<?> schema) {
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
                    .table(name, schema)
                    .createTable();
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw underivable(schema.itemType().rawClass(), e);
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
