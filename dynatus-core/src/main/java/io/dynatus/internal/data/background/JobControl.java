package io.dynatus.internal.data.background;

import io.dynatus.DynatusException;
import io.dynatus.internal.data.change.ChangeStore;
import io.dynatus.internal.data.change.JobRecord;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/** Pauses and resumes a background change through its row, from any instance or from the command line. */
public final class JobControl {
    private JobControl() {}

    public static void pause(List<ChangeStore> stores, String id) {
        edit(stores, id, JobRecord::paused);
    }

    public static void resume(List<ChangeStore> stores, String id, OptionalInt capacity) {
        if (capacity.orElse(0) < 0) {
            throw new DynatusException("The capacity per second must be positive, or 0 for no limit.");
        }
        edit(stores, id, job -> job.resumed(capacity));
    }

    private static void edit(List<ChangeStore> stores, String id, UnaryOperator<JobRecord> edit) {
        ChangeStore store = stores.stream()
                .filter(each -> stores.size() == 1 || each.hasRecordOf(id))
                .findFirst()
                .orElse(stores.get(0));
        JobRow row = new JobRow(store.database().history(), store.recordOf(id).row(), seen -> {});
        if (row.update(job -> true, edit, null).isEmpty()) {
            throw new DynatusException("The change " + id
                    + (row.read().isApplied()
                            ? " is applied already."
                            : " is not a background change, so it can be neither paused nor resumed."));
        }
    }
}
