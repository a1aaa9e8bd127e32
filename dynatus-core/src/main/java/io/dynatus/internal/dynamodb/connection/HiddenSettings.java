package io.dynatus.internal.dynamodb.connection;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import software.amazon.awssdk.awscore.client.config.AwsClientOption;
import software.amazon.awssdk.core.SdkClient;
import software.amazon.awssdk.core.client.config.ClientOption;
import software.amazon.awssdk.core.client.config.SdkClientConfiguration;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** What a client was built with, where the SDK's public methods do not tell in every supported version. */
public final class HiddenSettings {
    /** The fields that are read, by class, for a native image. */
    public static final Map<String, String> FIELDS = Map.of(
            "software.amazon.awssdk.services.dynamodb.DefaultDynamoDbClient", "clientConfiguration",
            "software.amazon.awssdk.services.dynamodb.DefaultDynamoDbAsyncClient", "clientConfiguration",
            "software.amazon.awssdk.enhanced.dynamodb.internal.client.DefaultDynamoDbEnhancedClient", "dynamoDbClient",
            "software.amazon.awssdk.enhanced.dynamodb.internal.client.DefaultDynamoDbEnhancedAsyncClient",
                    "dynamoDbClient");

    /** The enhanced clients by name, as they are optional. */
    public static final List<String> ENHANCED = List.of(
            "software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient",
            "software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedAsyncClient");

    private HiddenSettings() {}

    /** Empty if the client is not the SDK's own. */
    public static Optional<Boolean> fips(SdkClient client) {
        return option(client, AwsClientOption.FIPS_ENDPOINT_ENABLED);
    }

    /** Empty if the client is not the SDK's own. */
    public static Optional<Boolean> dualStack(SdkClient client) {
        return option(client, AwsClientOption.DUALSTACK_ENDPOINT_ENABLED);
    }

    private static Optional<Boolean> option(SdkClient client, ClientOption<Boolean> option) {

        return fields(client)
                .filter(SdkClientConfiguration.class::isInstance)
                .map(SdkClientConfiguration.class::cast)
                .findFirst()
                .map(configuration -> configuration.option(option));
    }

    /** The DynamoDB clients inside an enhanced client, a table, an index or Spring Cloud AWS's template. */
    public static List<SdkClient> clientsIn(Object holder) {
        if (holder instanceof DynamoDbClient || holder instanceof DynamoDbAsyncClient) {
            return List.of((SdkClient) holder);
        }
        return holdsClients(holder.getClass())
                ? fields(holder).flatMap(field -> clientsIn(field).stream()).toList()
                : List.of();
    }

    /** Whether it is a DynamoDB client of any kind. */
    public static boolean isClient(Class<?> type) {
        return DynamoDbClient.class.isAssignableFrom(type)
                || DynamoDbAsyncClient.class.isAssignableFrom(type)
                || isEnhanced(type);
    }

    /** A plain loop, since the starter asks this twice of every bean. */
    private static boolean isEnhanced(Class<?> type) {
        for (Class<?> implemented : type.getInterfaces()) {
            if (isEnhanced(implemented)) {
                return true;
            }
        }
        return ENHANCED.contains(type.getName()) || (type.getSuperclass() != null && isEnhanced(type.getSuperclass()));
    }

    public static boolean holdsClients(Class<?> type) {
        return type.getName().startsWith("software.amazon.awssdk.enhanced.dynamodb.internal.client.")
                || type.getName().equals("io.awspring.cloud.dynamodb.DynamoDbTemplate");
    }

    /** The same enhanced client, with its extensions, on another client. Empty if it is not the SDK's own. */
    public static Optional<Object> enhancedOn(Object enhanced, SdkClient client) {
        try {
            Object builder = enhanced.getClass().getMethod("toBuilder").invoke(enhanced);
            Class<?> kind = client instanceof DynamoDbClient ? DynamoDbClient.class : DynamoDbAsyncClient.class;
            builder.getClass().getMethod("dynamoDbClient", kind).invoke(builder, client);
            return Optional.of(builder.getClass().getMethod("build").invoke(builder));
        } catch (ReflectiveOperationException e) {
            return Optional.empty();
        }
    }

    private static Stream<Object> fields(Object owner) {
        List<Object> values = new ArrayList<>();
        for (Field field : owner.getClass().getDeclaredFields()) {
            try {
                if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
                    Optional.ofNullable(field.get(owner)).ifPresent(values::add);
                }
            } catch (IllegalAccessException e) {
                throw new IllegalStateException("The field was made accessible", e);
            }
        }
        return values.stream();
    }
}
