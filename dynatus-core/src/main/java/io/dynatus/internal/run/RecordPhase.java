package io.dynatus.internal.run;

import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.tables.sync.Database;
import io.dynatus.internal.tables.sync.DefinitionRecorder;
import java.util.List;
import java.util.Optional;

/** Notes the release and the definitions that the history lacks. A table that needed steps was noted as they ended. */
final class RecordPhase {
    private RecordPhase() {}

    static Decided record(Decided applied) {
        Decided current = applied;
        for (Database database : applied.databases()) {
            if (database.needsHistory()
                    && database.isEmulator()
                    && !database.definitions().isKept()) {
                // The changes or the seeds may just have made the history table.
                Optional<List<Row>> rows = database.rows();
                current = current.update(
                        table -> table.database().equals(database),
                        table -> DefinitionRecorder.afterSteps(DefinitionRecorder.given(table, rows)));
            } else {
                current = current.update(
                        table -> table.database().equals(database)
                                && !table.decision().wouldWrite()
                                && table.state().stepsDone().isEmpty()
                                && DefinitionRecorder.isDue(table),
                        DefinitionRecorder::afterSteps);
            }
        }
        return current;
    }
}
