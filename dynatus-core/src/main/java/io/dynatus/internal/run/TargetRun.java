package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.Mode;
import io.dynatus.OnKeyChange;
import io.dynatus.OnUnsupported;
import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.change.Deployment;
import io.dynatus.internal.data.change.Ledger;
import io.dynatus.internal.data.seed.Seed;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Pacing;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.dynamodb.history.SharedLock;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.apply.LetterCase;
import io.dynatus.internal.tables.apply.Observer;
import io.dynatus.internal.tables.copy.CopyRecord;
import io.dynatus.internal.tables.history.DefinitionLog;
import io.dynatus.internal.tables.history.DefinitionRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** One target system during one run: its connection, its history and its lock. */
final class TargetRun {
    final Target config;
    final Calls calls;
    final History history;
    final SharedLock lock;
    final Observer observer;

    final OnUnsupported onUnsupported;
    /** The default target, which has the options of the whole run. */
    final Target first;

    final DefinitionLog definitions;
    final List<TableRun> tables = new ArrayList<>();

    private boolean needsHistory;

    TargetRun(Target config, Target first, Deadline deadline) {
        this(
                config,
                first,
                new Calls(
                        config.client(),
                        config.destination(),
                        deadline,
                        config.destination().isEmulator() && onUnsupported(config) == OnUnsupported.WARN
                                ? Pacing.none()
                                : Pacing.forAws()));
    }

    private TargetRun(Target config, Target first, Calls calls) {
        this.config = config;
        this.first = first;
        this.calls = calls;
        this.onUnsupported = onUnsupported(config);
        this.history = new History(calls, config.tableName(config.get(TargetOptions.HISTORY_TABLE)));
        this.definitions = new DefinitionLog(history);
        this.lock = new SharedLock(history, config.get(TargetOptions.LOCK_LEASE));
        this.observer = new Observer(calls, config.orNull(TargetOptions.KMS_KEY_RESOLVER));
    }

    private static OnUnsupported onUnsupported(Target config) {
        return Objects.requireNonNullElse(
                config.orNull(TargetOptions.ON_UNSUPPORTED),
                config.destination().isEmulator() ? OnUnsupported.WARN : OnUnsupported.FAIL);
    }

    /** The same connection and pacing, under a deadline of its own. */
    TargetRun within(Duration limit) {
        return new TargetRun(config, first, calls.within(limit));
    }

    /** Takes the definitions, by declared name, beside the names that other targets declare. */
    void declare(Map<String, TableSpec> declared, Collection<String> elsewhere) {
        declared.forEach((name, spec) -> tables.add(new TableRun(
                this,
                config.allowed(name, declared.keySet(), elsewhere),
                spec,
                new TableState(spec.name(), config.id(), spec.notes().source()))));
    }

    void readSeeds(Problems problems) {
        Map<String, TableSpec> specs = new LinkedHashMap<>();
        tables.forEach(table -> specs.put(table.declaredName, table.spec));
        List<Seed> seeds = Seed.read(
                config.get(TargetOptions.SEED_LOCATIONS), config.get(TargetOptions.CLASS_LOADER), specs, problems);
        tables.forEach(table -> seeds.stream()
                .filter(seed -> seed.table().name().equals(table.spec.name()))
                .forEach(table.seeds::add));
    }

    /**
     * Plans every table and returns the history's records. Unless they cover every table, they are read after the
     * tables, since a copy records itself before it touches one: a table that it has left missing or half filled is then
     * never taken at its word.
     */
    List<Row> survey(boolean hasChanges, Mode mode) {

        needsHistory = hasChanges
                || tables.stream()
                        .anyMatch(table -> !table.seeds.isEmpty() || table.allowed.onKeyChange() == OnKeyChange.COPY);
        Optional<List<Row>> rows = needsHistory || !tables.isEmpty() ? look(mode) : Optional.empty();
        Workers.forEach(
                tables,
                rows.isPresent() ? 1 : config.get(TargetOptions.MAX_CONCURRENCY),
                table -> table.takeInHistory(rows, mode));
        LetterCase.check(
                calls,
                tables.stream().map(table -> table.spec).toList(),
                config.tableName(config.get(TargetOptions.HISTORY_TABLE)),
                tables.stream().anyMatch(TableRun::wouldWrite));
        return rows.orElse(List.of());
    }

    private Optional<List<Row>> look(Mode mode) {
        int atOnce = config.get(TargetOptions.MAX_CONCURRENCY);
        if (calls.destination().isEmulator()) {
            Workers.forEach(tables, atOnce, table -> table.survey(List::of, false));
            return records();
        }
        boolean mayHurry = mode == Mode.APPLY && !config.get(TargetOptions.WAIT_FOR_RECHECK);
        try (Workers.Result<Optional<List<Row>>> early = Workers.compute(this::records)) {
            Workers.forEach(
                    tables, atOnce, table -> table.survey(() -> early.get().orElse(List.of()), mayHurry));
            Optional<List<Row>> rows = early.get();
            return rows.isEmpty() || tables.stream().allMatch(table -> table.isCoveredBy(rows.get()))
                    ? rows
                    : records();
        }
    }

    /** Empty if they may not be read. Those who use no changes, seeds or copies need no right to the history table. */
    private Optional<List<Row>> records() {
        return read(() -> history.rows(History.RECORDS));
    }

    /** The same for one table, so that work on many does not read all records for each. */
    Optional<List<Row>> recordsOf(String table) {
        return read(() -> Stream.concat(
                        history.records(CopyRecord.key(table).text(Row.SORT)).stream(),
                        definitions.isKept()
                                ? history.records(DefinitionRecord.latestPrefix(table)).stream()
                                : Stream.empty())
                .toList());
    }

    private Optional<List<Row>> read(Supplier<List<Row>> query) {
        Optional<List<Row>> records = unlessDenied(query);
        definitions.saw(records);
        return records;
    }

    /** On an emulator, the changes or the seeds may just have made the history table. */
    void noteLate() {
        if (needsHistory && !definitions.isKept()) {
            Optional<List<Row>> records = records();
            tables.forEach(table -> table.recording().note(records));
        }
    }

    private Optional<List<Row>> unlessDenied(Supplier<List<Row>> query) {
        try {
            return Optional.of(query.get());
        } catch (CallFailed e) {
            if (needsHistory || !e.is(CallFailed.Kind.DENIED)) {
                throw e;
            }
            return Optional.empty();
        } catch (History.Foreign e) {
            if (needsHistory) {
                throw e;
            }
            return Optional.of(List.of());
        }
    }

    /** For work on items, once it has the lock: another instance may have held that for a copy, and died. */
    void requireWhole(List<Row> records) {
        for (TableRun table : tables) {
            if (CopyRecord.isUnderWay(table.spec.name(), records)) {
                throw new DynatusException(
                        "Another instance has left a copy of " + table.spec.name() + " unfinished. Start again.");
            }
        }
    }

    /** Waits until the table is active, and no copy is filling it. */
    TableDescription awaitWhole(String table) {
        Backoff polling = calls.deadline().polling(Duration.ofSeconds(10));
        TableAdmin admin = new TableAdmin(calls);
        while (true) {
            TableDescription live = admin.awaitActive(table);
            if (!CopyRecord.isUnderWay(table, recordsOf(table).orElse(List.of()))) {
                return live;
            }
            polling.pause("waiting for the copy of " + table + " to end");
        }
    }

    private Deployment deployment(List<Row> records) {
        Map<String, List<String>> ids = new LinkedHashMap<>();
        tables.forEach(
                table -> ids.put(table.spec.name(), CopyRecord.lineage(table.spec.name(), table.staying(), records)));
        return new Deployment(config.get(RunOptions.APPLICATION), ids);
    }

    Ledger ledger() {
        return new Ledger(
                config.id(),
                history,
                lock,
                this::requireWhole,
                this::deployment,
                () -> tables.stream()
                        .map(TableRun::staying)
                        .filter(Objects::nonNull)
                        .filter(TableAdmin::isStaying)
                        .toList(),
                config.tableName(Options.DEFAULTS.get(TargetOptions.HISTORY_TABLE)));
    }
}
