package io.dynatus.internal.dynamodb.call;

import io.dynatus.internal.dynamodb.connection.Destination;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbResponse;
import software.amazon.awssdk.services.dynamodb.waiters.DynamoDbWaiter;

/** A sync client that sends through an async one, and so has its endpoint, region and credentials for certain. */
public final class BlockingClient {

    private BlockingClient() {}

    public static DynamoDbClient over(DynamoDbAsyncClient async) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (arguments != null
                    && arguments[0] instanceof DynamoDbRequest
                    && DynamoDbResponse.class.isAssignableFrom(method.getReturnType())) {
                return call(async, method, arguments);
            }
            return switch (method.getName()) {
                case "close" -> null;
                case "serviceName" -> DynamoDbClient.SERVICE_NAME;
                case "serviceClientConfiguration" -> async.serviceClientConfiguration();
                case "waiter" ->
                    DynamoDbWaiter.builder().client((DynamoDbClient) proxy).build();
                case "equals" -> arguments != null && proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                case "toString" -> "DynamoDbClient for " + Destination.of(async);
                default -> InvocationHandler.invokeDefault(proxy, method, arguments);
            };
        };
        return (DynamoDbClient) Proxy.newProxyInstance(
                DynamoDbClient.class.getClassLoader(), new Class<?>[] {DynamoDbClient.class}, handler);
    }

    private static Object call(DynamoDbAsyncClient async, Method method, Object[] arguments) {
        try {
            Method twin = DynamoDbAsyncClient.class.getMethod(method.getName(), method.getParameterTypes());
            return ((CompletableFuture<?>) twin.invoke(async, arguments)).get();
        } catch (InterruptedException e) {
            throw Stopped.interrupted();
        } catch (ReflectiveOperationException | ExecutionException e) {
            throw Workers.unchecked(e);
        }
    }
}
