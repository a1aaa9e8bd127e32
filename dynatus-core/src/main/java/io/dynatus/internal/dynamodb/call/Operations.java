package io.dynatus.internal.dynamodb.call;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import software.amazon.awssdk.awscore.AwsRequestOverrideConfiguration;
import software.amazon.awssdk.core.SdkPlugin;
import software.amazon.awssdk.core.SdkServiceClientConfiguration;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** Sends a request through the client's method for it, so that plans can hold requests as plain data. */
final class Operations {

    /** Made once, since making one reads the AWS profile files. */
    @SuppressWarnings(
            "deprecation") // The oldest supported SDK has no retry strategies, and newer ones honour a policy.
    private static final class NoRetry implements SdkPlugin {
        static final NoRetry INSTANCE = new NoRetry();

        private final software.amazon.awssdk.core.retry.RetryPolicy none =
                software.amazon.awssdk.core.retry.RetryPolicy.none();

        @Override
        public void configureClient(SdkServiceClientConfiguration.Builder client) {
            client.overrideConfiguration(
                    client.overrideConfiguration().toBuilder().retryPolicy(none).build());
        }
    }

    private static final Map<Class<?>, BiFunction<DynamoDbAsyncClient, DynamoDbRequest, CompletableFuture<?>>> ALL =
            new ConcurrentHashMap<>();

    private Operations() {}

    /**
     * The SDK never resends what carries no idempotency token, since that could hit a table which has since been made
     * anew, or spend a daily quota twice. Their callers look again instead.
     *
     * @param once whether it must not resend any other request either
     */
    static CompletableFuture<?> send(DynamoDbAsyncClient client, DynamoDbRequest request, boolean once) {
        DynamoDbRequest sent = request;
        if (once || request instanceof DeleteTableRequest || request instanceof UpdateTableRequest) {
            sent = (DynamoDbRequest) request.toBuilder()
                    .overrideConfiguration(request.overrideConfiguration()
                            .map(AwsRequestOverrideConfiguration::toBuilder)
                            .orElseGet(AwsRequestOverrideConfiguration::builder)
                            .addPlugin(NoRetry.INSTANCE)
                            .build())
                    .build();
        }
        return ALL.computeIfAbsent(request.getClass(), Operations::find).apply(client, sent);
    }

    /** Each operation is named after its request: {@code scan} takes a {@code ScanRequest}. */
    private static BiFunction<DynamoDbAsyncClient, DynamoDbRequest, CompletableFuture<?>> find(Class<?> type) {
        String name = type.getSimpleName().replaceFirst("Request$", "");
        try {
            Method method = DynamoDbAsyncClient.class.getMethod(
                    Character.toLowerCase(name.charAt(0)) + name.substring(1), type);
            return (client, request) -> {
                try {
                    return (CompletableFuture<?>) method.invoke(client, request);
                } catch (ReflectiveOperationException e) {
                    return CompletableFuture.failedFuture(Workers.unwrap(e));
                }
            };
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException("No operation takes " + type, e);
        }
    }
}
