package io.dynatus.support;

import io.dynatus.internal.dynamodb.call.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;

/** Freezes one instance, or cuts it off, for as long as the test says. */
public final class Outages {
    private final Time clock;
    private final List<Runnable> held = new ArrayList<>();
    private volatile CountDownLatch thawed = new CountDownLatch(0);
    private boolean cutOff;

    public Outages(Time clock) {
        this.clock = clock;
    }

    /** For the instance, whose threads stop when they look at it while it is frozen. */
    public Time time() {
        return new Time() {
            @Override
            public long nanos() {
                awaitThaw();
                return clock.nanos();
            }

            @Override
            public void sleep(long nanos) throws InterruptedException {
                clock.sleep(nanos);
                awaitThaw();
            }
        };
    }

    /** For its wire. What is sent into a broken network arrives when that mends, unless the sender has given it up. */
    @SuppressWarnings("FutureReturnValueIgnored") // The wire hands a future on.
    public Object carry(DynamoDbRequest request, Wire.Handler next) {
        synchronized (this) {
            if (cutOff) {
                CompletableFuture<Object> late = new CompletableFuture<>();
                held.add(() -> deliver(request, next, late));
                return late;
            }
        }
        try {
            return next.answer(request);
        } finally {
            awaitThaw();
        }
    }

    private static void deliver(DynamoDbRequest request, Wire.Handler next, CompletableFuture<Object> late) {
        try {
            if (!late.isDone()) {
                late.complete(next.answer(request));
            }
        } catch (RuntimeException e) {
            late.completeExceptionally(e);
        }
    }

    private void awaitThaw() {
        boolean interrupted = false;
        while (thawed.getCount() > 0) {
            try {
                thawed.await();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    public synchronized void freeze() {
        thawed = thawed.getCount() > 0 ? thawed : new CountDownLatch(1);
    }

    public synchronized void cutOff() {
        cutOff = true;
    }

    public void end() {
        List<Runnable> late;
        synchronized (this) {
            cutOff = false;
            late = List.copyOf(held);
            held.clear();
        }
        thawed.countDown();
        late.forEach(Runnable::run);
    }
}
