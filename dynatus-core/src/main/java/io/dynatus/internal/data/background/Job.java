package io.dynatus.internal.data.background;

import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.change.ChangeRecord;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.change.JobRecord;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.tables.sync.Database;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One background change on one instance. It watches the row, and takes a turn at the work whenever no other instance has. */
final class Job implements Runnable {
    static final Duration POLL = Duration.ofSeconds(1);
    static final Duration LIMIT = Duration.ofDays(365);
    private static final Logger LOG = LoggerFactory.getLogger(Job.class);

    final ChangeSpec change;
    /** Those that must be applied first. */
    final List<Job> earlier;

    private final String version;
    private final Database database;
    private final JobRow row;
    private volatile ChangeRecord latest;
    private volatile boolean hasBegun;
    private volatile boolean isWorking;
    private volatile @Nullable String trouble;
    private Duration heldBack = Duration.ZERO;

    Job(ChangeSpec change, List<Job> earlier, Database database, JobRecord record, RunState report) {
        this.change = change;
        this.earlier = earlier;
        this.version = change.version().get();
        this.database = database.within(LIMIT);
        this.latest = record.change();
        this.row = new JobRow(this.database.history(), record.row(), seen -> {
            latest = seen;
            report.change(seen.line(change.target()));
        });
        report.change(latest.line(change.target()));
    }

    ChangeRecord latest() {
        return latest;
    }

    /** Whether it is applied, and this instance has cleared up after it. */
    boolean isOver() {
        return latest.isApplied() && !isWorking;
    }

    /** Why the change will not get any further by itself. */
    Optional<String> whyStuck() {
        String resume = " To go on, run: dynatus resume " + change.id();
        String error = latest.row().find("error").map(text -> " " + text).orElse("");
        return Optional.ofNullable(trouble)
                .or(() -> latest.job()
                        .filter(job ->
                                hasBegun && !isWorking && !job.change().isApplied() && !job.isRunnableBy(version))
                        .map(job -> (job.isPaused()
                                        ? "It is paused." + error
                                        : job.hasFailed()
                                                ? "It has failed." + error
                                                : "It was edited since this build, and only instances with that edit work on it.")
                                + resume));
    }

    @Override
    public void run() {
        Deadline deadline = database.calls().deadline();
        Backoff retries = null;
        Lease lock = newLock();
        while (!latest.isApplied() && !Thread.currentThread().isInterrupted()) {
            try {
                if (retries != null) {
                    retries.pause("retrying the change " + change.id());
                }
                if (isReady() && lock.tryTake()) {
                    Lease held = lock;
                    lock = newLock();
                    takeTurn(held);
                } else if (!latest.isApplied()) {
                    deadline.sleep(POLL, "watching the change " + change.id());
                }
                retries = null;
                trouble = null;
            } catch (RuntimeException e) {
                if (Thread.currentThread().isInterrupted()) {
                    return;
                }
                deadline.check("running the change " + change.id());
                LOG.warn(
                        "The background change {} was interrupted, and will go on: {}",
                        change.id(),
                        RunState.describe(e));
                trouble = e instanceof Stopped
                                || (e instanceof CallFailed call
                                        && call.is(CallFailed.Kind.THROTTLED, CallFailed.Kind.UNCERTAIN))
                        ? null
                        : RunState.describe(e);
                retries = retries != null ? retries : new Backoff(deadline, POLL, Duration.ofMinutes(1), 1);
            }
        }
    }

    private Lease newLock() {
        return Lease.onJob(
                database.history(), row.key().text(Row.SORT), database.target().get(TargetOptions.LOCK_LEASE));
    }

    private void takeTurn(Lease lease) {
        isWorking = true;
        try {
            new JobAttempt(change, version, database.target()::tableName, row, lease).run();
        } finally {
            lease.release();
            isWorking = false;
        }
    }

    /** Reads the row. A start brings an edit in, and gives a failed change another try. */
    private boolean isReady() {
        if (!hasBegun) {
            row.update(
                    job -> !job.row().isTooNew()
                            && (job.isEditedBy(version) || (job.hasVersion(version) && job.hasFailed())),
                    job -> job.hasVersion(version) ? job.retried() : job.editedTo(version),
                    null);
            hasBegun = true;
        } else if (row.read().job().isEmpty() && !latest.isApplied()) {
            registerAgain();
        }
        JobRecord runnable = latest.job()
                .filter(job -> job.isRunnableBy(version))
                .filter(job -> earlier.stream().allMatch(first -> first.latest.isApplied()))
                .orElse(null);
        if (runnable == null || runnable.hasVersion(version)) {
            heldBack = Duration.ZERO;
            return runnable != null;
        }
        // A resume is no rollback as long as an instance with the row's version is there, so that one gets time to go
        // first.
        heldBack = heldBack.plus(POLL);
        return heldBack.compareTo(
                        database.target().get(TargetOptions.LOCK_LEASE).plus(POLL.multipliedBy(5)))
                > 0;
    }

    /** After a retry by an operator, or an attempt by an earlier release of Dynatus, which holds the main lock while it works. */
    private void registerAgain() {
        database.lock().holding(lease -> {
            ChangeRecord known = row.read();
            if (known.job().isEmpty() && !known.isApplied()) {
                lease.put(JobRecord.register(known, version).row());
            }
        });
    }
}
