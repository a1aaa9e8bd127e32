package io.dynatus.internal.data.change;

import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.document.Order;
import io.dynatus.internal.tables.copy.CopyRecord;
import io.dynatus.internal.tables.sync.Database;
import io.dynatus.internal.tables.sync.ObservedTable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * Where one target system records its changes, and the tables that they run on.
 *
 * @param tables by name, each with its description if it is live and its items stay
 */
public record ChangeStore(Database database, String application, Map<String, Optional<TableDescription>> tables) {

    public static ChangeStore of(Database database, String application, List<ObservedTable> observed) {
        Map<String, Optional<TableDescription>> tables = new LinkedHashMap<>();
        observed.forEach(table -> tables.put(table.declared().name(), table.staying()));
        return new ChangeStore(database, application, tables);
    }

    public String target() {
        return database.target().id();
    }

    List<TableDescription> liveTables() {
        return tables.values().stream().flatMap(Optional::stream).toList();
    }

    Deployment deployment(List<Row> rows) {
        Map<String, List<String>> ids = new LinkedHashMap<>();
        tables.forEach((name, live) -> ids.put(name, CopyRecord.lineage(name, live.orElse(null), rows)));
        return new Deployment(application, ids);
    }

    ChangeHistory history(List<Row> rows, List<ChangeSpec> changes) {
        return new ChangeHistory(rows, deployment(rows), changes);
    }

    /** Reads the row of a change that need not be at hand. It throws if there is none. */
    public ChangeRecord recordOf(String id) {
        return ChangeRecord.only(database.history(), id, this::deployment);
    }

    public boolean hasRecordOf(String id) {
        return ChangeRecord.among(database.history().rows(History.RECORDS)).stream()
                .anyMatch(known -> known.id().equals(id));
    }

    /** Every change among a target's rows, whichever service it belongs to. */
    public static List<SyncReport.DataChange> recorded(String target, List<Row> rows) {
        return ChangeRecord.among(rows).stream()
                .sorted(Comparator.comparing(ChangeRecord::order, Order::compare))
                .<SyncReport.DataChange>map(known -> known.line(target))
                .toList();
    }
}
