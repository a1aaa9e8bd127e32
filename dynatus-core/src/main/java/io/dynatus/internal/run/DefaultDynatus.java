package io.dynatus.internal.run;

import io.dynatus.Dynatus;
import io.dynatus.Mode;
import io.dynatus.Pipeline;
import io.dynatus.Resolution;
import io.dynatus.SyncHistory;
import io.dynatus.SyncReport;
import io.dynatus.TableDefinition;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.data.background.JobControl;
import io.dynatus.internal.data.background.RunJobs;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.change.ChangeStore;
import io.dynatus.internal.data.change.Resolver;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.report.HistoryReport;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.tables.sync.Database;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Turns each method of {@link Dynatus} into work on a thread of its own. */
public final class DefaultDynatus implements Dynatus {
    private final List<Target> targets;
    private final Target first;
    final BackgroundWork work = new BackgroundWork();
    private volatile @Nullable RunState latest;

    public DefaultDynatus(List<Target> targets) {
        this.targets = targets;
        this.first = targets.get(0);
    }

    @Override
    public CompletableFuture<SyncReport> sync() {
        return sync(targets, RunRequest.asConfigured(first.get(RunOptions.MODE), first));
    }

    @Override
    public CompletableFuture<SyncReport> sync(Collection<TableDefinition> definitions) {
        return sync(
                List.of(first),
                new RunRequest(
                        first.get(RunOptions.MODE), new RunRequest.Only(List.copyOf(definitions)), false, false));
    }

    CompletableFuture<SyncReport> sync(List<Target> over, RunRequest request) {
        Run run = Run.of(over, request);
        latest = run.report();
        Optional<Declared> declared = run.read();
        return work.submit(() -> {
            if (!(request.tables() instanceof RunRequest.Only)) {
                work.stopFollowUps();
            }
            RunJobs jobs = run.jobs(work::startFollowUp);
            Optional<Decided> result = run.execute(declared, jobs);
            SyncReport report = run.report().snapshot();
            ReportLog.write(report);
            result.filter(Decided::mayWrite).ifPresent(work::followUp);
            result.ifPresent(decided -> jobs.watchOthers(decided.changes()));
            return report;
        });
    }

    @Override
    public CompletableFuture<SyncReport> plan() {
        return review(Pipeline.Review::report);
    }

    <T> CompletableFuture<T> review(Function<Pipeline.Review, T> result) {
        Run run = Run.of(targets, RunRequest.asConfigured(Mode.PLAN, first));
        Optional<Declared> declared = run.read();
        return work.submit(() -> result.apply(new LiveReview(
                this,
                run,
                declared.map(Declared::files).orElse(List.of()),
                run.execute(declared, run.jobs(work::startFollowUp)))));
    }

    @Override
    public CompletableFuture<SyncHistory> history() {
        List<Database> databases = targets.stream().map(this::open).toList();
        return work.submit(() -> {
            List<SyncHistory.Definition> definitions = new ArrayList<>();
            List<SyncReport.DataChange> changes = new ArrayList<>();
            for (Database database : databases) {
                String id = database.target().id();
                List<Row> rows = database.history().rows(History.RECORDS);
                database.definitions().all(rows).forEach(known -> definitions.add(known.line(id)));
                changes.addAll(ChangeStore.recorded(id, rows));
            }
            return new HistoryReport(definitions, changes);
        });
    }

    Database open(Target target) {
        return Database.open(target, new Deadline(first.get(RunOptions.TIME), first.get(RunOptions.TIMEOUT)), false);
    }

    @Override
    public Optional<SyncReport> report() {
        return Optional.ofNullable(latest).map(RunState::snapshot);
    }

    @Override
    public CompletableFuture<TableDescription> awaitActive(String table, Duration timeout) {
        Deadline deadline = new Deadline(first.get(RunOptions.TIME), timeout, "Allow it more time.");
        return work.submit(() -> Database.open(first, deadline, false).awaitWhole(tableName(table)));
    }

    @Override
    public String tableName(String table) {
        return first.tableName(table);
    }

    @Override
    public CompletableFuture<Void> resolve(String changeId, Resolution resolution) {
        Problems problems = new Problems();
        List<ChangeSpec> changes = ReadPhase.changes(targets, problems);
        List<ChangeStore> stores = changeStores();
        return work.execute(() -> {
            if (changes.stream().noneMatch(change -> change.id().equals(changeId))) {
                problems.throwIfAny();
            }
            Resolver.resolve(changes, stores, changeId, resolution);
        });
    }

    @Override
    public CompletableFuture<Void> pause(String changeId) {
        return work.execute(() -> JobControl.pause(changeStores(), changeId));
    }

    @Override
    public CompletableFuture<Void> resume(String changeId) {
        return work.execute(() -> JobControl.resume(changeStores(), changeId, OptionalInt.empty()));
    }

    @Override
    public CompletableFuture<Void> resume(String changeId, int capacityPerSecond) {
        return work.execute(() -> JobControl.resume(changeStores(), changeId, OptionalInt.of(capacityPerSecond)));
    }

    private List<ChangeStore> changeStores() {
        return targets.stream().map(this::changeStore).toList();
    }

    /** The tables only tell whose a row is, so a change can be resolved while a file is at fault. */
    ChangeStore changeStore(Target target) {
        Map<String, Optional<TableDescription>> tables = new LinkedHashMap<>();
        Declarations.of(target, new Problems()).values().forEach(spec -> tables.put(spec.name(), Optional.empty()));
        return new ChangeStore(open(target), first.get(RunOptions.APPLICATION), tables);
    }

    @Override
    public void close() {
        work.close();
    }
}
