package io.dynatus.spring;

import io.dynatus.DynatusException;
import io.dynatus.internal.call.Stopped;
import io.dynatus.internal.call.Workers;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lends the thread that waits for the first sync to the run's own threads, for creating beans. During a refresh that
 * thread may hold the bean factory's lock, and any other would wait for it for ever.
 */
final class StartingThread {
    private final BlockingQueue<Runnable> work = new LinkedBlockingQueue<>();
    private @Nullable Thread waiting;

    <T> T await(Supplier<CompletableFuture<T>> start) {
        serve(Thread.currentThread());
        CompletableFuture<T> run = start.get();
        try {
            CompletableFuture<Boolean> wakeUp = run.handle((result, thrown) -> work.add(() -> {}));
            while (!run.isDone()) {
                work.take().run();
            }
            wakeUp.join();
            return run.join();
        } catch (InterruptedException e) {
            // Spring interrupts a refresh to shut down. With the flag set again, the clients could not be closed.
            run.cancel(true);
            throw new DynatusException("The application was shut down while Dynatus was running.", e);
        } finally {
            serve(null);
            for (Runnable left; (left = work.poll()) != null; ) {
                left.run();
            }
        }
    }

    private synchronized void serve(@Nullable Thread thread) {
        waiting = thread;
    }

    private synchronized boolean handOver(Runnable task) {
        return waiting != null && !waiting.equals(Thread.currentThread()) && work.add(task);
    }

    <T extends @Nullable Object> T call(Callable<T> lookup) {
        FutureTask<T> task = new FutureTask<>(lookup);
        if (!handOver(task)) {
            task.run();
        }
        try {
            return task.get();
        } catch (InterruptedException e) {
            throw Stopped.interrupted();
        } catch (ExecutionException e) {
            throw Workers.unchecked(e);
        }
    }
}
