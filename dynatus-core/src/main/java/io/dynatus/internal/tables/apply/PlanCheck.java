package io.dynatus.internal.tables.apply;

import io.dynatus.OnUnsupported;
import io.dynatus.SyncReport;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.report.TableState;
import java.util.ArrayList;
import java.util.List;

/** Decides whether a plan may be applied at all. */
public final class PlanCheck {

    private PlanCheck() {}

    /** Notes the plan in the table's state, with its blocked and unsupported steps. Returns false if it is blocked. */
    public static boolean accepts(TablePlan plan, OnUnsupported onUnsupported, TableState state) {
        state.note(plan);
        List<String> refusals = new ArrayList<>();
        for (Step step : plan.steps()) {
            if (step.is(Step.Trait.SKIPPED)) {
                state.holdBack(step.key(), step.reason());
            } else if (step.is(Step.Trait.UNSUPPORTED) && onUnsupported == OnUnsupported.WARN) {
                state.mark(step.key(), SyncReport.Status.SKIPPED, step.reason());
            } else if (step.is(Step.Trait.POSTPONED)) {
                state.mark(step.key(), SyncReport.Status.DEFERRED, step.reason());
            } else if (step.is(Step.Trait.UNSUPPORTED) || step.is(Step.Trait.BLOCKED)) {
                String reason = step.is(Step.Trait.BLOCKED) ? step.reason() : unsupported(step.reason());
                state.mark(step.key(), SyncReport.Status.BLOCKED, reason);
                refusals.add(step.description().replaceFirst("\\.$", "") + ". " + reason);
            }
        }
        if (!refusals.isEmpty()) {
            state.end(SyncReport.Status.BLOCKED, String.join(" ", refusals));
        }
        return refusals.isEmpty();
    }

    static String unsupported(String reason) {
        return (reason + " To start without it, remove it from the definition or set dynatus.on-unsupported=warn.")
                .strip();
    }
}
