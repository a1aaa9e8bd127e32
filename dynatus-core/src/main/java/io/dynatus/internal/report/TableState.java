package io.dynatus.internal.report;

import io.dynatus.SyncReport;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.NewTableText;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.plan.Wait;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;

/** How far one table has come. The applier writes it while others read. */
public final class TableState {

    static final String SEED = "seed";

    private final String table;
    private final String target;
    private final String source;
    private final Map<String, Report.StepLine> steps = new LinkedHashMap<>();
    private final Map<String, Report.StepLine> seeds = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> heldBack = new HashSet<>();
    private SyncReport.Action action = SyncReport.Action.NOOP;
    private SyncReport.Status status = SyncReport.Status.PLANNED;
    private @Nullable String error;
    private boolean rechecking;

    public TableState(String table, String target, String source) {
        this.table = table;
        this.target = target;
        this.source = source;
    }

    /** Takes in a fresh plan. A step that it no longer holds is done, once DynamoDB has stopped working on it. */
    public synchronized void note(TablePlan plan) {
        if (action == SyncReport.Action.NOOP) {
            action = plan.action();
        }
        warnings.addAll(plan.warnings());
        for (Step step : plan.steps()) {
            Report.StepLine line = steps.get(step.key());
            if (line == null || line.status() == SyncReport.Status.DONE || step.is(Step.Trait.BLOCKED)) {
                steps.put(step.key(), line(step));
            }
        }
        Set<String> busy = new HashSet<>();
        for (Wait wait : plan.waits()) {
            busy.add(wait.key());
            if (wait.scope() == Wait.Scope.TABLE || wait.scope() == Wait.Scope.DECLARED_INDEX) {
                steps.putIfAbsent(
                        wait.key(),
                        line(
                                wait.key(),
                                wait.key().equals(Step.DELETE_TABLE) ? Effect.REMOVES : Effect.ADDS,
                                wait.description()));
            }
        }
        boolean updating = plan.waits().stream().anyMatch(wait -> wait.scope() == Wait.Scope.UPDATE);
        steps.replaceAll((key, line) -> {
            if (plan.has(key)) {
                return line;
            }
            boolean running = busy.contains(key) || (updating && line.status() == SyncReport.Status.RUNNING);
            return line.with(running ? SyncReport.Status.RUNNING : SyncReport.Status.DONE, "");
        });
    }

    private static Report.StepLine line(Step step) {
        return new Report.StepLine(
                step.key(),
                step.request() instanceof CreateTableRequest table ? NewTableText.of(table) : List.of(),
                step.effect(),
                step.description(),
                SyncReport.Status.PLANNED,
                step.is(Step.Trait.DESTRUCTIVE),
                Optional.empty(),
                Optional.empty());
    }

    private static Report.StepLine line(String key, Effect effect, String description) {
        return new Report.StepLine(
                key,
                List.of(),
                effect,
                description,
                SyncReport.Status.PLANNED,
                false,
                Optional.empty(),
                Optional.empty());
    }

    /** Shows a seed that is due. No plan holds it, since it comes after the data changes. */
    public synchronized void seed(String description, SyncReport.Status next) {
        seeds.put(description, line(SEED, Effect.ADDS, description).with(next, ""));
    }

    /** While this holds, a table that is done shows as running, with a step for the reads that are left. */
    public synchronized void rechecking(boolean now) {
        rechecking = now;
    }

    /** Drops the steps that are not done, which a plan that allows less would otherwise seem to have completed. */
    public synchronized void withdrawOpenSteps() {
        steps.keySet().removeAll(keys(SyncReport.Status.PLANNED, SyncReport.Status.RUNNING));
        steps.keySet().removeAll(heldBack);
        heldBack.clear();
    }

    /** Skips a step for the history's sake. Unlike a setting that the endpoint lacks, it still counts as a difference. */
    public synchronized void holdBack(String key, String reason) {
        heldBack.add(key);
        mark(key, SyncReport.Status.SKIPPED, reason);
    }

    public synchronized boolean hasHeldBack() {
        return !heldBack.isEmpty();
    }

    /** What has been done to the table. */
    public synchronized List<String> stepsDone() {
        return steps.values().stream()
                .filter(line -> line.status() == SyncReport.Status.DONE)
                .map(Report.StepLine::description)
                .toList();
    }

    /** The steps that have begun or were left out, in one line for the log. The others are logged once they are done. */
    public synchronized String summary() {
        return steps.values().stream()
                .filter(step -> step.status() != SyncReport.Status.PLANNED)
                .map(step -> step.description()
                        + (step.details().isEmpty() ? "" : " (" + String.join("; ", step.details()) + ")")
                        + (step.status() == SyncReport.Status.DONE ? "" : " [" + Spelling.word(step.status()) + "]"))
                .collect(Collectors.joining("; "));
    }

    public synchronized void warn(String warning) {
        warnings.add(warning);
    }

    public synchronized void mark(String key, SyncReport.Status next, String reason) {
        steps.computeIfPresent(key, (same, line) -> line.with(next, reason));
    }

    public synchronized void progress(String key, SyncReport.Progress progress) {
        steps.computeIfPresent(key, (same, line) -> line.with(progress));
    }

    /** The keys of the steps that have one of these statuses. */
    public synchronized Set<String> keys(SyncReport.Status... statuses) {
        Set<String> keys = new LinkedHashSet<>();
        steps.forEach((key, line) -> {
            if (List.of(statuses).contains(line.status())) {
                keys.add(key);
            }
        });
        return keys;
    }

    public synchronized SyncReport.Status status() {
        return status;
    }

    public synchronized void become(SyncReport.Status next) {
        status = next;
    }

    /** Ends the table as blocked or failed, and with it the steps under way. */
    public synchronized void end(SyncReport.Status next, String why) {
        keys(SyncReport.Status.RUNNING).forEach(key -> mark(key, next, ""));
        status = next;
        error = why;
    }

    public synchronized SyncReport.Table snapshot() {
        boolean allSkipped = action == SyncReport.Action.UPDATE
                && heldBack.isEmpty()
                && keys(SyncReport.Status.SKIPPED).size() == steps.size();
        boolean waiting = rechecking && status == SyncReport.Status.DONE;
        List<SyncReport.Step> lines = new ArrayList<>(steps.values());
        lines.addAll(seeds.values());
        if (waiting) {
            lines.add(line("recheck", Effect.CHANGES, "check the settings whose reads AWS rate-limits")
                    .with(SyncReport.Status.RUNNING, "Queued in the background."));
        }
        return new Report.TableLine(
                table,
                target,
                allSkipped ? SyncReport.Action.NOOP : action,
                waiting ? SyncReport.Status.RUNNING : status,
                source,
                lines,
                List.copyOf(warnings),
                Optional.ofNullable(error));
    }
}
