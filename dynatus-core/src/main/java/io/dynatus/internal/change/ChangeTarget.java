package io.dynatus.internal.change;

import io.dynatus.change.DependencyResolver;
import io.dynatus.change.TableNames;
import io.dynatus.internal.call.Calls;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a target system offers to the changes that run on it. */
public record ChangeTarget(
        String id,
        Calls calls,
        TableNames names,
        List<Object> dependencies,
        Map<String, Object> properties,
        @Nullable DependencyResolver resolver) {}
