package io.dynatus.internal.data.background;

import io.dynatus.BackgroundChanges;
import io.dynatus.DynatusException;
import io.dynatus.SyncReport;
import io.dynatus.internal.data.change.ChangePlan;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.change.ChangeStore;
import io.dynatus.internal.data.change.JobRecord;
import io.dynatus.internal.data.change.Jobs;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Durations;
import io.dynatus.internal.dynamodb.call.Reminder;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.report.RunState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The background changes of one run. For the run's own thread. */
public final class RunJobs implements Jobs {
    private static final Logger LOG = LoggerFactory.getLogger(RunJobs.class);

    private final BackgroundChanges mode;
    private final Deadline deadline;
    private final Executor threads;
    private final RunState report;
    private final List<Job> jobs = new ArrayList<>();
    private final Set<Job> started = new HashSet<>();

    /** The threads must outlive the run. */
    public RunJobs(BackgroundChanges mode, Deadline deadline, Executor threads, RunState report) {
        this.mode = mode;
        this.deadline = deadline;
        this.threads = threads;
        this.report = report;
    }

    @Override
    public void add(ChangeSpec change, ChangeStore store, JobRecord record) {
        Job job = new Job(change, before(change), store.database(), record, report);
        jobs.add(job);
        if (!record.isFor(change.version().get())
                && !record.isEditedBy(change.version().get())) {
            report.warn("The background change " + change.id()
                    + " was edited since this build, so this instance does not work on it. If that edit was rolled back, run: dynatus resume "
                    + change.id());
        }
        if (mode != BackgroundChanges.LEAVE) {
            start(job);
        }
    }

    private void start(Job job) {
        if (started.add(job)) {
            threads.execute(job);
        }
    }

    private List<Job> before(ChangeSpec change) {
        return jobs.stream()
                .filter(job -> !job.latest().isApplied() && !change.overtakes().contains(job.change.id()))
                .toList();
    }

    @Override
    public boolean holdUp(ChangeSpec change) {
        return !before(change).isEmpty();
    }

    @Override
    public void awaitFor(ChangeSpec change) {
        before(change)
                .forEach(job -> await(
                        job,
                        job.change.id().equals(change.id())
                                ? "This build needs the change " + change.id()
                                        + " to be applied, since it is no longer marked background."
                                : "The change " + change.id() + " must wait for the background change "
                                        + job.change.id() + ".",
                        job.change.id().equals(change.id())
                                ? "mark it background again"
                                : "name " + job.change.id() + " in the overtakes of " + change.id()
                                        + " if it does not depend on it"));
    }

    /** The end of a run that was asked to wait. */
    public void awaitIfAsked() {
        if (mode == BackgroundChanges.WAIT) {
            jobs.forEach(job -> await(job, "The background change " + job.change.id() + " is not applied.", ""));
        }
    }

    private void await(Job job, String why, String remedy) {
        job.earlier.forEach(first -> await(first, why + " That comes after " + first.change.id() + ".", remedy));
        start(job);
        if (mode == BackgroundChanges.WAIT) {
            deadline.excluding(() -> await(job, new Deadline(deadline.time(), Job.LIMIT), why, remedy));
        } else {
            await(job, deadline, why, remedy);
        }
    }

    private static void await(Job job, Deadline limit, String why, String remedy) {
        String doing = "waiting for the background change " + job.change.id();
        Reminder reminder = new Reminder(limit.time());
        while (!job.isOver()) {
            job.whyStuck().ifPresent(stuck -> {
                throw new DynatusException(why + " " + stuck);
            });
            Duration left = limit.check(doing);
            job.latest()
                    .job()
                    .flatMap(JobRecord::progress)
                    .filter(progress -> isPlainlyTooSlow(progress, left))
                    .ifPresent(progress -> {
                        throw new DynatusException(why + " It has read " + progress.items() + " of about "
                                + progress.total().orElseThrow() + " items in pass " + progress.passNumber()
                                + ", and needs about "
                                + Durations.text(progress.timeLeft().orElseThrow())
                                + " more, while dynatus.timeout leaves " + Durations.text(left)
                                + ". Deploy this once it is applied (see dynatus status), raise the timeout, or "
                                + remedy + ".");
                    });
            reminder.ifDue(waited -> LOG.info("Still {} ({})", doing, waited));
            limit.sleep(Job.POLL.dividedBy(10), doing);
        }
    }

    /** The rate of the first seconds says little. */
    private static boolean isPlainlyTooSlow(SyncReport.Progress progress, Duration left) {
        return progress.items() >= 3 * progress.itemsPerSecond()
                && progress.timeLeft()
                        .filter(needed -> needed.compareTo(left.plus(left.dividedBy(2))) > 0)
                        .isPresent();
    }

    /** Keeps the report up to date on the jobs that this instance takes no part in. */
    public void watchOthers(List<ChangePlan> plans) {
        for (ChangePlan plan : plans) {
            plan.jobs().stream()
                    .filter(record -> jobs.stream()
                            .noneMatch(job ->
                                    job.change.id().equals(record.change().id())))
                    .forEach(record -> threads.execute(() -> watch(plan.store(), record)));
        }
    }

    private void watch(ChangeStore store, JobRecord record) {
        History history = store.database().history().within(Job.LIMIT);
        JobRow row = new JobRow(history, record.row(), seen -> report.change(seen.line(store.target())));
        for (boolean applied = false; !applied; ) {
            history.calls()
                    .deadline()
                    .sleep(
                            Job.POLL.multipliedBy(2),
                            "watching the change " + record.change().id());
            try {
                applied = row.read().isApplied();
            } catch (CallFailed e) {
                LOG.debug(
                        "The progress of {} could not be read: {}",
                        record.change().id(),
                        e.getMessage());
            }
        }
    }
}
