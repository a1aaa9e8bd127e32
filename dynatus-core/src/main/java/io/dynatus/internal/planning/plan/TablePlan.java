package io.dynatus.internal.planning.plan;

import io.dynatus.SyncReport;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The steps for one table, in an order that AWS accepts. */
public record TablePlan(SyncReport.Action action, List<Step> steps, List<Wait> waits, List<String> warnings) {

    public boolean has(String key) {
        return steps.stream().anyMatch(step -> step.key().equals(key));
    }

    public boolean needsProcedure() {
        return steps.stream().anyMatch(step -> step.is(Step.Trait.PROCEDURE));
    }

    public TablePlan withSteps(List<Step> others) {
        return new TablePlan(action, others, waits, warnings);
    }

    public TablePlan warning(String warning) {
        return new TablePlan(
                action,
                steps,
                waits,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }

    /** This plan with the step ahead of all others, in place of any of its key. */
    public TablePlan startingWith(Step first, SyncReport.Action overall) {
        List<Step> all = new ArrayList<>(List.of(first));
        steps.stream()
                .filter(step -> !step.key().equals(first.key()) && !step.key().equals(Step.CREATE_TABLE))
                .forEach(all::add);
        return new TablePlan(overall, all, waits, warnings);
    }
}
