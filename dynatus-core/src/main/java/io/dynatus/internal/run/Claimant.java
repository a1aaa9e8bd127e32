package io.dynatus.internal.run;

import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.files.Order;
import io.dynatus.internal.history.DefinitionRecord;
import java.util.Objects;

/**
 * The build that holds a definition.
 *
 * @param release empty if unknown
 */
record Claimant(String application, String release, boolean reverts) {
    static Claimant of(Target first) {
        return new Claimant(
                first.get(RunOptions.APPLICATION),
                Objects.toString(first.orNull(RunOptions.RELEASE), "").strip(),
                first.get(RunOptions.REVERT));
    }

    boolean owns(DefinitionRecord known) {
        return known.application().equals(application);
    }

    boolean isOlderThan(DefinitionRecord known) {
        return compareTo(known) < 0;
    }

    boolean isNewerThan(DefinitionRecord known) {
        return compareTo(known) > 0;
    }

    /** Releases compare only within one application. */
    private int compareTo(DefinitionRecord known) {
        return owns(known) && !release.isEmpty() && !known.release().isEmpty()
                ? Order.compare(release, known.release())
                : 0;
    }
}
