package io.dynatus.internal.tables.sync;

import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.input.definition.Fingerprint;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Digests;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.planner.Planner;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughput;

/**
 * What a review has approved for one table.
 *
 * @param live a digest of the table as it was seen; empty if it was missing
 * @param steps their descriptions, by key
 */
public record Approval(String live, Map<String, String> steps) {

    public static Approval of(@Nullable LiveTable live, TablePlan plan) {
        Map<String, String> steps = new LinkedHashMap<>();
        plan.steps().stream()
                .filter(step -> !step.isLeftOut())
                .forEach(step -> steps.put(step.key(), step.description()));
        return new Approval(live == null ? "" : digest(live), steps);
    }

    /** Capacity is left out, since auto scaling moves it. A step that changes it says from what. */
    private static String digest(LiveTable live) {
        TableSpec spec = Planner.definitionOf(live);
        TableSpec unscaled = spec.with(table -> table.provisionedThroughput((ProvisionedThroughput) null)
                .globalSecondaryIndexes(spec.table().globalSecondaryIndexes().stream()
                        .map(index -> index.toBuilder()
                                .provisionedThroughput((ProvisionedThroughput) null)
                                .build())
                        .toList()));
        return Digests.text(
                String.join(
                        " ",
                        live.table().tableArn(),
                        TableAdmin.identity(live.table()),
                        Fingerprint.of(unscaled),
                        "" + live.table().deletionProtectionEnabled()),
                32);
    }

    /** Blocks what was not approved. A table that is made anew may turn out to need more of its settings. */
    public TablePlan confine(TablePlan plan) {
        boolean anew = steps.containsKey(Step.CREATE_TABLE) || steps.containsKey(Step.COPY);
        return plan.withSteps(plan.steps().stream()
                .map(step -> steps.containsKey(step.key())
                                || step.isLeftOut()
                                || step.is(Step.Trait.BLOCKED)
                                || (anew && !step.is(Step.Trait.DESTRUCTIVE))
                        ? step
                        : Step.blocked(step.key(), step.description(), "It is not in the saved plan. Plan again."))
                .toList());
    }
}
