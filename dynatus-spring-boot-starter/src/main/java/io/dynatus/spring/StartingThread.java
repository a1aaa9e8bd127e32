package io.dynatus.spring;

import io.dynatus.DynatusException;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.util.ReflectionUtils;

/**
 * Lends the thread that waits for the first sync to the run's own threads, for creating beans. During a refresh that
 * thread may hold the bean factory's lock, and any other would wait for it for ever. A background change that
 * asks for a bean after that sync waits until the application has made its own, so that the two never race to make one.
 */
final class StartingThread implements SmartInitializingSingleton {
    private final BlockingQueue<Runnable> work = new LinkedBlockingQueue<>();
    private final CountDownLatch beansMade = new CountDownLatch(1);
    private @Nullable Thread waiting;
    private volatile @Nullable Thread starter;

    @Override
    public void afterSingletonsInstantiated() {
        beansMade.countDown();
    }

    <T> T await(Supplier<CompletableFuture<T>> start) {
        serve(Thread.currentThread());
        starter = Thread.currentThread();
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
            throw new StartFailure(
                    "The application was shut down while Dynatus was running.",
                    "Start the application again. Dynatus continues where it stopped.");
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
        try {
            if (!handOver(task)) {
                Thread first = starter;
                if (first != null && !first.equals(Thread.currentThread())) {
                    beansMade.await();
                }
                task.run();
            }
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DynatusException("Dynatus was stopped before it finished.", e);
        } catch (ExecutionException e) {
            ReflectionUtils.rethrowRuntimeException(Objects.requireNonNullElse(e.getCause(), e));
            throw new IllegalStateException(e);
        }
    }
}
