package io.dynatus.internal.tables.sync;

import io.dynatus.DynatusException;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.history.Candidate;
import io.dynatus.internal.tables.history.DefinitionEntry;
import io.dynatus.internal.tables.history.Precedence;
import io.dynatus.internal.tables.history.TableHistory;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Enters a table's definition, and the release that brings it, in the history. */
public final class DefinitionRecorder {
    private static final int MOST_TRIES = 10;

    private DefinitionRecorder() {}

    /**
     * Comes before the first step, so that an older instance which sees the step's effect also finds the record. A table
     * that nobody has had yet needs no such guard.
     */
    public static TableSync beforeSteps(TableSync table) {
        TableDecision decision = table.decision();
        boolean guards = decision.wouldWrite()
                && (decision.observed().live() != null
                        || !decision.records().definitions().isEmpty());
        return guards ? table.with(record(table, null, true).decision(), false) : table;
    }

    /** Whether {@link #afterSteps} would write. */
    public static boolean isDue(TableSync table) {
        return isRecordable(table)
                && entry(table, table.decision().precedence(), stepsIfInPlace(table.state()))
                        .isPresent();
    }

    /** Records the release, and the definition as applied if it is. A table does not fail for lack of this record. */
    public static TableSync afterSteps(TableSync table) {
        try {
            return isRecordable(table) ? record(table, stepsIfInPlace(table.state()), false) : table;
        } catch (CallFailed e) {
            table.state()
                    .warn("The definition could not be recorded, and the next start tries again. " + e.getMessage());
            return table;
        }
    }

    /** The table with rows that were read later. */
    public static TableSync given(TableSync table, Optional<List<Row>> rows) {
        return decided(table, TableRecords.of(table.database(), table.decision().observed(), rows));
    }

    static TableSync reread(TableSync table) {
        return given(table, table.database().rowsOf(table.declared().name()));
    }

    private static boolean isRecordable(TableSync table) {
        return table.decision().observed().live() != null && !table.hasFailed() && !table.needsCopy();
    }

    private static @Nullable List<String> stepsIfInPlace(TableState state) {
        return state.status() == SyncReport.Status.DONE
                        && state.keys(SyncReport.Status.DEFERRED).isEmpty()
                        && !state.hasHeldBack()
                ? state.stepsDone()
                : null;
    }

    private static Optional<DefinitionEntry> entry(
            TableSync table, Precedence precedence, @Nullable List<String> steps) {
        return table.database().definitions().isKept()
                ? DefinitionEntry.of(
                        table.declared().candidate(), table.decision().history(), precedence, steps)
                : Optional.empty();
    }

    /** Each write is conditional. If another instance was first, the history is read again. */
    private static TableSync record(TableSync first, @Nullable List<String> steps, boolean beforeSteps) {
        Candidate candidate = first.declared().candidate();
        TableSync table = first;
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            TableDecision decision = table.decision();
            TableHistory history = decision.history();
            boolean overtaken = tries > 0 && !beforeSteps && !history.isLatest(candidate.fingerprint());
            boolean recordedByOther = tries > 0 && steps != null && history.isRecorded(candidate);
            Optional<DefinitionEntry> entry = entry(
                    table,
                    overtaken ? decision.precedence().overtaken() : decision.precedence(),
                    recordedByOther ? List.of() : steps);
            if (entry.isEmpty()) {
                return table;
            }
            Optional<TableHistory> written = table.database().definitions().write(entry.get(), history);
            if (written.isPresent()) {
                return decided(table, decision.records().with(written.get().records()));
            }
            table = reread(table);
        }
        throw new DynatusException(
                "Other instances keep recording other definitions of this table. Stop those instances, and start again.");
    }

    /** The steps in the report stay as they are, since they may be over. */
    private static TableSync decided(TableSync table, TableRecords records) {
        TableDecision next = table.decision().with(records);
        return new TableSync(table.database(), next, table.state(), table.outdated());
    }
}
