package io.dynatus.internal.run;

import io.dynatus.SyncReport;
import io.dynatus.internal.data.background.RunJobs;
import io.dynatus.internal.data.change.ChangePlan;
import io.dynatus.internal.data.change.ChangeRunner;
import io.dynatus.internal.data.change.ChangeStore;
import io.dynatus.internal.data.change.Jobs;
import io.dynatus.internal.data.seed.Seeder;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.tables.copy.UnfinishedCopies;
import io.dynatus.internal.tables.sync.Database;
import java.util.HashMap;
import java.util.Map;

/** Writes items, under the lock: first the data changes, and then the seeds. */
final class ChangePhase {
    private ChangePhase() {}

    static Decided runChanges(Decided decided, Jobs jobs, RunState report) {
        Map<String, ChangeStore> stores = new HashMap<>();
        for (ChangePlan plan : decided.changes()) {
            Database database = plan.store().database();
            stores.put(
                    database.target().id(),
                    ChangeStore.of(
                            database,
                            plan.store().application(),
                            decided.tablesOf(database).stream()
                                    .map(table -> table.decision().observed())
                                    .toList()));
        }
        new ChangeRunner(decided.rules(), jobs, report).run(decided.changes(), stores);
        return decided;
    }

    static Decided awaitBackground(Decided decided, RunJobs jobs) {
        jobs.awaitIfAsked();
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
