package io.dynatus.internal.run;

import io.dynatus.SyncReport;
import io.dynatus.internal.plan.Consent;
import io.dynatus.internal.plan.Step;
import io.dynatus.internal.plan.TablePlan;
import io.dynatus.internal.planner.Planner;
import java.util.List;

/**
 * Where an instance's definition of a table stands in the history, and so what it may do to the table.
 *
 * @param newer the origin of the record that outranks it
 */
record Standing(Rank rank, String newer) {
    static final Standing CURRENT = new Standing(Rank.CURRENT, "");

    enum Rank {
        CURRENT,
        /** It has no destructive consent. */
        SUPERSEDED,
        /** It leaves the table alone. */
        OLDER
    }

    Consent limit(Consent given) {
        return rank == Rank.CURRENT ? given : given.withheld();
    }

    /** What is left of a plan that was made with the limited consent. */
    TablePlan limit(TablePlan plan, Consent given) {
        return switch (rank) {
            case CURRENT -> plan;
            case SUPERSEDED ->
                limit(given).equals(given)
                        ? plan
                        : plan.warning(why() + ", so this one has no consent to delete anything.");
            case OLDER -> leftAlone(plan);
        };
    }

    /** The usual remedy for a blocked step is consent, which alone would not help. */
    TablePlan explain(TablePlan plan) {
        return rank == Rank.CURRENT
                ? plan
                : plan.withSteps(plan.steps().stream()
                        .map(step -> step.is(Step.Trait.BLOCKED)
                                ? Step.blocked(
                                        step.key(),
                                        step.description(),
                                        why()
                                                + ". Deploy that or, to go back on purpose, start with dynatus.revert=true. "
                                                + step.reason())
                                : step)
                        .toList());
    }

    private TablePlan leftAlone(TablePlan plan) {
        List<Step> needed = plan.steps().stream()
                .filter(Planner::isNeededForUse)
                .map(step -> Step.blocked(step.key(), step.description(), "This release cannot do without it."))
                .toList();
        return new TablePlan(
                needed.isEmpty() ? SyncReport.Action.NOOP : plan.action(),
                needed,
                plan.waits(),
                List.of(why() + ", so this older release leaves the table alone."));
    }

    private String why() {
        return "The history has a newer definition (" + newer + ")";
    }
}
