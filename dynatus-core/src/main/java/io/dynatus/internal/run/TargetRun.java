package io.dynatus.internal.run;

import io.dynatus.OnKeyChange;
import io.dynatus.OnUnsupported;
import io.dynatus.TableDefinition;
import io.dynatus.internal.apply.Observer;
import io.dynatus.internal.call.CallFailed;
import io.dynatus.internal.call.Calls;
import io.dynatus.internal.call.Deadline;
import io.dynatus.internal.call.Destination;
import io.dynatus.internal.call.Pacing;
import io.dynatus.internal.call.Workers;
import io.dynatus.internal.change.ChangeTarget;
import io.dynatus.internal.change.Ledger;
import io.dynatus.internal.definition.Checks;
import io.dynatus.internal.definition.Definitions;
import io.dynatus.internal.definition.Inputs;
import io.dynatus.internal.definition.TableSpec;
import io.dynatus.internal.files.Place;
import io.dynatus.internal.files.Problems;
import io.dynatus.internal.files.Spelling;
import io.dynatus.internal.history.History;
import io.dynatus.internal.history.Row;
import io.dynatus.internal.history.SharedLock;
import io.dynatus.internal.plan.Consent;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.seed.Seed;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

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

    /** Copies take turns, so that memory and the capacity limit hold for the run. */
    final Semaphore copying = new Semaphore(1);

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
                options.onKeyChange, options.onIndexChange, options.undeclaredIndexes, options.ignoreCapacity);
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
        if (!Checks.isName(history.table())) {
            problems.add(
                    Place.of("dynatus.history-table"),
                    "With prefix and suffix, \"" + history.table() + "\" is not a valid name. " + Checks.NAME_RULE);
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
        if (!Checks.isName(name)) {
            problems.add(
                    place,
                    "With dynatus.table-prefix and table-suffix, \"" + name + "\" is not a valid name. "
                            + Checks.NAME_RULE);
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
    List<Row> survey(boolean hasChanges) {
        Workers.forEach(tables, options.maxConcurrency, TableRun::survey);
        boolean needed = hasChanges
                || tables.stream().anyMatch(table -> !table.seeds.isEmpty())
                || options.onKeyChange == OnKeyChange.COPY;
        List<Row> rows = needed || tables.stream().anyMatch(TableRun::wouldWrite)
                ? unlessDenied(needed, () -> history.rows(History.RECORDS))
                : List.of();
        tables.forEach(table -> table.heed(rows));
        return rows;
    }

    /** Those who use no changes, seeds or copies need no permission on the history table. */
    static List<Row> unlessDenied(boolean needed, Supplier<List<Row>> read) {
        try {
            return read.get();
        } catch (CallFailed e) {
            if (needed || !e.is(CallFailed.Kind.DENIED)) {
                throw e;
            }
            return List.of();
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

    Ledger ledger() {
        return new Ledger(options.id, history, lock);
    }
}
