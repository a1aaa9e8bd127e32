package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.Mode;
import io.dynatus.Pipeline;
import io.dynatus.SavedPlan;
import io.dynatus.SyncReport;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.change.ChangePlan;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.file.ChangeFile;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.run.review.AffectedItems;
import io.dynatus.internal.run.review.DryRun;
import io.dynatus.internal.run.review.PlanFile;
import io.dynatus.internal.run.review.ReviewedTable;
import io.dynatus.internal.tables.sync.Database;
import io.dynatus.internal.tables.sync.TableSync;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A plan that has been made, with the tables as it saw them.
 *
 * @param decided empty if the run failed before that
 */
record LiveReview(DefaultDynatus dynatus, Run run, List<ChangeFile> files, Optional<Decided> decided)
        implements Pipeline.Review {
    @Override
    public SyncReport report() {
        return run.report().snapshot();
    }

    private Decided usable(String use) {
        return decided.filter(plan -> report().exitCode() == 0)
                .orElseThrow(() -> new DynatusException("A plan that has failed or is blocked cannot be " + use + "."));
    }

    @Override
    public SavedPlan save() {
        Decided plan = usable("saved");
        List<String> pending = report().changes().stream()
                .filter(change -> change.state() != SyncReport.State.APPLIED)
                .map(SyncReport.DataChange::id)
                .filter(id -> plan.rules().changes().stream()
                        .anyMatch(change -> change.id().equals(id) && !change.isLeftToApplication()))
                .toList();
        List<String> toRun = plan.changes().stream()
                .flatMap(changes -> changes.toRun().stream())
                .map(ChangeSpec::id)
                .toList();
        List<ChangeFile> saved = files.stream()
                .filter(file -> toRun.contains(file.spec(Target.DEFAULT_ID).id()))
                .toList();
        if (run.targets().size() > 1 || !plan.seeds().isEmpty() || saved.size() < pending.size()) {
            throw new DynatusException(
                    "A saved plan holds the tables and the change files of one target, and no change classes, baseline or seeds. Plan for the tables only, or apply those first.");
        }
        return PlanFile.of(
                run.targets().get(0),
                plan.tables().stream()
                        .map(table -> new PlanFile.Entry(
                                table.declared().spec(),
                                table.declared().allowed(),
                                table.decision().approval()))
                        .toList(),
                saved);
    }

    @Override
    public CompletableFuture<SyncReport> apply() {
        try {
            Map<String, List<ReviewedTable>> tables = usable("applied").tables().stream()
                    .collect(Collectors.groupingBy(
                            table -> table.database().target().id(),
                            Collectors.mapping(
                                    table -> new ReviewedTable(
                                            table.declared()
                                                    .spec()
                                                    .named(table.declared().declaredName()),
                                            table.decision().approval()),
                                    Collectors.toList())));
            return dynatus.sync(
                    run.targets(),
                    new RunRequest(
                            Mode.APPLY,
                            new RunRequest.Reviewed(
                                    tables, usable("applied").rules().changes(), true),
                            run.request().withChanges(),
                            run.request().withSeeds()));
        } catch (DynatusException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    @Override
    public CompletableFuture<List<Pipeline.Impact>> scan(
            int capacityPerSecond, Consumer<SyncReport.Progress> progress) {
        return scan(capacityPerSecond, false, progress);
    }

    @Override
    public CompletableFuture<List<Pipeline.Impact>> scanWithKeys(
            int capacityPerSecond, Consumer<SyncReport.Progress> progress) {
        return scan(capacityPerSecond, true, progress);
    }

    private Calls calls(Database database) {
        return database.calls().within(run.targets().get(0).get(RunOptions.TIMEOUT));
    }

    private CompletableFuture<List<Pipeline.Impact>> scan(
            int capacityPerSecond, boolean withKeys, Consumer<SyncReport.Progress> progress) {
        return dynatus.work.submit(() -> {
            List<Pipeline.Impact> impacts = new ArrayList<>();
            for (TableSync table : decided.map(Decided::tables).orElse(List.of())) {
                LiveTable live = table.decision().observed().live();
                if (live != null && table.decision().wouldWrite() && TableAdmin.isStaying(live.table())) {
                    impacts.addAll(new AffectedItems(
                                    table.declared().spec(),
                                    live,
                                    table.decision().plan())
                            .count(
                                    calls(table.database()),
                                    capacityPerSecond,
                                    table.database()
                                            .target()
                                            .get(TargetOptions.MAPPERS)
                                            .get(table.declared().declaredName()),
                                    progress));
                }
            }
            for (ChangePlan changes : decided.map(Decided::changes).orElse(List.of())) {
                Database database = changes.store().database();
                Map<String, TableSpec> declared = decided.orElseThrow().tablesOf(database).stream()
                        .collect(Collectors.toMap(
                                table -> table.declared().name(),
                                table -> table.declared().spec()));
                impacts.addAll(new DryRun(changes.toRun(), database.target())
                        .count(calls(database), declared, capacityPerSecond, withKeys, progress));
            }
            return impacts;
        });
    }
}
