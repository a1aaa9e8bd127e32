package io.dynatus.internal.run;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.tables.sync.Recheck;
import io.dynatus.internal.tables.sync.RemainingSteps;
import io.dynatus.internal.tables.sync.TableSync;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Owns every thread of one instance: those of its runs, and those that go on after a run has ended. */
final class BackgroundWork {
    private static final Logger LOG = LoggerFactory.getLogger(Dynatus.class);

    private final Map<Object, Workers.Task> calls = new HashMap<>();
    private final List<Workers.Task> followUps = new ArrayList<>();
    private boolean closed;

    /** After {@link #close()}, work starts out interrupted, and so ends as stopped before its first call. */
    synchronized <T extends @Nullable Object> CompletableFuture<T> submit(Supplier<T> work) {
        CompletableFuture<T> future = new CompletableFuture<>();
        boolean late = closed;
        Workers.Task task = Workers.start(() -> {
            try {
                if (late) {
                    Thread.currentThread().interrupt();
                }
                T result = work.get();
                forget(future);
                future.complete(result);
            } catch (Throwable e) {
                forget(future);
                future.completeExceptionally(e);
            }
        });
        calls.put(future, task);
        future.exceptionally(thrown -> {
            if (future.isCancelled()) {
                task.interrupt();
            }
            return null;
        });
        return future;
    }

    CompletableFuture<Void> execute(Runnable work) {
        return submit(() -> {
            work.run();
            return null;
        });
    }

    /** Before the future completes, since what depends on it runs on this thread and may call {@link #close()}. */
    private synchronized void forget(Object future) {
        calls.remove(future);
        Thread.interrupted();
    }

    /** Starts what a run that has written leaves over. */
    void followUp(Decided applied) {

        for (TableSync table : applied.tables()) {
            if (table.needsRecheck()) {
                start(table, Recheck::run);
            } else if (RemainingSteps.exist(table.state())) {
                start(table, RemainingSteps::finish);
            }
        }
    }

    /** A failure shows in the table's line of the report, unless the work was only stopped. */
    private void start(TableSync table, Consumer<TableSync> work) {
        startFollowUp(() -> {
            try {
                work.accept(table);
            } catch (RuntimeException e) {
                if (!Thread.currentThread().isInterrupted()) {
                    if (!table.hasFailed()) {
                        table.state().end(SyncReport.Status.FAILED, RunState.describe(e));
                    }
                    LOG.error(
                            "{}: failed in the background: {}", table.declared().name(), RunState.describe(e));
                }
            }
        });
    }

    /** Runs work that outlives its run, until a new sync or {@link #close()} stops it. */
    synchronized void startFollowUp(Runnable work) {
        followUps.removeIf(Workers.Task::hasEnded);
        if (!closed && !Thread.currentThread().isInterrupted()) {
            followUps.add(Workers.start(() -> {
                try {
                    work.run();
                } catch (RuntimeException e) {
                    if (!Thread.currentThread().isInterrupted()) {
                        LOG.error("Background work has stopped because of an error: {}", RunState.describe(e));
                    }
                }
            }));
        }
    }

    /** For a new sync, which takes that work up again. */
    void stopFollowUps() {
        takeFollowUps().forEach(Workers.Task::stop);
    }

    private synchronized List<Workers.Task> takeFollowUps() {
        List<Workers.Task> tasks = List.copyOf(followUps);
        followUps.clear();
        return tasks;
    }

    void close() {
        List<Workers.Task> tasks;
        synchronized (this) {
            closed = true;
            tasks = Stream.concat(calls.values().stream(), takeFollowUps().stream())
                    .toList();
        }
        tasks.forEach(Workers.Task::interrupt);
        tasks.forEach(Workers.Task::stop);
    }
}
