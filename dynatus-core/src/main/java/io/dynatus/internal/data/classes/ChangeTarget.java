package io.dynatus.internal.data.classes;

import io.dynatus.change.DependencyResolver;
import io.dynatus.change.TableNames;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a target system offers to the changes that run on it. */
public record ChangeTarget(
        String id,
        TableNames names,
        List<Object> dependencies,
        Map<String, Object> properties,
        @Nullable DependencyResolver resolver) {
    /** With each physical name changed so. */
    public static ChangeTarget of(Target target, UnaryOperator<String> rename) {
        return new ChangeTarget(
                target.id(),
                declared -> rename.apply(target.tableName(declared)),
                target.get(TargetOptions.DEPENDENCIES),
                target.get(TargetOptions.NAMED_VALUES),
                target.orNull(TargetOptions.RESOLVER));
    }
}
