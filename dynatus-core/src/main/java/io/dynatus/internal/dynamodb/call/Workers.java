package io.dynatus.internal.dynamodb.call;

import io.dynatus.DynatusException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Dynatus's own threads. They wait for the async client's futures, so that no SDK thread ever blocks. */
public final class Workers {

    private static final AtomicInteger NUMBER = new AtomicInteger();
    private static final ExecutorService POOL = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 2, TimeUnit.SECONDS, new SynchronousQueue<>(), Workers::newThread);

    private Workers() {}

    static Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "dynatus-" + NUMBER.incrementAndGet());
        thread.setDaemon(true);
        return thread;
    }

    /** Gives interrupted work a moment to clean up, even if this thread is interrupted too. */
    static void awaitCleanUp(CountDownLatch ended) {
        boolean interrupted = Thread.interrupted();
        try {
            ended.await(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Work under way on another thread. */
    public static final class Task {

        private final CountDownLatch ended = new CountDownLatch(1);
        private @Nullable Thread thread;
        private boolean cancelled;

        private synchronized void runOn(@Nullable Thread current) {
            thread = current;
            if (cancelled && current != null) {
                current.interrupt();
            }
        }

        /** Only once, since a second interrupt would hit the work while it cleans up. */
        public synchronized void interrupt() {
            if (!cancelled && thread != null) {
                thread.interrupt();
            }
            cancelled = true;
        }

        /** Interrupts the work and gives it a moment to clean up. */
        public void stop() {
            interrupt();
            awaitCleanUp(ended);
        }

        public boolean hasEnded() {
            return ended.getCount() == 0;
        }

        /** Waits for the work to end, and stops it if the deadline passes first. */
        public void await(Deadline deadline, String doing) {
            try {
                while (!ended.await(100, TimeUnit.MILLISECONDS)) {
                    deadline.check(doing);
                }
            } catch (InterruptedException e) {
                throw Stopped.interrupted();
            } finally {
                if (!hasEnded()) {
                    stop();
                }
            }
        }
    }

    public static Task start(Runnable work) {
        Task task = new Task();
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        POOL.execute(() -> {
            Thread.currentThread().setContextClassLoader(loader);
            task.runOn(Thread.currentThread());
            try {
                work.run();
            } finally {
                task.runOn(null);
                task.ended.countDown();
            }
        });
        return task;
    }

    /** A value that another thread works out. Closing it stops that thread. */
    public static final class Result<T> implements AutoCloseable {
        private final CompletableFuture<T> value = new CompletableFuture<>();
        private final Task task;

        private Result(Supplier<T> work) {
            task = start(() -> {
                try {
                    value.complete(work.get());
                } catch (Throwable e) {
                    value.completeExceptionally(e);
                }
            });
        }

        /** Waits for it, for as long as the work's own deadline allows. */
        public T get() {
            try {
                return value.get();
            } catch (InterruptedException e) {
                throw Stopped.interrupted();
            } catch (ExecutionException e) {
                throw unchecked(e);
            }
        }

        @Override
        public void close() {
            if (!value.isDone()) {
                task.stop();
            }
        }
    }

    public static <T> Result<T> compute(Supplier<T> work) {
        return new Result<>(work);
    }

    /** Works through the items, some at a time. The first failure stops the rest and is thrown. */
    public static <T> void forEach(List<T> items, int atOnce, Consumer<T> work) {
        if (items.size() <= 1 || atOnce == 1) {
            items.forEach(work);
            return;
        }
        AtomicInteger next = new AtomicInteger();
        int count = Math.min(atOnce, items.size());
        AtomicInteger running = new AtomicInteger(count);
        CompletableFuture<Boolean> outcome = new CompletableFuture<>();
        List<Task> tasks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            tasks.add(start(() -> {
                try {
                    for (int at; !outcome.isDone() && (at = next.getAndIncrement()) < items.size(); ) {
                        work.accept(items.get(at));
                    }
                    if (running.decrementAndGet() == 0) {
                        outcome.complete(true);
                    }
                } catch (Throwable e) {
                    outcome.completeExceptionally(e);
                }
            }));
        }
        try {
            outcome.get();
        } catch (InterruptedException | ExecutionException e) {
            outcome.complete(false);
            tasks.forEach(Task::interrupt);
            tasks.forEach(Task::stop);
            throw e instanceof InterruptedException ? Stopped.interrupted() : unchecked(e);
        }
    }

    /** As {@link #forEach}, with the results in the items' order. */
    public static <T, R> List<R> map(List<T> items, int atOnce, Function<T, R> work) {
        Map<Integer, R> results = new ConcurrentSkipListMap<>();
        forEach(
                IntStream.range(0, items.size()).boxed().toList(),
                atOnce,
                at -> results.put(at, work.apply(items.get(at))));
        return List.copyOf(results.values());
    }

    /** The cause behind the wrappers of futures and reflection. */
    public static Throwable unwrap(Throwable thrown) {
        boolean wrapper = thrown instanceof ExecutionException
                || thrown instanceof CompletionException
                || thrown instanceof InvocationTargetException;
        return wrapper && thrown.getCause() != null ? unwrap(thrown.getCause()) : thrown;
    }

    public static RuntimeException unchecked(Throwable thrown) {
        Throwable cause = unwrap(thrown);
        if (cause instanceof Error error) {
            throw error;
        }
        return cause instanceof RuntimeException runtime ? runtime : new DynatusException(cause.toString(), cause);
    }
}
