package io.dynatus.support;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbServiceClientConfiguration;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;

/** One instance's connection. It records its calls, and lets a test put faults on them. */
public final class Wire {
    /** Answers a request, or throws. A future stands for an answer that takes its time. */
    public interface Handler {
        Object answer(DynamoDbRequest request);
    }

    /** Stands between the instance and what answers it. */
    public interface Fault {
        Object apply(DynamoDbRequest request, Handler next);
    }

    private final List<DynamoDbRequest> calls = new CopyOnWriteArrayList<>();
    private final DynamoDbAsyncClient client;
    private volatile Handler handler;

    Wire(Handler backend, Consumer<DynamoDbRequest> onCall, DynamoDbServiceClientConfiguration configuration) {
        this.handler = backend;
        InvocationHandler invocation = (proxy, method, arguments) -> {
            if (arguments != null
                    && arguments[0] instanceof DynamoDbRequest request
                    && method.getReturnType() == CompletableFuture.class) {
                calls.add(request);
                onCall.accept(request);
                try {
                    Object answer = handler.answer(request);
                    return answer instanceof CompletableFuture<?> later
                            ? later
                            : CompletableFuture.completedFuture(answer);
                } catch (RuntimeException e) {
                    return CompletableFuture.failedFuture(e);
                }
            }
            return method.getName().equals("serviceClientConfiguration")
                    ? configuration
                    : InvocationHandler.invokeDefault(proxy, method, arguments);
        };
        this.client = (DynamoDbAsyncClient) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DynamoDbAsyncClient.class}, invocation);
    }

    public DynamoDbAsyncClient client() {
        return client;
    }

    public Wire with(Fault fault) {
        Handler next = handler;
        handler = request -> fault.apply(request, next);
        return this;
    }

    /** Puts the fault on the first call that matches. */
    public Wire once(Predicate<DynamoDbRequest> when, Fault fault) {
        AtomicBoolean done = new AtomicBoolean();
        return with((request, next) -> when.test(request) && done.compareAndSet(false, true)
                ? fault.apply(request, next)
                : next.answer(request));
    }

    /** Does something just before the first call that matches. */
    public Wire before(Predicate<DynamoDbRequest> when, Runnable action) {
        return once(when, (request, next) -> {
            action.run();
            return next.answer(request);
        });
    }

    public Wire refusing(Class<?> type, String code, String message) {
        return with((request, next) -> {
            if (type.isInstance(request)) {
                throw Refusals.of(code, message);
            }
            return next.answer(request);
        });
    }

    /** A fifth of the calls are throttled, or land and lose their reply. */
    public Wire unreliable(long seed) {
        Random random = new Random(seed);
        return with((request, next) -> {
            int luck = random.nextInt(10);
            if (luck == 0) {
                throw Refusals.of("ThrottlingException", "Rate exceeded");
            }
            return luck == 1 ? loseReply(request, next) : next.answer(request);
        });
    }

    public static Object loseReply(DynamoDbRequest request, Handler next) {
        next.answer(request);
        throw SdkClientException.create("Unable to execute HTTP request: connection reset", new IOException("reset"));
    }

    /** The first call that matches never lands, or lands unanswered, and no later call does: not even an unlock. */
    public AtomicBoolean dying(Predicate<DynamoDbRequest> when, boolean lands) {
        AtomicBoolean dead = new AtomicBoolean();
        with((request, next) -> {
            if (!dead.get() && !when.test(request)) {
                return next.answer(request);
            }
            if (dead.compareAndSet(false, true) && lands) {
                next.answer(request);
            }
            throw SdkClientException.create("The instance is dead");
        });
        return dead;
    }

    public static Predicate<DynamoDbRequest> nth(int n, Predicate<DynamoDbRequest> counted) {
        AtomicInteger seen = new AtomicInteger();
        return request -> counted.test(request) && seen.incrementAndGet() == n;
    }

    public static String name(DynamoDbRequest request) {
        return request.getClass().getSimpleName().replace("Request", "");
    }

    public static boolean isWrite(DynamoDbRequest request) {
        return !name(request).matches("Describe.*|List.*|Get.*|Query|Scan");
    }

    public List<DynamoDbRequest> requests() {
        return calls;
    }

    public List<String> calls() {
        return calls.stream().map(Wire::name).toList();
    }

    public List<String> writes() {
        return calls.stream().filter(Wire::isWrite).map(Wire::name).toList();
    }

    /** The writes, but for those to the history table. */
    public List<String> tableWrites() {
        return requests().stream()
                .filter(request -> isWrite(request)
                        && !request.getValueForField("TableName", String.class)
                                .orElse("")
                                .endsWith("dynatus_history"))
                .map(Wire::name)
                .toList();
    }
}
