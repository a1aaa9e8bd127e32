package io.dynatus.internal.dynamodb.call;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.ExecuteTransactionRequest;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsRequest;

/**
 * The client that a data change gets. Its writes check the lease, and are resent by us rather than by the SDK. Failures
 * reach the change as the SDK's own exceptions.
 */
public final class GuardedClient {
    private final Calls calls;
    private final Guard guard;
    private final List<CompletableFuture<?>> underWay = new ArrayList<>();
    private int pruneAt = 1_000;
    private volatile boolean unguarded;

    public GuardedClient(Calls calls, Guard guard) {
        this.calls = calls.guardedBy(guard);
        this.guard = guard;
    }

    public DynamoDbAsyncClient client() {
        DynamoDbAsyncClient real = calls.client();
        InvocationHandler handler = (proxy, method, arguments) -> {
            boolean isCall = arguments != null && method.getReturnType() == CompletableFuture.class;
            if (isCall && !unguarded && arguments[0] instanceof DynamoDbRequest request && Requests.isWrite(request)) {
                return write(withToken(request));
            }
            if (isCall && arguments[0] instanceof Consumer) {
                return InvocationHandler.invokeDefault(proxy, method, arguments);
            }
            try {
                return switch (method.getName()) {
                    case "close" -> null;
                    case "equals" -> proxy == arguments[0];
                    default -> method.invoke(real, arguments);
                };
            } catch (InvocationTargetException e) {
                throw Workers.unwrap(e);
            }
        };
        return (DynamoDbAsyncClient) Proxy.newProxyInstance(
                DynamoDbAsyncClient.class.getClassLoader(), new Class<?>[] {DynamoDbAsyncClient.class}, handler);
    }

    /** The SDK would make up a new token for each of our attempts. */
    private static DynamoDbRequest withToken(DynamoDbRequest request) {
        if (request instanceof TransactWriteItemsRequest transaction && transaction.clientRequestToken() == null) {
            return transaction.copy(
                    copy -> copy.clientRequestToken(UUID.randomUUID().toString()));
        }
        if (request instanceof ExecuteTransactionRequest transaction && transaction.clientRequestToken() == null) {
            return transaction.copy(
                    copy -> copy.clientRequestToken(UUID.randomUUID().toString()));
        }
        return request;
    }

    /** The caller may be one of the SDK's threads, so whatever has to wait moves to one of ours. */
    private CompletableFuture<Object> write(DynamoDbRequest request) {
        CompletableFuture<Object> result = new CompletableFuture<>();
        remember(result);
        if (!guard.isFresh()) {
            resend(request, null, result);
            return result;
        }
        CompletableFuture<?> unused = calls.begin(request).whenComplete((answer, thrown) -> {
            if (thrown == null) {
                result.complete(answer);
                return;
            }
            CallFailed failure = CallFailed.of(request, calls.destination(), Workers.unwrap(thrown));
            if (failure.is(CallFailed.Kind.THROTTLED, CallFailed.Kind.UNCERTAIN, CallFailed.Kind.NOT_FOUND)) {
                resend(request, failure, result);
            } else {
                result.completeExceptionally(thrown);
            }
        });
        return result;
    }

    private void resend(DynamoDbRequest request, @Nullable CallFailed first, CompletableFuture<Object> result) {
        Workers.start(() -> {
            try {
                result.complete(calls.send(request, first, !Requests.accumulates(request)));
            } catch (RuntimeException e) {
                result.completeExceptionally(
                        e instanceof CallFailed && e.getCause() instanceof SdkException own ? own : e);
            }
        });
    }

    private synchronized void remember(CompletableFuture<?> write) {
        if (underWay.size() >= pruneAt) {
            underWay.removeIf(CompletableFuture::isDone);
            pruneAt = 1_000 + 2 * underWay.size();
        }
        underWay.add(write);
    }

    private synchronized List<CompletableFuture<?>> unfinished() {
        underWay.removeIf(CompletableFuture::isDone);
        return List.copyOf(underWay);
    }

    /** Waits for the writes that the change did not wait for, and throws if one of those fails. */
    public void awaitWrites() {
        try {
            for (List<CompletableFuture<?>> left = unfinished(); !left.isEmpty(); left = unfinished()) {
                CompletableFuture.allOf(left.toArray(CompletableFuture<?>[]::new))
                        .get();
            }
        } catch (InterruptedException e) {
            throw Stopped.interrupted();
        } catch (ExecutionException e) {
            throw Workers.unchecked(e);
        }
    }

    /** Once the change is applied, a client that it has kept is the application's own again. */
    public void stopGuarding() {
        unguarded = true;
    }
}
