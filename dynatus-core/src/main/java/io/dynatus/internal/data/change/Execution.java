package io.dynatus.internal.data.change;

import io.dynatus.DynatusException;
import io.dynatus.SyncReport;
import io.dynatus.change.TableNames;
import io.dynatus.internal.data.backfill.BackfillContext;
import io.dynatus.internal.data.backfill.Backfills;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.GuardedClient;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.internal.dynamodb.history.Checkpoints;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.report.RunState;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;

/** Runs one change under the lock, and records how it ended. */
final class Execution {
    private static final Logger LOG = LoggerFactory.getLogger(Execution.class);

    private final ChangeSpec spec;
    private final ChangeRecord attempt;
    private final Lease lease;
    private final RunState state;
    private final Calls calls;
    private final Checkpoints checkpoints;
    private final GuardedClient guarded;
    private final ChangeContext context;
    private final long start = System.nanoTime();

    Execution(ChangeSpec spec, ChangeRecord attempt, Lease lease, TableNames names, RunState state) {
        this.spec = spec;
        this.attempt = attempt;
        this.lease = lease;
        this.state = state;
        this.calls = lease.unguardedCalls();
        this.checkpoints = attempt.checkpoints(lease);
        this.guarded = new GuardedClient(calls, lease);
        this.context = new ChangeContext(
                guarded.client(),
                new Writes(),
                Backfills.in(new BackfillContext(
                        spec.body().backfills(),
                        names,
                        () -> spec.body().widerVersion(spec.version().get()),
                        lease.calls(),
                        checkpoints::of,
                        progress -> state.progress(spec.id(), progress))));
    }

    void run() {
        AtomicReference<ChangeBody.Attempt> prepared = new AtomicReference<>();
        runUserCode(() -> prepared.set(spec.body().prepare(context))).ifPresent(thrown -> {
            throw failure(thrown, "could not be constructed", "Nothing of it ran.");
        });
        ChangeBody.Attempt work = Objects.requireNonNull(prepared.get());
        if (spec.body().isTransactional()) {
            transact(work.apply());
        } else {
            perform(work);
        }
        guarded.stopGuarding();
        LOG.info("Applied the change {} ({} ms)", spec.id(), millis());
        try {
            checkpoints.clear();
        } catch (DynatusException e) {
            LOG.warn(
                    "The checkpoints of {} stay in the history table, where they do no harm: {}",
                    spec.id(),
                    e.getMessage());
        }
    }

    /** Nothing is recorded beforehand: the writes and the record land together, or neither does. */
    private void transact(Runnable apply) {
        show(attempt.in(SyncReport.State.STARTED));
        Throwable thrown;
        try {
            thrown = runUserCode(apply).or(this::commit).orElse(null);
        } catch (RuntimeException e) {
            show(attempt);
            throw e;
        }
        if (thrown == null) {
            return;
        }
        ChangeRecord failed = ended(SyncReport.State.FAILED).because(RunState.describe(thrown));
        show(failed);
        try {
            lease.commit(List.of(lease.history().putting(failed.row(), ChangeRecord.NOT_APPLIED)));
        } catch (CallFailed e) {
            if (hasLanded()) {
                return;
            }
            LOG.warn("The failure of {} could not be recorded: {}", spec.id(), e.getMessage());
        }
        throw failure(
                thrown, "failed", "Its transaction is applied whole or not at all, and the next start tries again.");
    }

    private Optional<Throwable> commit() {
        List<TransactWriteItem> actions;
        try {
            actions = context.writes().checked(calls);
        } catch (Stopped e) {
            throw e;
        } catch (RuntimeException e) {
            return Optional.of(e);
        }
        ChangeRecord applied = ended(SyncReport.State.APPLIED);
        try {
            lease.commit(Stream.concat(
                            actions.stream(),
                            Stream.of(lease.history().putting(applied.row(), ChangeRecord.NOT_APPLIED)))
                    .toList());
            show(applied);
            return Optional.empty();
        } catch (CallFailed e) {
            return hasLanded() ? Optional.empty() : Optional.of(Writes.explain(actions, e));
        }
    }

    /** After a lost reply, only the history knows. */
    private boolean hasLanded() {
        Optional<ChangeRecord> found =
                lease.history().get(attempt.row()).map(ChangeRecord::new).filter(ChangeRecord::isApplied);
        found.ifPresent(this::show);
        return found.isPresent();
    }

    private void perform(ChangeBody.Attempt work) {
        ChangeRecord started = attempt.in(SyncReport.State.STARTED);
        lease.put(started.row());
        show(started);
        Throwable thrown;
        try {
            thrown = runUserCode(work.apply()).orElse(null);
        } catch (Stopped e) {
            throw spec.rerunnable()
                    ? e
                    : new Stopped(e.getMessage() + " The change " + spec.id()
                            + " may be partly done, and blocks the next start. " + attempt.remedy());
        }
        if (thrown == null) {
            finish(ended(SyncReport.State.APPLIED));
            return;
        }
        String error = RunState.describe(thrown);
        if (work.rollback().isPresent()) {
            // Whoever took the lock over may be running the change again.
            lease.renew();
            checkpoints.clear();
            Optional<Throwable> second = runUserCode(work.rollback().get());
            checkpoints.clear();
            if (second.isEmpty()) {
                finish(ended(SyncReport.State.ROLLED_BACK).because(error));
                throw failure(thrown, "failed", "It was rolled back, and the next start tries again.");
            }
            error += "; its rollback failed too: " + RunState.describe(second.get());
        }
        finish(ended(SyncReport.State.FAILED).because(error));
        String next =
                spec.rerunnable() ? "The next start runs it again." : "It may be partly done. " + attempt.remedy();
        throw new DynatusException("The change " + spec.id() + " failed: " + sentence(error) + " " + next, thrown);
    }

    private void finish(ChangeRecord ended) {
        lease.putLast(ended.row());
        show(ended);
    }

    /** Returns what it threw. */
    private Optional<Throwable> runUserCode(Runnable code) {
        UserCode running = new UserCode(code, guarded, lease);
        running.task().await(calls.deadline(), "running the change " + spec.id());
        return running.outcome();
    }

    private DynatusException failure(Throwable thrown, String what, String next) {
        return new DynatusException(
                "The change " + spec.id() + " " + what + ": " + sentence(RunState.describe(thrown)) + " " + next,
                thrown);
    }

    private static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }

    private ChangeRecord ended(SyncReport.State outcome) {
        return attempt.in(outcome).took(millis());
    }

    private long millis() {
        return (System.nanoTime() - start) / 1_000_000;
    }

    private void show(ChangeRecord current) {
        state.change(current.line(spec.target()));
    }
}
