package io.dynatus.internal.data.change;

import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The changes of a build, in their order, and the properties that govern them.
 *
 * @param isWholeBuild false for a saved plan, which holds only the changes that were pending
 */
public record ChangeRules(
        List<ChangeSpec> changes,
        boolean outOfOrder,
        ResolveProperties answers,
        Baseline baseline,
        boolean hasRegion,
        Optional<RunOptions.UnknownClasses> unknownClasses,
        boolean isWholeBuild) {

    public static ChangeRules of(List<ChangeSpec> changes, Target first, boolean isWholeBuild) {
        return new ChangeRules(
                changes,
                first.get(RunOptions.OUT_OF_ORDER),
                new ResolveProperties(
                        first.get(RunOptions.RESOLUTIONS),
                        changes.stream().map(ChangeSpec::id).toList()),
                new Baseline(
                        Objects.toString(first.orNull(RunOptions.BASELINE), "").strip()),
                !Objects.toString(first.orNull(RunOptions.CHANGES_REGION), "").isBlank(),
                Optional.ofNullable(first.orNull(RunOptions.UNKNOWN_CLASSES)).filter(unknown -> isWholeBuild),
                isWholeBuild);
    }

    List<ChangeSpec> on(String target) {
        return changes.stream().filter(change -> change.target().equals(target)).toList();
    }
}
