package io.dynatus.internal.run;

import io.dynatus.Mode;
import io.dynatus.SyncReport;
import io.dynatus.internal.data.change.ChangePlan;
import io.dynatus.internal.data.change.JobRecord;
import io.dynatus.internal.data.seed.Seed;
import io.dynatus.internal.data.seed.Seeder;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.tables.copy.CopyRecord;
import io.dynatus.internal.tables.sync.TableDecision;
import io.dynatus.internal.tables.sync.TableSync;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Decides what each table needs, and whether the run may write at all. It makes no call. */
final class DecidePhase {
    private DecidePhase() {}

    static Decided decide(Observed observed, Mode mode, RunState report) {
        List<TableSync> tables = new ArrayList<>();
        List<Decided.DueSeed> seeds = new ArrayList<>();
        for (Observed.OnTarget target : observed.targets()) {
            for (Observed.Table seen : target.tables()) {
                TableSync table = TableSync.of(
                        target.database(), TableDecision.of(seen.observed(), seen.records(), mode == Mode.APPLY));
                refuseKeyChangeDuringJob(table, target.rows());
                tables.add(table);
                report.add(table.state());
                for (Seed seed : dueSeeds(target, table.decision())) {
                    seeds.add(new Decided.DueSeed(target.database(), seed, table.state()));
                    table.state().seed(seed.description(), SyncReport.Status.PLANNED);
                }
            }
        }
        ChangePlan.show(observed.rules(), observed.changes(), report);
        boolean blocked = reportBlocked(
                tables,
                observed.changes().stream()
                        .flatMap(plan -> plan.obstacles(false).stream())
                        .toList(),
                mode,
                report);
        if (!blocked && mode != Mode.APPLY) {
            reportDifferences(
                    tables,
                    seeds,
                    observed.changes().stream()
                            .flatMap(plan -> plan.pending().stream())
                            .toList(),
                    mode,
                    report);
        }
        return new Decided(
                observed.targets().stream().map(Observed.OnTarget::database).toList(),
                tables,
                observed.rules(),
                observed.changes(),
                seeds,
                !blocked && mode == Mode.APPLY);
    }

    /** A copy that has deleted the original can only go on. */
    private static void refuseKeyChangeDuringJob(TableSync table, List<Row> rows) {
        String name = table.declared().name();
        TablePlan plan = table.decision().plan();
        if (plan.action() == SyncReport.Action.RECREATE && !table.hasFailed() && !CopyRecord.isUnderWay(name, rows)) {
            JobRecord.unfinished(rows).stream()
                    .filter(job -> job.tables().contains(name))
                    .findFirst()
                    .ifPresent(
                            job -> table.state()
                                    .end(
                                            SyncReport.Status.BLOCKED,
                                            "The key cannot change while the background change "
                                                    + job.change().id()
                                                    + " is unfinished. Deploy this once that is applied (see dynatus status)."));
        }
    }

    private static List<Seed> dueSeeds(Observed.OnTarget target, TableDecision table) {
        Optional<TableDescription> staying = table.plan().action() == SyncReport.Action.CREATE
                ? Optional.empty()
                : table.observed().description().filter(live -> !table.plan().has(Step.DELETE_TABLE));
        return target.seeds().stream()
                .filter(seed -> seed.table().name().equals(table.declared().name()))
                .filter(seed -> staying.filter(live -> Seeder.isLoaded(seed, live, target.rows()))
                        .isEmpty())
                .toList();
    }

    private static boolean reportBlocked(List<TableSync> tables, List<String> obstacles, Mode mode, RunState report) {
        List<String> errors =
                Stream.concat(report.tableErrors().stream(), obstacles.stream()).toList();
        if (!errors.isEmpty()) {
            long blocked = tables.stream().filter(TableSync::hasFailed).count();
            String what = blocked == 0 ? "A data change is" : blocked == 1 ? "1 table is" : blocked + " tables are";
            report.conclude(
                    switch (mode) {
                        case PLAN -> RunState.Result.OUT_OF_SYNC;
                        case VALIDATE -> RunState.Result.DRIFTED;
                        case APPLY -> RunState.Result.FAILED;
                    },
                    what + " blocked, so nothing was written.",
                    String.join("\n", errors));
        }
        return !errors.isEmpty();
    }

    private static void reportDifferences(
            List<TableSync> tables, List<Decided.DueSeed> seeds, List<String> pending, Mode mode, RunState report) {
        List<String> differing = tables.stream()
                .filter(table -> table.decision().differs()
                        || seeds.stream().anyMatch(seed -> seed.state().equals(table.state())))
                .map(table -> table.declared().name() + ": "
                        + table.state().snapshot().steps().stream()
                                .map(SyncReport.Step::description)
                                .collect(Collectors.joining("; ")))
                .toList();
        if (!differing.isEmpty() || !pending.isEmpty()) {
            report.conclude(
                    mode == Mode.PLAN ? RunState.Result.PLANNED : RunState.Result.DRIFTED,
                    "DynamoDB is not up to date."
                            + (differing.isEmpty() ? "" : " Tables that differ: " + differing.size() + ".")
                            + (pending.isEmpty() ? "" : " Pending data changes: " + pending.size() + "."),
                    Stream.of(differing, pending, List.of("To make these changes, run with dynatus.mode=apply."))
                            .flatMap(List::stream)
                            .collect(Collectors.joining("\n")));
        }
    }
}
