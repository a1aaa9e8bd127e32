package io.dynatus.internal.tables.apply;

import io.dynatus.DynatusException;
import io.dynatus.OnUnsupported;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Reminder;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.dynamodb.history.SharedLock;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.plan.Wait;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.report.TableState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes one table match its definition: it takes one step, looks again, and plans afresh. Since it trusts no answer to a write,
 * the same loop copes with lost replies, other instances and an earlier start that died.
 */
public final class Applier {

    private static final Logger LOG = LoggerFactory.getLogger(Applier.class);

    /** What is the same for all tables of a target. */
    public record Context(Calls calls, SharedLock lock, OnUnsupported onUnsupported, boolean waitForIndexes) {}

    private final Context context;
    private final TableSpec spec;
    private final TableState state;
    private final Supplier<TablePlan> planner;
    private final Consumer<Lease> beforeDeletion;
    private boolean readyToDelete;
    private final Map<String, Attempt> attempts = new HashMap<>();
    private final Reminder reminder;
    private @Nullable Lease lease;
    private @Nullable Backoff polling;

    /**
     * For one use.
     *
     * @param planner looks at the table and plans for it
     * @param beforeDeletion runs under the lock before the table is deleted
     */
    public Applier(
            Context context,
            TableSpec spec,
            TableState state,
            Supplier<TablePlan> planner,
            Consumer<Lease> beforeDeletion) {
        this.context = context;
        this.spec = spec;
        this.state = state;
        this.planner = planner;
        this.beforeDeletion = beforeDeletion;
        this.reminder = new Reminder(context.calls().time());
    }

    /**
     * Leaves the table done, blocked, or running if index work is left to the background. A failure is thrown.
     *
     * @return the plan at which it stopped, if that begins with work that is more than one call
     */
    public Optional<TablePlan> run(TablePlan first) {
        state.become(SyncReport.Status.RUNNING);
        try {
            TablePlan plan = first;
            while (PlanCheck.accepts(plan, context.onUnsupported(), state)) {
                if (plan.needsProcedure()) {
                    return Optional.of(plan);
                }
                if (!advance(plan)) {
                    break;
                }
                plan = planner.get();
            }
            return Optional.empty();
        } finally {
            unlock();
        }
    }

    /** Does the next thing, and returns whether to look again. */
    private boolean advance(TablePlan plan) {
        List<Step> open = open(plan);
        Step next = open.stream()
                .filter(step -> open.stream().noneMatch(earlier -> step.after().contains(earlier.key())))
                .filter(step -> plan.waits().stream().noneMatch(wait -> holdsUp(wait, step)))
                .findFirst()
                .orElse(null);
        if (next != null) {
            take(next);
            return true;
        }
        unlock();
        List<Wait> waits =
                open.isEmpty() ? plan.waits().stream().filter(this::isOurs).toList() : plan.waits();
        if (waits.isEmpty()) {
            state.become(SyncReport.Status.DONE);
            return false;
        }
        boolean usable = plan.action() == SyncReport.Action.UPDATE || plan.action() == SyncReport.Action.NOOP;
        if (!context.waitForIndexes() && usable && waits.stream().anyMatch(Wait::isIndex)) {
            open.forEach(step -> state.mark(step.key(), SyncReport.Status.RUNNING, "Queued in the background."));
            return false;
        }
        await(waits, plan.waits());
        return true;
    }

    /** The steps still to take. One that needs a skipped or deferred step shares its fate. */
    private List<Step> open(TablePlan plan) {
        List<Step> open = new ArrayList<>();
        for (Step step : plan.steps()) {
            for (SyncReport.Status parked : List.of(SyncReport.Status.SKIPPED, SyncReport.Status.DEFERRED)) {
                step.after().stream()
                        .filter(state.keys(parked)::contains)
                        .forEach(earlier -> state.mark(step.key(), parked, "It waits for this step: " + earlier + "."));
            }
            if (!state.keys(SyncReport.Status.SKIPPED, SyncReport.Status.DEFERRED)
                    .contains(step.key())) {
                open.add(step);
            }
        }
        return open;
    }

    private static boolean holdsUp(Wait wait, Step step) {
        return !wait.isIndex() || step.is(Step.Trait.NEEDS_IDLE);
    }

    /** With nothing left to send, a start does not wait for the work of others, such as auto scaling. */
    private boolean isOurs(Wait wait) {
        Set<String> running = state.keys(SyncReport.Status.RUNNING);
        return wait.scope() == Wait.Scope.UPDATE ? !running.isEmpty() : running.contains(wait.key());
    }

    private void take(Step step) {
        polling = null;
        if (!step.is(Step.Trait.DESTRUCTIVE)) {
            unlock();
        } else if (lease == null) {
            lease = context.lock().acquire();
            return;
        }
        state.mark(step.key(), SyncReport.Status.RUNNING, "");
        Lease held = lease;
        if (held != null && step.key().equals(Step.DELETE_TABLE) && !readyToDelete) {
            beforeDeletion.accept(held);
            readyToDelete = true;
            return;
        }
        Attempt attempt = attempts.computeIfAbsent(step.key(), key -> new Attempt(context.calls(), step));
        switch (attempt.advance(step, held == null ? context.calls() : held.calls())) {
            case DEFERRED -> state.mark(step.key(), SyncReport.Status.DEFERRED, attempt.reason());
            case UNSUPPORTED -> {
                if (context.onUnsupported() == OnUnsupported.FAIL) {
                    throw new DynatusException(step.description() + ". " + PlanCheck.unsupported(attempt.reason()));
                }
                state.mark(step.key(), SyncReport.Status.SKIPPED, attempt.reason());
            }
            case LOOK_AGAIN ->
                reminder.ifDue(
                        taken -> LOG.info("{}: still working on: {} ({})", spec.name(), step.description(), taken));
        }
    }

    private void await(List<Wait> waits, List<Wait> all) {
        String what = waits.stream().map(Wait::description).collect(Collectors.joining(", "));
        if (polling == null) {
            polling = context.calls().deadline().polling(Duration.ofSeconds(15));
        }
        // An index build shows in the description alone, so the table's other settings are not read meanwhile.
        do {
            reminder.ifDue(taken -> LOG.info("{}: waiting for DynamoDB to {} ({})", spec.name(), what, taken));
            polling.pause("waiting for DynamoDB to " + what + " (" + spec.name() + ")");
        } while (all.stream().allMatch(Wait::isIndex)
                && new TableAdmin(context.calls())
                        .describe(spec.name())
                        .filter(table -> Planner.waits(spec, table).equals(all))
                        .isPresent());
        attempts.values().forEach(Attempt::waited);
    }

    private void unlock() {
        if (lease != null) {
            readyToDelete = false;
            lease = null;
            context.lock().release();
        }
    }
}
