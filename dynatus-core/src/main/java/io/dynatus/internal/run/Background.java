package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.report.TableState;
import java.time.Duration;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sees a table's remaining steps through after the run has ended: index builds, and steps that wait for a quota. */
final class Background implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Background.class);
    private static final Duration LIMIT = Duration.ofDays(7);

    private final TableRun table;
    private final TableState state;

    Background(TableRun table) {
        this.table = table.within(LIMIT);
        this.state = table.state;
    }

    static boolean isNeeded(TableState state) {
        return state.status() == SyncReport.Status.RUNNING
                || (state.status() == SyncReport.Status.DONE
                        && !state.keys(SyncReport.Status.DEFERRED).isEmpty());
    }

    @Override
    public void run() {
        Backoff retry = new Backoff(table.deadline(), Duration.ofMinutes(5), Duration.ofHours(1), 1);
        try {
            while (isNeeded(state)) {
                if (state.status() == SyncReport.Status.DONE) {
                    retry.pause("waiting to retry a deferred step");
                }
                TablePlan plan = outstanding();
                state.keys(SyncReport.Status.DEFERRED).forEach(key -> state.mark(key, SyncReport.Status.RUNNING, ""));
                table.applier(true, this::outstanding).run(plan);
            }
            table.recording().noteAfresh();
            SyncReport.Table line = state.snapshot();
            line.error()
                    .ifPresentOrElse(
                            error -> logFailure(table, error),
                            () -> LOG.info("{}: finished in the background: {}", line.table(), TableRun.summary(line)));
        } catch (RuntimeException e) {
            fail(table, e);
        }
    }

    /** Ends a table whose work in the background has failed, unless that was only stopped. */
    static void fail(TableRun table, RuntimeException e) {
        if (!Thread.currentThread().isInterrupted()) {
            String error = RunState.describe(e);
            table.state.end(SyncReport.Status.FAILED, error);
            logFailure(table, error);
        }
    }

    private static void logFailure(TableRun table, String error) {
        LOG.error("{}: failed in the background: {}", table.spec.name(), error);
    }

    /** Only what the run left over. Hours later, any other difference may be a newer deploy's work. */
    private TablePlan outstanding() {
        TablePlan plan = table.replan();
        if (plan.action() == SyncReport.Action.CREATE || plan.action() == SyncReport.Action.RECREATE) {
            throw new DynatusException(
                    "The table was deleted or replaced meanwhile. The next start looks at it again.");
        }
        Set<String> keys = state.keys(SyncReport.Status.RUNNING, SyncReport.Status.DEFERRED, SyncReport.Status.SKIPPED);
        return plan.withSteps(
                plan.steps().stream().filter(step -> keys.contains(step.key())).toList());
    }
}
