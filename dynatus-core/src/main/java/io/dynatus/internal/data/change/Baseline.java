package io.dynatus.internal.data.change;

import io.dynatus.internal.input.document.Order;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * What to do with changes of which the history knows nothing, although they may have run on the live tables.
 *
 * @param given the value of {@code dynatus.baseline}; empty if it has none
 */
public record Baseline(String given) {
    /** The outcome. */
    enum Decision {
        /** The history speaks for itself. */
        FOLLOW_HISTORY,
        /** The changes up to the baseline are recorded as applied, and do not run. */
        RECORD,
        ASK
    }

    /**
     * Decides. The last fact costs calls, and so is fetched only where it matters.
     *
     * @param hasSign whether something suggests that the changes ran before
     * @param tablesAreNew whether each table is missing, is empty or was created under this history
     */
    Decision decide(boolean historyHasChanges, boolean hasSign, BooleanSupplier tablesAreNew) {
        if (historyHasChanges || isNone() || (given.isEmpty() && !hasSign) || tablesAreNew.getAsBoolean()) {
            return Decision.FOLLOW_HISTORY;
        }
        return given.isEmpty() ? Decision.ASK : Decision.RECORD;
    }

    boolean isNone() {
        return given.equalsIgnoreCase("none");
    }

    boolean covers(String order) {
        return !given.isEmpty() && !isNone() && Order.compare(order, given) <= 0;
    }

    static String question(String history, String sign, List<String> changes) {
        return history + " has no data change for these tables, but " + sign
                + ". So these changes may have run already: " + String.join(", ", changes)
                + ". Set dynatus.baseline to the order of the last one that has, or to none to run them all.";
    }
}
