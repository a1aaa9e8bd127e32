package io.dynatus.internal.run.review;

import io.dynatus.OnUnsupported;
import io.dynatus.SyncReport;
import io.dynatus.UndeclaredIndexes;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.change.ChangeRecord;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.input.definition.SpecWriter;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.planning.planner.SimulatedTable;
import io.dynatus.internal.planning.setting.IndexSetting;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.apply.PlanCheck;
import io.dynatus.internal.tables.sync.DeclaredTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Plans between definitions, with no live table. What a template cannot resolve here only warns, unless that is set. */
public final class Offline {
    private Offline() {}

    /** Notes what would keep each table from being created.  */
    public static void check(Target target, List<DeclaredTable> tables, RunState run) {
        tables.forEach(table -> {
            TableSpec spec = table.spec();
            TablePlan creation = Planner.plan(spec, null, table.allowed());
            List<Step> faults = creation.steps().stream()
                    .filter(step -> step.request() == null)
                    .toList();
            add(target, spec, new TablePlan(SyncReport.Action.NOOP, faults, List.of(), creation.warnings()), run);
        });
        conclude(run);
    }

    public static void diff(List<DeclaredTable> before, Target target, List<DeclaredTable> after, RunState run) {
        Map<String, TableSpec> left = new LinkedHashMap<>();
        before.forEach(table -> left.put(table.name(), table.spec()));
        after.forEach(table -> {
            TableSpec spec = table.spec();
            TableSpec old = left.remove(spec.name());
            AllowedChanges allowed = table.allowed();
            TablePlan plan = Planner.plan(spec, old == null ? null : SimulatedTable.of(old), allowed);
            TableState state = add(target, spec, plan, run);
            if (old != null) {
                leftOut(old, spec)
                        .forEach(name ->
                                state.warn(name + " is no longer declared, so it stays as it is on the live table."));
            }
            plan.steps().stream()
                    .filter(step -> step.is(Step.Trait.DESTRUCTIVE))
                    .forEach(step -> state.mark(
                            step.key(), SyncReport.Status.PLANNED, "Allowed by " + needed(step, spec, allowed) + "."));
        });
        left.keySet().forEach(name -> run.warn("The table " + name + " is no longer defined. It stays as it is."));
        conclude(run);
    }

    /** Only change files can be compared. Which of them are applied, only a plan can tell. */
    public static void diffChanges(List<ChangeSpec> before, List<ChangeSpec> after, RunState run) {
        Map<String, ChangeSpec> left = new LinkedHashMap<>();
        before.stream()
                .filter(change -> change.body().checksum().isPresent())
                .forEach(change -> left.put(change.id(), change));
        for (ChangeSpec change : after) {
            ChangeSpec old = left.remove(change.id());
            if (change.body().checksum().isPresent()
                    && (old == null
                            || !old.body().checksum().equals(change.body().checksum()))) {
                run.change(ChangeRecord.lineOf(change));
                if (old != null) {
                    run.warn(change.origin()
                            + " has been edited. The application will not start where the change is already applied.");
                }
            }
        }
        left.values()
                .forEach(change ->
                        run.warn(change.origin() + " has been removed. It will not run where it is not applied yet."));
    }

    private static Set<String> leftOut(TableSpec before, TableSpec after) {
        Set<String> settings = new TreeSet<>(SpecWriter.write(before).keySet());
        settings.removeAll(SpecWriter.write(after).keySet());
        settings.removeAll(after.billing() == null ? Set.of() : Set.of("BillingMode", "ProvisionedThroughput"));
        return settings;
    }

    private static String needed(Step step, TableSpec spec, AllowedChanges allowed) {
        if (step.key().equals(Step.COPY) || step.key().equals(Step.DELETE_TABLE)) {
            return allowed.property("on-key-change") + "=" + Spelling.word(allowed.onKeyChange());
        }
        return spec.table().globalSecondaryIndexes().stream()
                        .anyMatch(index ->
                                IndexSetting.deleteKey(index.indexName()).equals(step.key()))
                ? allowed.property("on-index-change") + "=rebuild"
                : allowed.undeclaredIndexes() == UndeclaredIndexes.DROP
                        ? allowed.property("undeclared-indexes") + "=drop"
                        : allowed.toDrop(
                                step.key().substring(IndexSetting.deleteKey("").length()));
    }

    private static TableState add(Target target, TableSpec spec, TablePlan plan, RunState run) {
        TableState state = new TableState(spec.name(), target.id(), spec.notes().source());
        if (PlanCheck.accepts(
                        plan,
                        Objects.requireNonNullElse(target.orNull(TargetOptions.ON_UNSUPPORTED), OnUnsupported.WARN),
                        state)
                && plan.action() == SyncReport.Action.NOOP) {
            state.become(SyncReport.Status.DONE);
        }
        run.add(state);
        return state;
    }

    private static void conclude(RunState run) {
        long differing = run.snapshot().migrated().stream()
                .filter(table -> table.status() != SyncReport.Status.DONE)
                .count();
        int changes = run.snapshot().changes().size();
        if (!run.tableErrors().isEmpty()) {
            run.conclude(RunState.Result.OUT_OF_SYNC, "The plan is blocked.", String.join("\n", run.tableErrors()));
        } else if (differing > 0 || changes > 0) {
            run.conclude(
                    RunState.Result.PLANNED,
                    "Tables that differ: " + differing + "."
                            + (changes > 0 ? " New or edited change files: " + changes + "." : ""),
                    null);
        }
    }
}
