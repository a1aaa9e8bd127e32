package io.dynatus.internal.tables.sync;

import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.plan.Wait;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.tables.apply.Observer;
import io.dynatus.internal.tables.apply.ReadCache;
import io.dynatus.internal.tables.history.DefinitionRecord;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * One look at a live table.
 *
 * @param live null if it is missing
 * @param partial whether some settings were not read, and are taken to match
 * @param differences the steps that would make it match, before the history has had its say
 * @param isNew whether this run has seen it missing or being created, so that what applies at creation only applies
 * @param cache the settings that the next look need not read again
 */
public record ObservedTable(
        DeclaredTable declared,
        @Nullable LiveTable live,
        boolean partial,
        TablePlan differences,
        boolean isNew,
        ReadCache cache) {

    /**
     * The first look.
     *
     * @param mayHurry whether, for this table, reads that AWS limits may be left to the background
     */
    public static ObservedTable look(Database database, DeclaredTable declared, Predicate<TableDescription> mayHurry) {
        ReadCache cache = new ReadCache(database.calls().time());
        ObservedTable first = look(database, declared, false, cache, mayHurry);
        return first.partial && !first.isSettled()
                ? look(database, declared, first.isNew, cache, table -> false)
                : first;
    }

    /** Looks again, after the steps with these keys were sent. */
    ObservedTable again(Database database, Set<String> sent) {
        cache.outdate(differences, sent);
        return look(database, declared, isNew, cache, table -> false);
    }

    /** For work that goes on much later. */
    ObservedTable withNothingCached(Database database) {
        return new ObservedTable(
                declared,
                live,
                partial,
                differences,
                false,
                new ReadCache(database.calls().time()));
    }

    private static ObservedTable look(
            Database database,
            DeclaredTable declared,
            boolean isNew,
            ReadCache cache,
            Predicate<TableDescription> mayHurry) {
        Observer.Observation seen = database.observer().look(declared.spec(), cache, mayHurry);
        TablePlan plan =
                Planner.plan(isNew ? declared.spec().forCreation() : declared.spec(), seen.live(), declared.allowed());
        boolean creating =
                plan.has(Step.CREATE_TABLE) || plan.waits().stream().anyMatch(wait -> wait.scope() == Wait.Scope.TABLE);
        return new ObservedTable(declared, seen.live(), seen.partial(), plan, isNew || creating, cache);
    }

    private boolean isSettled() {
        return differences.waits().isEmpty() && differences.steps().stream().allMatch(Step::isLeftOut);
    }

    public Optional<TableDescription> description() {
        return Optional.ofNullable(live).map(LiveTable::table);
    }

    /** Empty if the table is missing. */
    String identity() {
        return description().map(TableAdmin::identity).orElse("");
    }

    /** The live table, unless its items are about to go. */
    public Optional<TableDescription> staying() {
        return description().filter(table -> TableAdmin.isStaying(table) && !differences.has(Step.DELETE_TABLE));
    }

    /** Whether the rows show this definition applied to this very table. */
    public static boolean isRecordedAsApplied(DeclaredTable declared, TableDescription live, List<Row> rows) {
        return DefinitionRecord.latest(declared.name(), rows).stream()
                .anyMatch(known -> known.shows(declared.candidate().fingerprint(), TableAdmin.identity(live)));
    }

    /** Whether rows that were read at the same time will do: no copy has replaced the table, and it needs no step. */
    public boolean isCoveredBy(List<Row> rows) {
        return isSettled()
                && description()
                        .filter(table -> isRecordedAsApplied(declared, table, rows))
                        .isPresent();
    }
}
