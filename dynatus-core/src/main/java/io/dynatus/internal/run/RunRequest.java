package io.dynatus.internal.run;

import io.dynatus.Mode;
import io.dynatus.TableDefinition;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.run.review.ReviewedTable;
import java.util.List;
import java.util.Map;

/**
 * What a run is asked to do.
 *
 * @param withChanges whether it includes the data changes
 */
record RunRequest(Mode mode, Tables tables, boolean withChanges, boolean withSeeds) {

    /** Where the tables come from. */
    sealed interface Tables {}

    /** From the files, classes and definitions that the options name. */
    record Configured() implements Tables {}

    /** These alone, on the default target. */
    record Only(List<TableDefinition> definitions) implements Tables {}

    /**
     * Those of a plan that was reviewed, by target id. The run takes their approved steps and the plan's changes, and no others.
     *
     * @param isWholeBuild whether the changes include those that were applied already
     */
    record Reviewed(Map<String, List<ReviewedTable>> byTarget, List<ChangeSpec> changes, boolean isWholeBuild)
            implements Tables {}

    static RunRequest asConfigured(Mode mode, Target first) {
        return new RunRequest(
                mode,
                new Configured(),
                first.get(RunOptions.WRITES_ITEMS),
                first.get(RunOptions.WRITES_ITEMS) && first.get(RunOptions.LOADS_SEEDS));
    }
}
