package io.dynatus.internal.tables.sync;

import io.dynatus.DynatusException;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.report.TableState;
import java.time.Duration;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sees a table's steps through after the run has ended: index builds, and steps that wait for a quota. */
public final class RemainingSteps {
    private static final Logger LOG = LoggerFactory.getLogger(RemainingSteps.class);
    private static final Duration LIMIT = Duration.ofDays(7);

    private RemainingSteps() {}

    public static boolean exist(TableState state) {
        return state.status() == SyncReport.Status.RUNNING
                || (state.status() == SyncReport.Status.DONE
                        && !state.keys(SyncReport.Status.DEFERRED).isEmpty());
    }

    public static void finish(TableSync left) {
        TableSync table = left.within(LIMIT);
        TableState state = table.state();
        Backoff retry = new Backoff(table.database().calls().deadline(), Duration.ofMinutes(5), Duration.ofHours(1), 1);
        while (exist(state)) {
            if (state.status() == SyncReport.Status.DONE) {
                retry.pause("waiting to retry a deferred step");
            }
            table = table.replan();
            state.keys(SyncReport.Status.DEFERRED).forEach(key -> state.mark(key, SyncReport.Status.RUNNING, ""));
            table = table.takeSteps(true, RemainingSteps::outstanding);
        }
        state.snapshot().error().ifPresent(error -> {
            throw new DynatusException(error);
        });
        DefinitionRecorder.afterSteps(DefinitionRecorder.reread(table));
        LOG.info("{}: finished in the background: {}", table.declared().name(), state.summary());
    }

    /** Only what the run left over. Hours later, any other difference may be a newer deploy's work. */
    private static TablePlan outstanding(TableSync table) {
        TablePlan plan = table.decision().plan();
        if (plan.action() == SyncReport.Action.CREATE || plan.action() == SyncReport.Action.RECREATE) {
            throw new DynatusException(
                    "The table was deleted or replaced meanwhile. The next start looks at it again.");
        }
        Set<String> keys =
                table.state().keys(SyncReport.Status.RUNNING, SyncReport.Status.DEFERRED, SyncReport.Status.SKIPPED);
        return plan.withSteps(
                plan.steps().stream().filter(step -> keys.contains(step.key())).toList());
    }
}
