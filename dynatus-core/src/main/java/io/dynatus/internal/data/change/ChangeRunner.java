package io.dynatus.internal.data.change;

import io.dynatus.DynatusException;
import io.dynatus.Resolution;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.tables.copy.UnfinishedCopies;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Makes the moves of the changes that are due, in their order. */
public record ChangeRunner(ChangeRules rules, Jobs jobs, RunState report) {

    /**
     * Holds one target's lock at a time, so that instances cannot wait for each other in a circle.
     *
     * @param stores each plan's, with its tables as their steps have left them
     */
    public void run(List<ChangePlan> plans, Map<String, ChangeStore> stores) {
        Map<String, ChangePlan> byTarget =
                plans.stream().collect(Collectors.toMap(plan -> plan.store().target(), Function.identity()));
        Deque<ChangeSpec> due = new ArrayDeque<>(rules.changes().stream()
                .filter(change ->
                        Objects.requireNonNull(byTarget.get(change.target())).move(change) != Move.NOTHING)
                .toList());
        while (!due.isEmpty()) {
            ChangeSpec change = due.element();
            ChangePlan plan = Objects.requireNonNull(byTarget.get(change.target()));
            ChangeStore store = Objects.requireNonNull(stores.get(change.target()));
            boolean isJob = plan.move(change) == Move.FOLLOW_JOB;
            if (isJob) {
                jobs.add(
                        due.remove(),
                        store,
                        plan.history()
                                .recordOf(change)
                                .flatMap(ChangeRecord::job)
                                .orElseThrow());
            }
            if (!change.background()) {
                jobs.awaitFor(change);
            }
            if (!isJob) {
                store.database()
                        .lock()
                        .holding(lease ->
                                byTarget.put(change.target(), makeMoves(due, underLock(plan, store, lease), lease)));
            }
        }
    }

    /** Takes changes off the queue for as long as they need this lock and nothing else, and returns the plan for the rest. */
    private ChangePlan makeMoves(Deque<ChangeSpec> due, ChangePlan first, Lease lease) {
        ChangePlan plan = first;
        for (boolean waited = true;
                !due.isEmpty() && due.element().target().equals(plan.store().target());
                waited = false) {
            ChangeSpec change = due.element();
            Move move = plan.move(change);
            Optional<ChangeRecord> known = plan.history().recordOf(change);
            if (move == Move.FOLLOW_JOB || (!waited && !change.background() && jobs.holdUp(change))) {
                break;
            }
            if (move == Move.NOTHING) {
                due.remove();
            } else if (move == Move.RECORD_APPLIED) {
                report.change(Resolver.record(plan.answered(change), due.remove(), Resolution.APPLIED, lease)
                        .line(change.target()));
            } else {
                ChangeRecord attempt = plan.nextAttempt(change);
                if (move != Move.RESUME && known.isPresent()) {
                    attempt.checkpoints(lease).clear();
                }
                if (change.background() || known.flatMap(ChangeRecord::job).isPresent()) {
                    lease.put(
                            JobRecord.register(attempt, change.version().get()).row());
                    plan = plan.with(plan.store(), lease.history().rows(History.RECORDS));
                } else {
                    new Execution(
                                    due.remove(),
                                    attempt,
                                    lease,
                                    plan.store().database().target()::tableName,
                                    report)
                            .run();
                }
            }
        }
        return plan;
    }

    /** Decides again, since another instance may have held the lock meanwhile. */
    private ChangePlan underLock(ChangePlan before, ChangeStore store, Lease lease) {
        List<Row> rows = lease.history().rows(History.RECORDS);
        UnfinishedCopies.requireNone(store.tables().keySet(), rows);
        ChangePlan plan = recordBaseline(before.with(store, rows), lease);
        plan.showRows(report);
        List<String> obstacles = plan.obstacles(true);
        if (!obstacles.isEmpty()) {
            throw new DynatusException(String.join("\n", obstacles));
        }
        return plan;
    }

    /** The latest come first, so that a kill between two transactions leaves the rest out of order, and not due. */
    private static ChangePlan recordBaseline(ChangePlan plan, Lease lease) {
        List<Row> rows = new ArrayList<>(plan.changes().stream()
                .filter(change -> plan.move(change) == Move.RECORD_BASELINE)
                .map(change -> plan.baselineRecord(change).row())
                .toList());
        if (rows.isEmpty()) {
            return plan;
        }
        Collections.reverse(rows);
        lease.put(rows);
        return plan.with(plan.store(), lease.history().rows(History.RECORDS));
    }
}
