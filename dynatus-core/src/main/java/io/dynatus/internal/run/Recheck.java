package io.dynatus.internal.run;

import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.tables.apply.ReadCache;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the settings that a start has left unread, and mends any drift. It never deletes anything. */
final class Recheck implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Recheck.class);

    private final TableRun table;

    Recheck(TableRun table) {
        this.table = table.within(Duration.ofHours(6));
    }

    @Override
    public void run() {
        try {
            TablePlan plan = patiently();
            if (!plan.steps().isEmpty()) {
                table.applier(true, this::drift).run(plan);
                LOG.info("{}: had drifted: {}", table.spec.name(), TableRun.summary(table.state.snapshot()));
                table.recording().noteAfresh();
            }
            table.state.rechecking(false);
        } catch (RuntimeException e) {
            Background.fail(table, e);
            return;
        }
        if (Background.isNeeded(table.state)) {
            new Background(table).run();
        }
    }

    /** The first pause leaves the ration to instances that are still starting. */
    private TablePlan patiently() {
        Backoff pauses = new Backoff(table.deadline(), Duration.ofSeconds(2), Duration.ofMinutes(10), 10);
        while (true) {
            pauses.pause("waiting to check the table's settings");
            try {
                return drift();
            } catch (CallFailed e) {
                if (!e.is(CallFailed.Kind.THROTTLED, CallFailed.Kind.UNCERTAIN)) {
                    throw e;
                }
            }
        }
    }

    /** A difference in anything else arose after the start had looked, and is the next start's to judge. */
    private TablePlan drift() {
        Optional<TablePlan> plan = table.recheck();
        if (plan.isEmpty()) {
            table.state.withdrawOpenSteps();
            table.state.warn(
                    "The table or its definition has changed since the start, so its settings are left as they are.");
        }
        List<Step> steps = plan.map(TablePlan::steps).orElse(List.of()).stream()
                .filter(ReadCache::changesWhatIsReadApart)
                .toList();
        return new TablePlan(
                steps.isEmpty() ? SyncReport.Action.NOOP : SyncReport.Action.UPDATE,
                steps,
                List.of(),
                plan.map(TablePlan::warnings).orElse(List.of()));
    }
}
