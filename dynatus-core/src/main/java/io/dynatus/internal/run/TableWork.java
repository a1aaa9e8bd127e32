package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.SyncReport;
import io.dynatus.internal.call.CallFailed;
import io.dynatus.internal.call.Workers;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.copy.Copies;
import io.dynatus.internal.history.SharedLock;
import io.dynatus.internal.report.RunState;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** Applies the admitted plans of a run: first the copies, all together, and then each table by itself. */
record TableWork(List<TargetRun> targets, RunState state) {
    private static final int MOST_ROUNDS = 10;

    /** A table comes round again if another instance has begun a copy of it meanwhile. */
    void run() {
        List<TableRun> open = tables(table -> table.state.status() != SyncReport.Status.DONE);
        for (int round = 0; !open.isEmpty(); round++) {
            if (round == MOST_ROUNDS) {
                throw new DynatusException("Other instances keep beginning copies of "
                        + open.get(0).spec.name() + ". Stop those with another definition.");
            }
            List<TableRun> due = open;
            copy(due);
            for (TargetRun target : targets) {
                Workers.forEach(
                        target.tables.stream()
                                .filter(table -> due.contains(table) && !table.hasFailed())
                                .toList(),
                        target.config.get(TargetOptions.MAX_CONCURRENCY),
                        table -> table.apply().ifPresent(state::blame));
            }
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
