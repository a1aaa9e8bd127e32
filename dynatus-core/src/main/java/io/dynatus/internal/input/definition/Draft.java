package io.dynatus.internal.input.definition;

import io.dynatus.internal.input.document.Node;
import java.util.List;
import java.util.Set;

/**
 * A table in our own format, with variables filled in but nothing checked.
 *
 * @param template whether a setting that cannot be resolved may follow on-unsupported, instead of being a mistake
 */
public record Draft(
        Node table, boolean template, boolean autoScaled, List<String> warnings, Set<CreationOnly> creationOnly) {
    public Draft(Node table, boolean template, boolean autoScaled, List<String> warnings) {
        this(table, template, autoScaled, warnings, Set.of());
    }

    public Draft(Node table, boolean template) {
        this(table, template, false, List.of());
    }
}
