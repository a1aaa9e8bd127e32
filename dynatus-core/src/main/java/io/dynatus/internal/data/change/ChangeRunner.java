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
import java.util.function.Function;
import java.util.stream.Collectors;

/** Makes the moves of the changes that are due, in their order. */
public record ChangeRunner(ChangeRules rules, RunState report) {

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
            String target = due.element().target();
            ChangeStore store = Objects.requireNonNull(stores.get(target));
            store.database().lock().holding(lease -> {
                ChangePlan plan = underLock(Objects.requireNonNull(byTarget.get(target)), store, lease);
                while (!due.isEmpty() && due.element().target().equals(target)) {
                    make(due.remove(), plan, lease);
                }
            });
        }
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

    private void make(ChangeSpec change, ChangePlan plan, Lease lease) {
        Move move = plan.move(change);
        if (move == Move.RECORD_APPLIED) {
            report.change(Resolver.record(plan.history().next(change), Resolution.APPLIED, lease)
                    .line(change.target()));
        } else if (move != Move.NOTHING) {
            ChangeRecord attempt = plan.nextAttempt(change);
            if (move != Move.RESUME && plan.history().recordOf(change).isPresent()) {
                attempt.checkpoints(lease).clear();
            }
            new Execution(change, attempt, lease, plan.store().database().target()::tableName, report).run();
        }
    }
}
