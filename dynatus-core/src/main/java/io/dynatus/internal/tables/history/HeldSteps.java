package io.dynatus.internal.tables.history;

import io.dynatus.SyncReport;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.planner.Planner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Marks the steps of a plan that a later definition holds back. */
public final class HeldSteps {
    private HeldSteps() {}

    public static TablePlan of(TablePlan plan, Precedence precedence, AllowedChanges allowed) {
        if (precedence.later() == null || plan.action() == SyncReport.Action.CREATE) {
            return plan;
        }
        String why = why(precedence, allowed);
        if (plan.action() == SyncReport.Action.RECREATE) {
            // No application can work on a table with another key, so it does not start.
            Step first = plan.steps().stream()
                    .filter(step -> !step.isLeftOut())
                    .findFirst()
                    .orElseThrow();
            return new TablePlan(
                    plan.action(),
                    List.of(Step.blocked(first.key(), first.description(), both(why, first))),
                    plan.waits(),
                    List.of());
        }
        Set<String> held = new HashSet<>();
        List<Step> steps = new ArrayList<>();
        for (Step step : plan.steps()) {
            boolean holds = !step.isLeftOut()
                    && !Planner.meansUnusable(step)
                    && (precedence.steps() == Precedence.Steps.NONE
                            || step.losesSomething()
                            || step.after().stream().anyMatch(held::contains));
            if (holds) {
                held.add(step.key());
            }
            steps.add(holds ? step.skipped(both(why, step)) : step);
        }
        if (precedence.steps() == Precedence.Steps.NONE) {
            return new TablePlan(plan.action(), steps, plan.waits(), List.of(leftAlone(precedence.later())));
        }
        // A plan's warnings tell of what its steps would do.
        return held.isEmpty() ? plan : new TablePlan(plan.action(), steps, plan.waits(), List.of());
    }

    /**
     * Adds the hold-back to the reason of an unfinished copy that is blocked, since {@code on-key-change} alone would not
     * let it go on.
     *
     * @param held the plan as {@link #of} returned it, whose steps have that reason already
     */
    public static TablePlan explainCopy(
            TablePlan withCopy, TablePlan held, Precedence precedence, AllowedChanges allowed) {
        return precedence.later() == null
                ? withCopy
                : withCopy.withSteps(withCopy.steps().stream()
                        .map(step -> step.is(Step.Trait.BLOCKED)
                                        && !held.steps().contains(step)
                                ? Step.blocked(step.key(), step.description(), both(why(precedence, allowed), step))
                                : step)
                        .toList());
    }

    private static String why(Precedence precedence, AllowedChanges allowed) {
        return "This would undo a later definition of the table ("
                + Objects.requireNonNull(precedence.later()).origin() + "). To do that on purpose, set "
                + allowed.property("undo") + "=" + precedence.undo() + ".";
    }

    private static String both(String why, Step step) {
        return step.is(Step.Trait.BLOCKED) ? why + " " + step.reason() : why;
    }

    private static String leftAlone(DefinitionRecord later) {
        return "This release ran with an earlier definition, and the table has had a later one since (" + later.origin()
                + "), so it leaves the table as it is."
                + (later.steps().isEmpty()
                        ? ""
                        : " The later release did this: " + String.join("; ", later.steps())
                                + ". A setting that this file leaves out stays as it is now.");
    }
}
