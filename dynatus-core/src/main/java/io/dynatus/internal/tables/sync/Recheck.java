package io.dynatus.internal.tables.sync;

import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.tables.apply.ReadCache;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the settings that a start has left unread, and mends any drift. It never deletes anything. */
public final class Recheck {
    private static final Logger LOG = LoggerFactory.getLogger(Recheck.class);

    private Recheck() {}

    public static void run(TableSync left) {
        TableSync table = patiently(left.within(Duration.ofHours(6)));
        if (!drift(table).steps().isEmpty()) {
            table = table.takeSteps(true, Recheck::drift);
            LOG.info(
                    "{}: corrected settings that differed from the definition: {}",
                    table.declared().name(),
                    table.state().summary());
            DefinitionRecorder.afterSteps(DefinitionRecorder.reread(table));
        }
        table.state().rechecking(false);
        if (RemainingSteps.exist(table.state())) {
            RemainingSteps.finish(table);
        }
    }

    /** The first pause leaves AWS's few reads a second to instances that are still starting. */
    private static TableSync patiently(TableSync table) {
        Backoff pauses =
                new Backoff(table.database().calls().deadline(), Duration.ofSeconds(2), Duration.ofMinutes(10), 10);
        while (true) {
            pauses.pause("waiting to check the table's settings");
            try {
                return table.replan();
            } catch (CallFailed e) {
                if (!e.is(CallFailed.Kind.THROTTLED, CallFailed.Kind.UNCERTAIN)) {
                    throw e;
                }
            }
        }
    }

    /** A difference in anything else arose after the start had looked, and is the next start's to judge. */
    private static TablePlan drift(TableSync table) {
        TableDecision decision = table.decision();
        TablePlan plan = decision.plan();
        boolean stillApplied = plan.steps().isEmpty()
                || decision.observed()
                        .description()
                        .filter(live -> ObservedTable.isRecordedAsApplied(
                                table.declared(),
                                live,
                                decision.records().rows().orElse(List.of())))
                        .isPresent();
        if (!stillApplied) {
            table.state().withdrawOpenSteps();
            table.state()
                    .warn(
                            "The table or its definition has changed since the start, so its settings are left as they are.");
            return new TablePlan(SyncReport.Action.NOOP, List.of(), List.of(), List.of());
        }
        List<Step> steps =
                plan.steps().stream().filter(ReadCache::changesWhatIsReadApart).toList();
        return new TablePlan(
                steps.isEmpty() ? SyncReport.Action.NOOP : SyncReport.Action.UPDATE, steps, List.of(), plan.warnings());
    }
}
