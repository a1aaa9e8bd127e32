package io.dynatus.internal.tables.sync;

import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.tables.copy.UnfinishedCopies;
import io.dynatus.internal.tables.history.DefinitionRecord;
import io.dynatus.internal.tables.history.TableHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * What the history held on one table when it was read.
 *
 * @param rows empty if this role may not read the history
 * @param definitions as many as the decision on this table needs
 * @param stagingTable a copy's, which is looked for only if the history cannot be read
 * @param tableId the table's identity at that time
 */
public record TableRecords(
        Optional<List<Row>> rows,
        List<DefinitionRecord> definitions,
        Optional<TableDescription> stagingTable,
        String tableId,
        boolean onEmulator) {

    /** Adds to the rows what else the decision needs. For a table that is up to date, that takes no call. */
    public static TableRecords of(Database database, ObservedTable table, Optional<List<Row>> rows) {
        DeclaredTable declared = table.declared();
        List<DefinitionRecord> definitions =
                new ArrayList<>(DefinitionRecord.latest(declared.name(), rows.orElse(List.of())));
        if (!database.isEmulator()
                && TableHistory.needsEarlier(definitions, declared.candidate().fingerprint())) {
            definitions.addAll(database.definitions().earlier(declared.name()));
        }
        return new TableRecords(
                rows,
                definitions,
                rows.isPresent()
                        ? Optional.empty()
                        : UnfinishedCopies.stagingTable(declared.name(), new TableAdmin(database.calls())),
                table.identity(),
                database.isEmulator());
    }

    static TableRecords read(Database database, ObservedTable table) {
        return of(database, table, database.rowsOf(table.declared().name()));
    }

    TableRecords with(List<DefinitionRecord> written) {
        return new TableRecords(rows, written, stagingTable, tableId, onEmulator);
    }
}
