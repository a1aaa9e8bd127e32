package io.dynatus.internal.data.change;

import io.dynatus.DynatusException;
import io.dynatus.Resolution;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.input.document.Spelling;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Records an operator's word on a change, whether it comes from a property, a method or the command line. */
public final class Resolver {
    private static final Logger LOG = LoggerFactory.getLogger(Resolver.class);

    private Resolver() {}

    /** For a change of this build, which need not have a row yet. */
    public static void resolve(List<ChangeSpec> changes, List<ChangeStore> stores, String id, Resolution resolution) {
        ChangeSpec change = changes.stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new DynatusException("There is no change " + id + ". The ids are "
                        + changes.stream().map(ChangeSpec::id).toList() + "."));
        ChangeStore store = stores.stream()
                .filter(each -> each.target().equals(change.target()))
                .findFirst()
                .orElseThrow();
        store.database().lock().holding(lease -> {
            ChangeHistory history = store.history(lease.history().rows(History.RECORDS), changes);
            Optional<ChangeRecord> known = history.recordOf(change);
            if (resolution == Resolution.APPLIED
                    || known.isPresent()
                    || history.question(change).isPresent()) {
                record(
                        known.filter(ChangeRecord::isApplied).orElseGet(() -> history.next(change)),
                        change,
                        resolution,
                        lease);
            }
        });
    }

    /** For a change that is known by its row alone. */
    public static void resolveRecorded(ChangeStore store, String id, Resolution resolution) {
        // Looked for before the lock too, which would make a history table where there is none.
        ChangeRecord known = store.recordOf(id);
        if (known.isApplied() && known.isOfFile() && resolution == Resolution.APPLIED) {
            throw new DynatusException(
                    "The change " + id
                            + " is applied. To accept an edit of its file, run this in the project, where dynatus check passes.");
        }
        store.database().lock().holding(lease -> record(store.recordOf(id), resolution, lease));
    }

    /** For a file that is applied, "applied" accepts its content as it is now. */
    static ChangeRecord record(ChangeRecord known, ChangeSpec change, Resolution resolution, Lease lease) {
        if (known.isApplied() && known.differsFrom(change) && resolution == Resolution.APPLIED) {
            lease.put(known.accepting(change).row());
            LOG.warn("An operator has accepted the edit of {}", change.origin());
        }
        return record(known, resolution, lease);
    }

    private static ChangeRecord record(ChangeRecord known, Resolution resolution, Lease lease) {
        if (known.isApplied()) {
            if (resolution == Resolution.RETRY) {
                throw new DynatusException(
                        "The change " + known.id() + " is applied, and never runs again. Write a new change.");
            }
            return known;
        }
        ChangeRecord next = known.resolved(resolution)
                .withoutFailure()
                .in(resolution == Resolution.APPLIED ? SyncReport.State.APPLIED : SyncReport.State.PENDING);
        next.checkpoints(lease).clear();
        lease.put(next.row());
        LOG.warn("The change {} was resolved as {} by an operator", known.id(), Spelling.word(resolution));
        return next;
    }
}
