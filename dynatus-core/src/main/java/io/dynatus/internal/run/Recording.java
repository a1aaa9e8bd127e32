package io.dynatus.internal.run;

import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.history.Precedence;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
                Precedence.Steps before = survey.history.precedence().steps();
                survey.history.recordBeforeSteps();
                if (survey.history.precedence().steps() != before) {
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
        return survey.live() != null && survey.history.lacksEntry(stepsIfInPlace());
    }

    private @Nullable List<String> stepsIfInPlace() {
        TableState state = table.state;
        return state.status() == SyncReport.Status.DONE
                        && state.keys(SyncReport.Status.DEFERRED).isEmpty()
                        && !state.hasHeldBack()
                ? state.stepsDone()
                : null;
    }

    /** Enters the release, and the definition as applied if it is. A table does not fail for lack of this record. */
    void note() {
        if (survey.live() != null && !table.hasFailed() && !table.needsCopy()) {
            try {
                survey.history.recordAfterSteps(stepsIfInPlace());
            } catch (CallFailed e) {
                table.state.warn(
                        "The definition could not be recorded, and the next start tries again. " + e.getMessage());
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
