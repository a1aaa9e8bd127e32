package io.dynatus.internal.data.change;

import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.dynamodb.history.SharedLock;
import io.dynatus.internal.tables.copy.CopyRecord;
import io.dynatus.internal.tables.copy.UnfinishedCopies;
import io.dynatus.internal.tables.sync.Database;
import io.dynatus.internal.tables.sync.ObservedTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Where one target system records its changes, and the lock on that.
 *
 * @param requireWhole throws if the history's records show a table that a copy has left incomplete
 * @param deployment the target's as of now, given those records
 * @param liveTables those whose items stay
 * @param defaultHistory the name that the history table has unless it is set
 */
public record Ledger(
        String target,
        History history,
        SharedLock lock,
        Consumer<List<Row>> requireWhole,
        Function<List<Row>, Deployment> deployment,
        Supplier<List<TableDescription>> liveTables,
        String defaultHistory) {
    /** The tables are given by name, each with its description if its items stay. */
    public static Ledger of(Database database, String application, Map<String, Optional<TableDescription>> tables) {
        return new Ledger(
                database.target().id(),
                database.history(),
                database.lock(),
                rows -> UnfinishedCopies.requireNone(tables.keySet(), rows),
                rows -> {
                    Map<String, List<String>> ids = new LinkedHashMap<>();
                    tables.forEach((name, live) -> ids.put(name, CopyRecord.lineage(name, live.orElse(null), rows)));
                    return new Deployment(application, ids);
                },
                () -> tables.values().stream().flatMap(Optional::stream).toList(),
                database.target().tableName(Options.DEFAULTS.get(TargetOptions.HISTORY_TABLE)));
    }

    public static Ledger of(Database database, String application, List<ObservedTable> observed) {
        Map<String, Optional<TableDescription>> tables = new LinkedHashMap<>();
        observed.forEach(table -> tables.put(table.declared().name(), table.staying()));
        return of(database, application, tables);
    }
}
