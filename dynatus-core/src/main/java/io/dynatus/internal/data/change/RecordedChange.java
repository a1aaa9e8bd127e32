package io.dynatus.internal.data.change;

import io.dynatus.DynatusException;
import io.dynatus.Resolution;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.SharedLock;
import java.util.List;

/** Gives a verdict on a change by its row alone. */
public final class RecordedChange {
    private RecordedChange() {}

    public static void resolve(History history, SharedLock lock, String id, Resolution resolution) {
        // Looked for before the lock too, which would make a history table where there is none.
        find(history, id);
        lock.holding(lease -> {
            ChangeRecord known = find(lease.history(), id);
            if (known.isApplied() && resolution == Resolution.RETRY) {
                throw new DynatusException(
                        "The change " + id + " is applied, and never runs again. Write a new change.");
            }
            if (!known.isApplied()) {
                known.checkpoints(lease).clear();
                lease.put(known.resolved(resolution)
                        .withoutFailure()
                        .in(resolution == Resolution.APPLIED ? SyncReport.State.APPLIED : SyncReport.State.PENDING)
                        .row());
            }
        });
    }

    private static ChangeRecord find(History history, String id) {
        List<ChangeRecord> all = ChangeRecord.among(history.rows(History.RECORDS));
        List<ChangeRecord> named =
                all.stream().filter(known -> known.id().equals(id)).toList();
        if (named.isEmpty()) {
            throw new DynatusException(history.table() + " has no change " + id + ". Its ids are "
                    + all.stream().map(ChangeRecord::id).toList() + ".");
        }
        if (named.size() > 1 || named.get(0).row().isTooNew()) {
            throw new DynatusException("Several services, or a later release, recorded a change " + id
                    + ". Give the verdict in the application, with dynatus.resolve." + id + ".");
        }
        return named.get(0);
    }
}
