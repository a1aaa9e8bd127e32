package io.dynatus.internal.run;

import io.dynatus.SyncReport;
import io.dynatus.internal.call.CallFailed;
import io.dynatus.internal.history.Row;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.report.TableState;
import java.util.List;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** When a table's definition is entered in the history, and what a failure of that means for the table. */
record Recording(TableRun table, Survey survey) {
    /** Whether the history table may be missing. */
    boolean isFirst() {
        return survey.history.isEmpty();
    }

    /** Before the steps. A table that nobody has had yet needs no such guard. A failure is this table's, and is returned. */
    Optional<Throwable> claim() {
        try {
            if (table.wouldWrite() && (survey.live() != null || !isFirst())) {
                Standing before = survey.history.standing();
                survey.history.claim();
                if (!survey.history.standing().equals(before)) {
                    table.dropPlan();
                }
            }
            return Optional.empty();
        } catch (RuntimeException e) {
            table.state.end(SyncReport.Status.FAILED, RunState.describe(e));
            return Optional.of(e);
        }
    }

    boolean isDue() {
        TableDescription live = survey.live();
        return live != null && survey.history.lacksNote(live);
    }

    /** Enters the definition as applied, if it is. A table that is as it should be does not fail for lack of a record. */
    void note() {
        TableDescription live = survey.live();
        TableState state = table.state;
        if (live != null
                && state.status() == SyncReport.Status.DONE
                && state.keys(SyncReport.Status.DEFERRED).isEmpty()) {
            try {
                survey.history.note(live, state.stepsDone());
            } catch (CallFailed e) {
                state.warn("The definition could not be recorded, and the next start tries again. " + e.getMessage());
            }
        }
    }

    void noteAfresh() {
        note(table.target.recordsOf(table.spec.name()));
    }

    /** The same, by records that have been read since. */
    void note(Optional<List<Row>> records) {
        survey.history.takeIn(records);
        note();
    }
}
