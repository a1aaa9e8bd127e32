package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.dynamodb.history.SharedLock;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.copy.Copies;
import io.dynatus.internal.tables.sync.Database;
import io.dynatus.internal.tables.sync.DefinitionRecorder;
import io.dynatus.internal.tables.sync.TableSync;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the tables' steps: first the copies, all together, and then each table by itself. A failure is one table's alone. */
record ApplyPhase(RunState report) {
    private static final Logger LOG = LoggerFactory.getLogger(ApplyPhase.class);
    private static final int MOST_ROUNDS = 10;

    static Decided apply(Decided decided, RunState report) {
        List<Workers.Task> preparations = decided.databases().stream()
                .filter(database -> database.definitions().isKept()
                        && decided.tablesOf(database).stream()
                                .anyMatch(table -> table.decision().differs()
                                        && table.decision()
                                                .records()
                                                .definitions()
                                                .isEmpty()))
                .map(database -> Workers.start(() -> createHistoryTable(database)))
                .toList();
        try {
            return new ApplyPhase(report).takeSteps(decided);
        } finally {
            preparations.forEach(Workers.Task::stop);
        }
    }

    /** The history table is made while the others are. */
    private static void createHistoryTable(Database database) {
        try {
            database.definitions().prepare();
        } catch (DynatusException e) {
            LOG.debug(
                    "The history table could not be created yet. The first write to it tries again: {}",
                    e.getMessage());
        }
    }

    /** A table comes round again if another instance has begun a copy of it meanwhile. */
    private Decided takeSteps(Decided decided) {
        Predicate<TableSync> open = table -> table.state().status() != SyncReport.Status.DONE && !table.hasFailed();
        decided.tables().forEach(table -> table.state().rechecking(table.needsRecheck()));
        Decided current = decided.update(open, attempt(DefinitionRecorder::beforeSteps));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            current = copy(current)
                    .update(
                            round == 0 ? open : TableSync::outdated,
                            attempt(table -> DefinitionRecorder.afterSteps(table.apply())));
            if (current.tables().stream().noneMatch(TableSync::needsCopy)) {
                return current;
            }
        }
        throw new DynatusException("Other instances keep starting copies of "
                + current.tables().stream()
                        .filter(TableSync::needsCopy)
                        .findFirst()
                        .orElseThrow()
                        .declared()
                        .name() + ". Stop the instances that have another definition of it, and start again.");
    }

    private UnaryOperator<TableSync> attempt(UnaryOperator<TableSync> work) {
        return table -> {
            try {
                return table.hasFailed() ? table : work.apply(table);
            } catch (RuntimeException e) {
                fail(table, e);
                return table;
            }
        };
    }

    private void fail(TableSync table, RuntimeException e) {
        report.blame(e);
        table.state().end(SyncReport.Status.FAILED, RunState.describe(e));
    }

    private Decided copy(Decided decided) {
        List<TableSync> copying =
                decided.tables().stream().filter(TableSync::needsCopy).toList();
        if (copying.isEmpty()) {
            return decided;
        }
        try {
            SharedLock.holdingAll(
                    copying.stream().map(table -> table.database().lock()).toList(),
                    leases -> Copies.run(copying.stream()
                                    .map(table -> table.copy(Objects.requireNonNull(
                                            leases.get(table.database().lock()))))
                                    .toList())
                            .ifPresent(report::blame));
        } catch (RuntimeException e) {
            // A role that may only read the history cannot cancel a copy, and need not while that is only staging.
            boolean tolerated = e instanceof CallFailed failed
                    && failed.is(CallFailed.Kind.DENIED)
                    && copying.stream()
                            .allMatch(table -> table.decision().mayCancelCopy()
                                    && !table.decision().destroys());
            if (!tolerated) {
                copying.forEach(table -> fail(table, e));
            }
        }
        Set<TableState> copied = copying.stream().map(TableSync::state).collect(Collectors.toSet());
        if (copying.stream().anyMatch(TableSync::hasFailed)) {
            // So that the release before this one can still start.
            decided.tables().stream()
                    .filter(table ->
                            !copied.contains(table.state()) && table.decision().destroys())
                    .forEach(table -> table.state()
                            .end(
                                    SyncReport.Status.BLOCKED,
                                    "The table is unchanged, because the copy of another table failed."));
        }
        return decided.update(table -> copied.contains(table.state()), TableSync::afterCopies);
    }
}
