package io.dynatus.internal.run;

import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.files.Order;
import io.dynatus.internal.history.DefinitionRecord;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * The build that holds a definition.
 *
 * @param release empty if unknown
 */
record Claimant(String application, String release, boolean reverts, boolean recordsEachRelease) {
    private static final Pattern COMMIT_ID = Pattern.compile("(?=.*[a-f])[0-9a-f]{7,64}");

    static Claimant of(Target first) {
        return new Claimant(
                first.get(RunOptions.APPLICATION),
                hasUnorderedRelease(first) ? "" : given(first),
                first.get(RunOptions.REVERT),
                first.get(RunOptions.RECORDS_EACH_RELEASE));
    }

    private static String given(Target first) {
        return Objects.toString(first.orNull(RunOptions.RELEASE), "").strip();
    }

    /** By a commit's id, every other deploy would pass for an older one. */
    static boolean hasUnorderedRelease(Target first) {
        return COMMIT_ID.matcher(given(first)).matches();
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
