package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.SyncReport;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.dynamodb.history.SharedLock;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.tables.copy.Copies;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the admitted plans of a run: first the copies, all together, and then each table by itself. */
record TableWork(List<TargetRun> targets, RunState state) {
    private static final Logger LOG = LoggerFactory.getLogger(TableWork.class);
    private static final int MOST_ROUNDS = 10;

    void run() {
        List<Workers.Task> preparations = targets.stream()
                .filter(target -> target.definitions.isKept()
                        && target.tables.stream()
                                .anyMatch(table -> table.recording().isFirst()))
                .map(target -> Workers.start(() -> prepareHistory(target)))
                .toList();
        try {
            List<TableRun> open = tables(table -> table.state.status() != SyncReport.Status.DONE);
            each(open, table -> table.recording().claim().ifPresent(state::blame));
            List<TableRun> done = tables(table -> !open.contains(table));
            apply(open);
            each(
                    done.stream().filter(table -> table.recording().isDue()).toList(),
                    table -> table.recording().note());
        } finally {
            preparations.forEach(Workers.Task::stop);
        }
    }

    /** The history table is made while the others are. */
    private static void prepareHistory(TargetRun target) {
        try {
            target.definitions.prepare();
        } catch (DynatusException e) {
            LOG.debug("The history table is left to the first record: {}", e.getMessage());
        }
    }

    private void each(List<TableRun> due, Consumer<TableRun> work) {
        for (TargetRun target : targets) {
            Workers.forEach(
                    target.tables.stream()
                            .filter(table -> due.contains(table) && !table.hasFailed())
                            .toList(),
                    target.config.get(TargetOptions.MAX_CONCURRENCY),
                    work);
        }
    }

    /** A table comes round again if another instance has begun a copy of it meanwhile. */
    private void apply(List<TableRun> tables) {
        List<TableRun> open = tables;
        for (int round = 0; !open.isEmpty(); round++) {
            if (round == MOST_ROUNDS) {
                throw new DynatusException("Other instances keep beginning copies of "
                        + open.get(0).spec.name() + ". Stop those with another definition.");
            }
            copy(open);
            each(open, table -> table.apply().ifPresentOrElse(state::blame, table.recording()::note));
            open = tables(TableRun::needsCopy);
        }
    }

    private List<TableRun> tables(Predicate<TableRun> wanted) {
        return targets.stream()
                .flatMap(target -> target.tables.stream())
                .filter(wanted)
                .toList();
    }

    private void copy(List<TableRun> open) {
        List<TableRun> copying = open.stream().filter(TableRun::needsCopy).toList();
        try {
            SharedLock.holdingAll(
                    copying.stream().map(TableRun::lock).toList(),
                    leases -> Copies.run(copying.stream()
                                    .map(table -> table.copy(Objects.requireNonNull(leases.get(table.lock()))))
                                    .toList())
                            .ifPresent(state::blame));
        } catch (RuntimeException e) {
            // A role that may only read the history cannot call a copy off, and need not while that is only staging.
            boolean tolerated = e instanceof CallFailed failed
                    && failed.is(CallFailed.Kind.DENIED)
                    && copying.stream().allMatch(TableRun::mayLeaveCopy);
            if (!tolerated) {
                state.blame(e);
                copying.forEach(table -> table.state.end(SyncReport.Status.FAILED, RunState.describe(e)));
            }
        }
        if (copying.stream().anyMatch(TableRun::hasFailed)) {
            // So that the release before this one can still start.
            open.stream()
                    .filter(table -> !copying.contains(table) && table.destroys())
                    .forEach(table -> table.state.end(
                            SyncReport.Status.BLOCKED,
                            "The table is unchanged, since the copy of another did not succeed."));
        }
        copying.forEach(TableRun::afterCopies);
    }
}
