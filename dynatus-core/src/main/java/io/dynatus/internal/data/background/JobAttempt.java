package io.dynatus.internal.data.background;

import io.dynatus.SyncReport;
import io.dynatus.change.TableNames;
import io.dynatus.internal.data.backfill.BackfillContext;
import io.dynatus.internal.data.backfill.BackfillStopped;
import io.dynatus.internal.data.backfill.Backfills;
import io.dynatus.internal.data.change.ChangeContext;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.change.JobRecord;
import io.dynatus.internal.data.change.UserCode;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.GuardedClient;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.dynamodb.history.Checkpoints;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.tables.copy.CopyRecord;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance's turn at a background change, for as long as it holds the change's lock and the row lets it go on. */
final class JobAttempt implements BackfillContext.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(JobAttempt.class);

    private final ChangeSpec change;
    private final String version;
    private final TableNames names;
    private final JobRow row;
    private final Lease lease;
    private final AtomicReference<SyncReport.@Nullable Progress> progress = new AtomicReference<>();
    private final AtomicReference<@Nullable RuntimeException> backfillFailure = new AtomicReference<>();

    JobAttempt(ChangeSpec change, String version, TableNames names, JobRow row, Lease lease) {
        this.change = change;
        this.version = version;
        this.names = names;
        this.row = row;
        this.lease = lease;
    }

    /** Returns once the change has ended or is to stop. It throws what another turn may get past, such as an outage. */
    void run() {
        JobRecord begun = row.update(job -> job.isRunnableBy(version), job -> job.startedBy(version), lease)
                .orElse(null);
        if (begun == null) {
            return;
        }
        LOG.info("Running the change {} in the background", change.id());
        Checkpoints checkpoints = begun.change().checkpoints(lease);
        GuardedClient client = new GuardedClient(lease.unguardedCalls(), lease);
        ChangeContext context = ChangeContext.of(
                client.client(),
                Backfills.in(new BackfillContext(
                        BackfillContext.Kind.BACKGROUND,
                        names,
                        begun::checkpointVersion,
                        lease.calls(),
                        checkpoints::of,
                        this,
                        begun.firstPass(),
                        begun.capacity())));
        UserCode code =
                new UserCode(() -> change.body().prepare(context).apply().run(), client, lease);
        try {
            if (!supervise(code.task(), begun.capacity())) {
                return;
            }
        } finally {
            code.task().stop();
        }
        Optional<Throwable> thrown = code.outcome();
        Optional.<Throwable>ofNullable(backfillFailure.get()).or(() -> thrown).ifPresentOrElse(this::fail, () -> {
            if (end(job -> job.ended(SyncReport.State.APPLIED))) {
                LOG.info("Applied the change {}", change.id());
                client.stopGuarding();
                checkpoints.clear();
            }
        });
    }

    /** Publishes the progress each second. Returns false as soon as the change is paused, edited, resolved or given a new rate. */
    private boolean supervise(Workers.Task task, OptionalInt capacity) {
        Deadline deadline = lease.unguardedCalls().deadline();
        for (int tick = 1; !task.hasEnded(); tick++) {
            deadline.sleep(Job.POLL.dividedBy(10), "running the change " + change.id());
            if (tick % 10 == 0
                    && row.update(
                                    job -> job.hasVersion(version)
                                            && job.isRunnableBy(version)
                                            && job.capacity().equals(capacity),
                                    job -> withProgress(job.startedBy(version)),
                                    lease)
                            .isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private JobRecord withProgress(JobRecord job) {
        return Optional.ofNullable(progress.get()).map(job::with).orElse(job);
    }

    private boolean end(UnaryOperator<JobRecord> ending) {
        return row.update(
                        job -> job.hasVersion(version),
                        job -> new JobRecord(ending.apply(withProgress(job))
                                .change()
                                .accepting(change)
                                .row()),
                        lease)
                .isPresent();
    }

    private void fail(Throwable thrown) {
        if (thrown instanceof Stopped stopped) {
            throw stopped;
        }
        if (thrown instanceof CallFailed call && call.is(CallFailed.Kind.THROTTLED, CallFailed.Kind.UNCERTAIN)) {
            throw call;
        }
        String error = RunState.describe(thrown);
        end(job -> thrown instanceof BackfillStopped stop ? job.stoppedBy(stop) : job.failed(error));
        LOG.error(
                "The background change {} has stopped. {} To go on, run: dynatus resume {}",
                change.id(),
                error,
                change.id());
    }

    /** From here on, a key change of the table is refused. One that is under way comes first. */
    @Override
    public void begins(String table) {
        row.update(job -> !job.tables().contains(table), job -> job.on(table), lease);
        Backoff polling = lease.unguardedCalls().deadline().polling(Duration.ofSeconds(15));
        while (CopyRecord.isWanted(
                table, lease.history().get(CopyRecord.key(table)).stream().toList())) {
            polling.pause("waiting for the copy of " + table + " to end");
        }
    }

    @Override
    public void progressed(SyncReport.Progress latest) {
        progress.set(latest);
    }

    @Override
    public void stopped(RuntimeException cause) {
        backfillFailure.compareAndSet(null, cause);
    }
}
