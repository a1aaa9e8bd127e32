package io.dynatus.internal.data.background;

import io.dynatus.DynatusException;
import io.dynatus.internal.data.change.ChangeRecord;
import io.dynatus.internal.data.change.JobRecord;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.dynamodb.history.Row;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads and writes the row of one background change, and hands on each row that it sees. */
record JobRow(History history, Row key, Consumer<ChangeRecord> seen) {

    private static final int TRIES_WITHOUT_PAUSE = 3;

    ChangeRecord read() {
        ChangeRecord known = new ChangeRecord(history.get(key)
                .orElseThrow(
                        () -> new DynatusException("Its row was deleted from " + history.table() + ". Start again.")));
        seen.accept(known);
        return known;
    }

    /**
     * Edits the row as it is now, if it is that of an unfinished job and is wanted. It returns the row as written.
     *
     * @param lease if given, the write lands only while that is held
     */
    Optional<JobRecord> update(Predicate<JobRecord> wanted, UnaryOperator<JobRecord> edit, @Nullable Lease lease) {
        Backoff backoff = history.calls().deadline().backoff(Duration.ofMillis(200));
        for (int tries = 1; ; tries++) {
            JobRecord current = read().job()
                    .filter(job -> !job.change().isApplied() && wanted.test(job))
                    .orElse(null);
            if (current == null) {
                return Optional.empty();
            }
            JobRecord next = new JobRecord(edit.apply(current).revised());
            if (write(next, current, lease)) {
                seen.accept(next.change());
                return Optional.of(next);
            }
            // The worker writes once a second, so a lost race is usually won at the next try.
            if (tries >= TRIES_WITHOUT_PAUSE) {
                backoff.pause(
                        "writing the row of the change " + current.change().id());
            }
        }
    }

    private boolean write(JobRecord next, JobRecord current, @Nullable Lease lease) {
        if (lease == null) {
            return history.put(next.row(), current.isUnchanged());
        }
        try {
            lease.commit(List.of(history.putting(next.row(), current.isUnchanged())));
            return true;
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.CONDITION)) {
                return false;
            }
            throw e;
        }
    }
}
