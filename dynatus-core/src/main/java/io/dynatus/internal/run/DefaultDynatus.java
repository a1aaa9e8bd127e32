package io.dynatus.internal.run;

import io.dynatus.Dynatus;
import io.dynatus.DynatusException;
import io.dynatus.Mode;
import io.dynatus.Resolution;
import io.dynatus.SyncHistory;
import io.dynatus.SyncReport;
import io.dynatus.TableDefinition;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.data.change.Changes;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.report.HistoryReport;
import io.dynatus.internal.report.RunState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Starts runs on threads of their own, and keeps hold of them so that they can be stopped. */
public final class DefaultDynatus implements Dynatus {
    private static final Logger LOG = LoggerFactory.getLogger(Dynatus.class);

    private final List<Target> targets;
    private final Target config;
    private final Map<Object, Workers.Task> runs = new HashMap<>();
    private final List<Workers.Task> background = new ArrayList<>();
    private volatile @Nullable RunState latest;
    private boolean closed;

    public DefaultDynatus(List<Target> targets) {
        this.targets = targets;
        this.config = targets.get(0);
    }

    @Override
    public CompletableFuture<SyncReport> sync() {
        return sync(targets, null);
    }

    @Override
    public CompletableFuture<SyncReport> sync(Collection<TableDefinition> definitions) {
        return sync(List.of(config), List.copyOf(definitions));
    }

    CompletableFuture<SyncReport> sync(List<Target> over, @Nullable List<TableDefinition> only) {
        Run run = new Run(over, over.get(0).get(RunOptions.MODE));
        latest = run.state();
        run.prepare(only);
        return start(() -> {
            if (only == null) {
                takeBackground().forEach(Workers.Task::stop);
            }
            run.execute();
            SyncReport report = run.state().snapshot();
            log(report);
            follow(run);
            return report;
        });
    }

    private synchronized void follow(Run run) {
        background.removeIf(Workers.Task::hasEnded);
        if (!closed && run.hasApplied() && !Thread.currentThread().isInterrupted()) {
            run.tables().stream()
                    .filter(table -> Background.isNeeded(table.state))
                    .forEach(table -> background.add(Workers.start(new Background(table))));
            run.tables().stream()
                    .filter(TableRun::needsRecheck)
                    .forEach(table -> background.add(Workers.start(new Recheck(table))));
        }
    }

    private synchronized List<Workers.Task> takeBackground() {
        List<Workers.Task> tasks = List.copyOf(background);
        background.clear();
        return tasks;
    }

    private static void log(SyncReport report) {
        if (report.mode() == Mode.PLAN
                && !report.failed()
                && report.count() + report.changes().size() > 0) {
            LOG.info("{}", report.toText());
            return;
        }
        report.migrated()
                .forEach(table -> table.warnings().forEach(warning -> LOG.warn("{}: {}", table.table(), warning)));
        report.warnings().forEach(LOG::warn);
        if (report.sync()) {
            long changed = report.migrated().stream()
                    .filter(table -> table.action() != SyncReport.Action.NOOP
                            && table.steps().stream().anyMatch(step -> step.status() != SyncReport.Status.SKIPPED))
                    .count();
            LOG.info(
                    "DynamoDB is in sync. Tables: {}, changed: {} ({} ms)",
                    report.count(),
                    changed,
                    report.durationMillis());
        } else if (report.failed()) {
            LOG.error(
                    report.reason().orElse("") + "\n" + report.error().orElse(""),
                    report.cause().map(DefaultDynatus::unexplained).orElse(null));
        } else {
            LOG.warn("{} {}", report.reason().orElse(""), report.error().orElse(""));
        }
    }

    /** What deserves a stack trace: an exception from a change or from a fault of ours, and not DynamoDB's refusal. */
    private static @Nullable Throwable unexplained(Throwable thrown) {
        if (!(thrown instanceof DynatusException)) {
            return thrown;
        }
        return (thrown instanceof CallFailed || thrown.getCause() instanceof SdkException || thrown.getCause() == null)
                ? null
                : unexplained(thrown.getCause());
    }

    @Override
    public CompletableFuture<SyncReport> plan() {
        Run run = new Run(targets, Mode.PLAN);
        run.prepare(null);
        return start(() -> {
            run.execute();
            return run.state().snapshot();
        });
    }

    @Override
    public CompletableFuture<SyncHistory> history() {
        Deadline deadline = new Deadline(config.get(RunOptions.TIME), config.get(RunOptions.TIMEOUT));
        return start(() -> {
            List<SyncHistory.Definition> definitions = new ArrayList<>();
            List<SyncReport.DataChange> changes = new ArrayList<>();
            for (Target each : targets) {
                TargetRun target = new TargetRun(each, config, deadline);
                List<Row> records = target.history.rows(History.RECORDS);
                target.definitions.all(records).forEach(known -> definitions.add(known.line(each.id())));
                changes.addAll(Changes.recorded(each.id(), records));
            }
            return new HistoryReport(definitions, changes);
        });
    }

    @Override
    public Optional<SyncReport> report() {

        return Optional.ofNullable(latest).map(RunState::snapshot);
    }

    @Override
    public CompletableFuture<TableDescription> awaitActive(String table, Duration timeout) {
        Deadline deadline = new Deadline(config.get(RunOptions.TIME), timeout, "Allow it more time.");
        return start(() -> new TargetRun(config, config, deadline).awaitWhole(tableName(table)));
    }

    @Override
    public String tableName(String table) {
        return config.tableName(table);
    }

    @Override
    public CompletableFuture<Void> resolve(String changeId, Resolution resolution) {
        Runnable work = new Run(targets, Mode.APPLY).resolver(changeId, resolution);
        return start(() -> {
            work.run();
            return null;
        });
    }

    /** After {@link #close()}, work starts out interrupted, and so ends as stopped before its first call. */
    synchronized <T extends @Nullable Object> CompletableFuture<T> start(Supplier<T> work) {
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
        runs.put(future, task);
        future.exceptionally(thrown -> {
            if (future.isCancelled()) {
                task.interrupt();
            }
            return null;
        });
        return future;
    }

    /** Before the future completes, since what depends on it runs on this thread and may call {@link #close()}. */
    private synchronized void forget(Object future) {
        runs.remove(future);
        Thread.interrupted();
    }

    @Override
    public void close() {
        List<Workers.Task> tasks;
        synchronized (this) {
            closed = true;
            tasks = Stream.concat(runs.values().stream(), takeBackground().stream())
                    .toList();
        }
        tasks.forEach(Workers.Task::interrupt);
        tasks.forEach(Workers.Task::stop);
    }
}
