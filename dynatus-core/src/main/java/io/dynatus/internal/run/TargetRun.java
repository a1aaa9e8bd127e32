package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.Mode;
import io.dynatus.OnKeyChange;
import io.dynatus.OnUnsupported;
import io.dynatus.TableDefinition;
import io.dynatus.internal.apply.Observer;
import io.dynatus.internal.call.Backoff;
import io.dynatus.internal.call.CallFailed;
import io.dynatus.internal.call.Calls;
import io.dynatus.internal.call.Deadline;
import io.dynatus.internal.call.Pacing;
import io.dynatus.internal.call.TableAdmin;
import io.dynatus.internal.call.Workers;
import io.dynatus.internal.change.ChangeTarget;
import io.dynatus.internal.change.Ledger;
import io.dynatus.internal.connection.Destination;
import io.dynatus.internal.copy.CopyRecord;
import io.dynatus.internal.definition.TableChecks;
import io.dynatus.internal.definition.TableSpec;
import io.dynatus.internal.files.Place;
import io.dynatus.internal.files.Problems;
import io.dynatus.internal.files.Spelling;
import io.dynatus.internal.history.Footprint;
import io.dynatus.internal.history.History;
import io.dynatus.internal.history.Row;
import io.dynatus.internal.history.SharedLock;
import io.dynatus.internal.plan.Consent;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.seed.Seed;
import io.dynatus.internal.shape.Definitions;
import io.dynatus.internal.template.Inputs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** One target system during one run: its connection, its history and its lock. */
final class TargetRun {
    final Options options;
    final Calls calls;
    final History history;
    final SharedLock lock;
    final Observer observer;
    final Consent consent;
    final OnUnsupported onUnsupported;
    final List<TableRun> tables = new ArrayList<>();

    private boolean needsHistory;

    TargetRun(Options options, Deadline deadline) {
        boolean emulator = Destination.of(options.client).isEmulator();
        this.options = options;
        this.onUnsupported =
                Objects.requireNonNullElse(options.onUnsupported, emulator ? OnUnsupported.WARN : OnUnsupported.FAIL);
        this.calls = new Calls(
                options.client,
                deadline,
                emulator && onUnsupported == OnUnsupported.WARN ? Pacing.none() : Pacing.forAws());
        this.history = new History(calls, options.tableName(options.historyTable));
        this.lock = new SharedLock(history, options.lockLease);
        this.observer = new Observer(calls, options.kmsKeyResolver);
        this.consent = new Consent(
                options.onKeyChange,
                options.onIndexChange,
                options.undeclaredIndexes,
                options.ignoreCapacity,
                options.backup);
    }

    /** Reads the definitions: the files and those on the builder, or else only the given ones. */
    void read(@Nullable List<TableDefinition> only, Problems problems) {
        Definitions definitions = new Definitions(new Inputs(
                options.placeholders, options.environment, calls.destination().region()));
        if (only == null) {
            definitions.addLocations(options.locations, options.classLoader);
            options.entityPackages.forEach(
                    name -> definitions.addEntities(name, options.entityNames, options.classLoader));
        }
        Objects.requireNonNullElse(only, options.definitions).forEach(definitions::addCode);
        problems.attempt(() -> definitions.tables().forEach(spec -> add(spec, problems)));
        List<String> declared = tables.stream().map(table -> table.declaredName).toList();
        for (String mapped : options.mappers.keySet()) {
            if (only == null && problems.count() == 0 && !declared.contains(mapped)) {
                problems.add(
                        Place.of("ItemMapper"),
                        "No table " + mapped + " is declared. " + Spelling.advice(mapped, declared));
            }
        }
        if (!TableChecks.isName(history.table())) {
            problems.add(
                    Place.of("dynatus.history-table"),
                    "With prefix and suffix, \"" + history.table() + "\" is not a valid name. "
                            + TableChecks.NAME_RULE);
        }
    }

    void readSeeds(Problems problems) {
        Map<String, TableSpec> specs = new LinkedHashMap<>();
        tables.forEach(table -> specs.put(table.declaredName, table.spec));
        List<Seed> seeds = Seed.read(options.seedLocations, options.classLoader, specs, problems);
        tables.forEach(table -> seeds.stream()
                .filter(seed -> seed.table().name().equals(table.spec.name()))
                .forEach(table.seeds::add));
    }

    private void add(TableSpec declared, Problems problems) {
        String name = options.tableName(declared.name());
        Place place = Place.of(declared.notes().source());
        if (!TableChecks.isName(name)) {
            problems.add(
                    place,
                    "With dynatus.table-prefix and table-suffix, \"" + name + "\" is not a valid name. "
                            + TableChecks.NAME_RULE);
        } else if (name.equals(history.table())) {
            problems.add(
                    place,
                    "Dynatus keeps its history in the table " + name
                            + ". Rename the table, or set dynatus.history-table.");
        }
        tables.add(new TableRun(
                this,
                declared.name(),
                declared.named(name),
                new TableState(name, options.id, declared.notes().source())));
    }

    /**
     * Plans every table and returns the history's records. They are read after the tables, since a copy records
     * itself before it touches one: a table that it has left missing or half filled is then never taken at its word.
     */
    List<Row> survey(boolean hasChanges, Mode mode) {
        Workers.forEach(tables, options.maxConcurrency, TableRun::survey);
        needsHistory = hasChanges
                || tables.stream().anyMatch(table -> !table.seeds.isEmpty())
                || options.onKeyChange == OnKeyChange.COPY;
        Optional<List<Row>> rows = needsHistory || !tables.isEmpty() ? records() : Optional.empty();
        Workers.forEach(
                tables, rows.isPresent() ? 1 : options.maxConcurrency, table -> table.takeInHistory(rows, mode));
        return rows.orElse(List.of());
    }

    /** Empty if they may not be read. Those who use no changes, seeds or copies need no right to the history table. */
    Optional<List<Row>> records() {
        try {
            return Optional.of(history.rows(History.RECORDS));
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
            if (!CopyRecord.isUnderWay(table, records().orElse(List.of()))) {
                return live;
            }
            polling.pause("waiting for the copy of " + table + " to end");
        }
    }

    ChangeTarget forChanges(UnaryOperator<String> rename) {
        return new ChangeTarget(
                options.id,
                calls,
                declared -> rename.apply(options.tableName(declared)),
                options.dependencies,
                options.properties,
                options.resolver);
    }

    private Footprint footprint(List<Row> records) {
        Map<String, List<String>> ids = new LinkedHashMap<>();
        tables.forEach(
                table -> ids.put(table.spec.name(), CopyRecord.lineage(table.spec.name(), table.staying(), records)));
        return new Footprint(options.application, ids);
    }

    Ledger ledger() {
        return new Ledger(options.id, history, lock, this::requireWhole, this::footprint);
    }
}
