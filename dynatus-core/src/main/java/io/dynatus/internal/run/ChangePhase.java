package io.dynatus.internal.run;

import io.dynatus.SyncReport;
import io.dynatus.internal.data.change.Ledger;
import io.dynatus.internal.data.seed.Seeder;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.tables.copy.UnfinishedCopies;

/** Writes items, under the lock: first the data changes, and then the seeds. */
final class ChangePhase {
    private ChangePhase() {}

    static Decided runChanges(Decided decided) {
        decided.changes()
                .apply(decided.databases().stream()
                        .map(database -> Ledger.of(
                                database,
                                decided.application(),
                                decided.tablesOf(database).stream()
                                        .map(table -> table.decision().observed())
                                        .toList()))
                        .toList());
        return decided;
    }

    static Decided loadSeeds(Decided decided) {
        for (Decided.DueSeed due : decided.seeds()) {
            String description = due.seed().description();
            due.state().seed(description, SyncReport.Status.RUNNING);
            try {
                due.database().lock().holding(lease -> {
                    UnfinishedCopies.requireNone(
                            decided.tablesOf(due.database()).stream()
                                    .map(table -> table.declared().name())
                                    .toList(),
                            lease.history().rows(History.RECORDS));
                    new Seeder(lease).load(due.seed());
                });
            } catch (RuntimeException e) {
                due.state().seed(description, SyncReport.Status.FAILED);
                throw e;
            }
            due.state().seed(description, SyncReport.Status.DONE);
        }
        return decided;
    }
}
