package io.dynatus.internal.run;

import io.dynatus.Mode;
import io.dynatus.OnKeyChange;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.change.Changes;
import io.dynatus.internal.data.change.Ledger;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.tables.apply.LetterCase;
import io.dynatus.internal.tables.sync.Database;
import io.dynatus.internal.tables.sync.DeclaredTable;
import io.dynatus.internal.tables.sync.ObservedTable;
import io.dynatus.internal.tables.sync.TableRecords;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Looks at the live tables, and reads the history. It writes nothing. */
final class ObservePhase {
    private ObservePhase() {}

    static Observed observe(Declared declared, RunRequest request, Deadline deadline, RunState report) {
        List<Observed.OnTarget> targets = declared.targets().stream()
                .map(target -> observe(target, open(target, declared.changes(), deadline), request))
                .toList();
        Target first = declared.first();
        Changes changes = new Changes(
                declared.changes(),
                targets.stream().map(target -> ledger(target, first)).toList(),
                first.get(RunOptions.OUT_OF_ORDER),
                first.get(RunOptions.RESOLUTIONS),
                Objects.toString(first.orNull(RunOptions.BASELINE), "").strip(),
                report);
        for (Observed.OnTarget target : request.withData() ? targets : List.<Observed.OnTarget>of()) {
            String id = target.database().target().id();
            changes.review(id, target.rows());
            List<String> global = target.tables().stream()
                    .flatMap(table -> table.observed().description().stream())
                    .filter(table -> !table.replicas().isEmpty())
                    .map(TableDescription::tableName)
                    .toList();
            if (ReadPhase.changesRegion(first).isEmpty() && !global.isEmpty() && changes.hasPending(id)) {
                report.warn(
                        "The tables " + global
                                + " have replicas, and each region's history would run the pending changes again. Set dynatus.changes-region to one region, everywhere.");
            }
        }
        return new Observed(targets, changes);
    }

    private static Ledger ledger(Observed.OnTarget target, Target first) {
        return Ledger.of(
                target.database(),
                first.get(RunOptions.APPLICATION),
                target.tables().stream().map(Observed.Table::observed).toList());
    }

    private static Database open(Declared.OnTarget declared, List<ChangeSpec> changes, Deadline deadline) {
        boolean needsHistory = !declared.seeds().isEmpty()
                || changes.stream()
                        .anyMatch(change ->
                                change.target().id().equals(declared.target().id()))
                || declared.tables().stream().anyMatch(table -> table.allowed().onKeyChange() == OnKeyChange.COPY);
        return Database.open(declared.target(), deadline, needsHistory);
    }

    /**
     * The history is read after the tables, since a copy records itself before it touches one: a table that it has left
     * missing or half filled is then never taken at its word. On AWS it is also read beside them, which is enough where it
     * shows every table as it is.
     */
    private static Observed.OnTarget observe(Declared.OnTarget declared, Database database, RunRequest request) {
        if (declared.tables().isEmpty() && !database.needsHistory()) {
            return new Observed.OnTarget(database, List.of(), List.of(), List.of());
        }
        if (database.isEmulator()) {
            List<ObservedTable> tables = look(declared, database, (table, live) -> false);
            return withRecords(declared, database, tables, database.rows());
        }
        boolean mayHurry = request.mode() == Mode.APPLY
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
