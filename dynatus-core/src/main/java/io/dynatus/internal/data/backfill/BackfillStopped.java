package io.dynatus.internal.data.backfill;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.scan.Tally;

/** A backfill has ended without having changed every item. */
public final class BackfillStopped extends DynatusException {
    private static final long serialVersionUID = 1L;

    private final int pass;
    private final boolean pauses;

    private BackfillStopped(String message, int pass, boolean pauses) {
        super(message);
        this.pass = pass;
        this.pauses = pauses;
    }

    static BackfillStopped failed(String table, int pass, Tally sums, boolean early) {
        return new BackfillStopped(
                sums.get(Tally.FAILED) + " of " + (early ? "the first " : "") + sums.get(Tally.ITEMS) + " items of "
                        + table + " could not be changed, and are as they were: "
                        + ItemFailure.summary(sums)
                        + ". dynatus plan --scan --show-keys lists them.",
                pass,
                false);
    }

    static BackfillStopped neverDone(String table, int pass, long changed) {
        return new BackfillStopped(
                "Pass " + pass + " over " + table + " still had " + changed
                        + " items to change. Something keeps writing items in the old form. Deploy writers that write the new one.",
                pass,
                true);
    }

    /** The number of the pass that it ended in. */
    public int pass() {
        return pass;
    }

    /** Whether no item has failed, so that the change pauses. */
    public boolean pauses() {
        return pauses;
    }
}
