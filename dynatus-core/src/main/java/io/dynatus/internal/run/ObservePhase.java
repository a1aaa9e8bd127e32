package io.dynatus.internal.run;

import io.dynatus.Mode;
import io.dynatus.OnKeyChange;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.change.ChangePlan;
import io.dynatus.internal.data.change.ChangeRules;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.change.ChangeStore;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.tables.apply.LetterCase;
import io.dynatus.internal.tables.sync.Database;
import io.dynatus.internal.tables.sync.DeclaredTable;
import io.dynatus.internal.tables.sync.ObservedTable;
import io.dynatus.internal.tables.sync.TableRecords;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Looks at the live tables, and reads the history. It writes nothing. */
final class ObservePhase {
    private ObservePhase() {}

    static Observed observe(Declared declared, RunRequest request, Deadline deadline) {
        List<Observed.OnTarget> targets = declared.targets().stream()
                .map(target -> observe(target, open(target, declared.changes(), deadline), request))
                .toList();
        ChangeRules rules = ChangeRules.of(
                declared.changes(),
                declared.first(),
                !(request.tables() instanceof RunRequest.Reviewed plan) || plan.isWholeBuild());
        List<ChangePlan> changes = targets.stream()
                .filter(target -> request.withChanges())
                .map(target -> ChangePlan.observe(
                        rules,
                        ChangeStore.of(
                                target.database(),
                                declared.first().get(RunOptions.APPLICATION),
                                target.tables().stream()
                                        .map(Observed.Table::observed)
                                        .toList()),
                        target.rows()))
                .toList();
        return new Observed(targets, rules, changes);
    }

    private static Database open(Declared.OnTarget declared, List<ChangeSpec> changes, Deadline deadline) {
        boolean needsHistory = !declared.seeds().isEmpty()
                || changes.stream()
                        .anyMatch(change ->
                                change.target().equals(declared.target().id()))
                || declared.tables().stream().anyMatch(table -> table.allowed().onKeyChange() == OnKeyChange.COPY);
        return Database.open(declared.target(), deadline, needsHistory);
    }

    /**
     * The history is read after the tables, since a copy records itself before it touches one: a table that it has left
     * missing or half filled is then never taken at its word. Where a history is kept, it is also read beside them,
     * which is enough if it shows every table as it is.
     */
    private static Observed.OnTarget observe(Declared.OnTarget declared, Database database, RunRequest request) {
        if (declared.tables().isEmpty() && !database.needsHistory()) {
            return new Observed.OnTarget(database, List.of(), List.of(), List.of());
        }
        if (database.isEmulator() && !database.needsHistory()) {
            List<ObservedTable> tables = look(declared, database, (table, live) -> false);
            return withRecords(declared, database, tables, database.rows());
        }
        boolean mayHurry = request.mode() == Mode.APPLY
                && !database.isEmulator()
                && !(request.tables() instanceof RunRequest.Reviewed)
                && !declared.target().get(TargetOptions.WAIT_FOR_RECHECK);
        try (Workers.Result<Optional<List<Row>>> early = Workers.compute(database::rows)) {
            List<ObservedTable> tables = look(
                    declared,
                    database,
                    (table, live) -> mayHurry
                            && ObservedTable.isRecordedAsApplied(
                                    table, live, early.get().orElse(List.of())));
            Optional<List<Row>> rows = early.get();
            boolean enough = rows.isEmpty() || tables.stream().allMatch(table -> table.isCoveredBy(rows.get()));
            return withRecords(declared, database, tables, enough ? rows : database.rows());
        }
    }

    private static List<ObservedTable> look(
            Declared.OnTarget declared, Database database, BiPredicate<DeclaredTable, TableDescription> mayHurry) {
        return Workers.map(
                declared.tables(),
                declared.target().get(TargetOptions.MAX_CONCURRENCY),
                table -> ObservedTable.look(database, table, live -> mayHurry.test(table, live)));
    }

    private static Observed.OnTarget withRecords(
            Declared.OnTarget declared, Database database, List<ObservedTable> tables, Optional<List<Row>> rows) {
        boolean changing = tables.stream()
                .anyMatch(table -> !table.differences().steps().stream().allMatch(Step::isLeftOut));
        LetterCase.check(
                database.calls(),
                declared.tables().stream().map(DeclaredTable::spec).toList(),
                database.history().table(),
                changing);
        int atOnce = rows.isPresent() && !changing ? 1 : declared.target().get(TargetOptions.MAX_CONCURRENCY);
        return new Observed.OnTarget(
                database,
                Workers.map(tables, atOnce, table -> new Observed.Table(table, TableRecords.of(database, table, rows))),
                declared.seeds(),
                rows.orElse(List.of()));
    }
}
