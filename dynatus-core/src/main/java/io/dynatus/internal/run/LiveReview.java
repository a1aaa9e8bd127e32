package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.Mode;
import io.dynatus.Pipeline;
import io.dynatus.SavedPlan;
import io.dynatus.SyncReport;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.run.review.AffectedItems;
import io.dynatus.internal.run.review.PlanFile;
import io.dynatus.internal.tables.sync.Approval;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A plan that has been made, with the tables as it saw them. */
record LiveReview(DefaultDynatus dynatus, List<Target> targets, Run run) implements Pipeline.Review {
    @Override
    public SyncReport report() {
        return run.state().snapshot();
    }

    @Override
    public SavedPlan save() {
        SyncReport report = report();
        if (report.exitCode() != 0) {
            throw new DynatusException("A plan that has failed or is blocked cannot be saved.");
        }
        if (targets.size() > 1
                || report.changes().stream().anyMatch(change -> change.state() != SyncReport.State.APPLIED)
                || run.tables().stream().anyMatch(table -> !table.seeds.isEmpty())) {
            throw new DynatusException(
                    "A saved plan holds the tables of one target, and no data changes or seeds. Plan for the tables only.");
        }
        return PlanFile.of(
                targets.get(0),
                run.tables().stream()
                        .map(table -> new PlanFile.Entry(table.spec, table.allowed, table.asSeen()))
                        .toList());
    }

    @Override
    public CompletableFuture<SyncReport> apply() {
        if (report().exitCode() != 0) {
            return CompletableFuture.failedFuture(
                    new DynatusException("A plan that has failed or is blocked cannot be applied."));
        }
        return dynatus.sync(targets.stream().map(this::asReviewed).toList(), null);
    }

    private Target asReviewed(Target target) {
        List<TableRun> tables = run.tables().stream()
                .filter(table -> table.target.config.id().equals(target.id()))
                .toList();
        return target.with(
                        Approval.ALL,
                        tables.stream().collect(Collectors.toMap(table -> table.spec.name(), TableRun::asSeen)))
                .with(
                        Declarations.READ_AHEAD,
                        new AtomicReference<>(tables.stream()
                                .map(table -> table.spec.named(table.declaredName))
                                .toList()))
                .with(RunOptions.MODE, Mode.APPLY)
                .with(TargetOptions.WAIT_FOR_RECHECK, true);
    }

    @Override
    public CompletableFuture<List<Pipeline.Impact>> scan(
            int capacityPerSecond, Consumer<SyncReport.Progress> progress) {
        return dynatus.start(() -> {
            List<Pipeline.Impact> impacts = new ArrayList<>();
            for (TableRun table : report().cause().isPresent() ? List.<TableRun>of() : run.tables()) {
                LiveTable live = table.seen();
                if (live != null && table.wouldWrite() && TableAdmin.isStaying(live.table())) {
                    TargetRun target = table.target.within(targets.get(0).get(RunOptions.TIMEOUT));
                    impacts.addAll(new AffectedItems(table.spec, live, table.first())
                            .count(
                                    target.calls,
                                    capacityPerSecond,
                                    target.config.get(TargetOptions.MAPPERS).get(table.declaredName),
                                    progress));
                }
            }
            return impacts;
        });
    }
}
