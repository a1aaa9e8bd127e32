package io.dynatus.internal.dynamodb.call;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of threads that several lists share. They take the items in the order of their arrival, so none is idle
 * while the last items of one list finish. After an item has failed, no other is begun.
 */
public final class WorkQueue implements AutoCloseable {
    private final CountDownLatch ended = new CountDownLatch(1);
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final ThreadPoolExecutor threads;

    public WorkQueue(int atOnce) {
        threads =
                new ThreadPoolExecutor(
                        atOnce, atOnce, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Workers::newThread) {
                    @Override
                    protected void terminated() {
                        ended.countDown();
                    }
                };
    }

    /** Waits until every item is done. If one is not, it throws the first failure of any list. */
    public <T> void forEach(List<T> items, Consumer<T> work) {
        if (items.isEmpty()) {
            return;
        }
        CompletableFuture<Boolean> outcome = new CompletableFuture<>();
        AtomicInteger left = new AtomicInteger(items.size());
        for (T item : items) {
            threads.execute(() -> {
                if (!outcome.isDone() && !succeeds(item, work)) {
                    outcome.completeExceptionally(failure.get());
                } else if (left.decrementAndGet() == 0) {
                    outcome.complete(true);
                }
            });
        }
        try {
            outcome.get();
        } catch (InterruptedException e) {
            outcome.complete(false);
            throw Stopped.interrupted();
        } catch (ExecutionException e) {
            throw Workers.unchecked(e);
        }
    }

    private <T> boolean succeeds(T item, Consumer<T> work) {
        if (failure.get() != null) {
            return false;
        }
        try {
            work.accept(item);
            return true;
        } catch (Throwable e) {
            failure.compareAndSet(null, e);
            return false;
        }
    }

    /** Interrupts the items that are under way. */
    @Override
    public void close() {
        threads.shutdownNow();
        Workers.awaitCleanUp(ended);
    }
}
