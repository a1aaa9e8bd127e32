package io.dynatus.internal.run;

import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.plan.Wait;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.apply.Observer;
import io.dynatus.internal.tables.apply.ReadCache;
import io.dynatus.internal.tables.copy.UnfinishedCopies;
import io.dynatus.internal.tables.history.HeldSteps;
import io.dynatus.internal.tables.history.Precedence;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Looks at one table and plans for it, as far as the history allows. */
final class Survey {
    final DefinitionHistory history;

    private final TargetRun target;
    private final TableSpec spec;
    private final AllowedChanges given;
    private final TableState state;
    private volatile @Nullable LiveTable seen;
    private volatile boolean creating;
    private volatile boolean partial;
    private volatile @Nullable TablePlan planned;
    private final ReadCache answers;

    /** The table's identity when the history was last read for it. */
    private volatile String identityAtHistoryRead = "?";

    Survey(TargetRun target, TableSpec spec, AllowedChanges given, TableState state) {
        this.target = target;
        this.spec = spec;
        this.given = given;
        this.state = state;
        this.answers = new ReadCache(target.calls.time());
        this.history = new DefinitionHistory(target, spec, given);
    }

    @Nullable
    LiveTable seen() {
        return seen;
    }

    @Nullable
    TableDescription live() {
        LiveTable table = seen;
        return table == null ? null : table.table();
    }

    private String identity() {
        return Optional.ofNullable(live()).map(TableAdmin::identity).orElse("");
    }

    AllowedChanges allowed() {
        return history.precedence().steps() == Precedence.Steps.ALL ? given : given.withheld();
    }

    /** Whether the latest look took some settings to match without reading them. */
    boolean isPartial() {
        return partial;
    }

    /** The first look. It may leave out rationed reads where the records show the definition as applied. */
    TablePlan begin(Supplier<List<Row>> records, boolean mayHurry) {
        TablePlan plan = compare(table -> mayHurry && history.isApplied(records.get(), table));
        return partial && !isSettled(plan) ? compare() : plan;
    }

    private static boolean isSettled(TablePlan plan) {
        return plan.waits().isEmpty() && plan.steps().stream().allMatch(step -> step.is(Step.Trait.UNSUPPORTED));
    }

    /**
     * Whether records that were read beside the look will do. They do for a table that they show by its id, since no
     * copy has then replaced it, and that needs no step.
     */
    boolean isCoveredBy(List<Row> records) {
        TableDescription live = live();
        TablePlan plan = planned;
        return live != null && plan != null && isSettled(plan) && history.isApplied(records, live);
    }

    /** Looks, and plans by what is known of the history so far. */
    private TablePlan compare() {
        return compare(table -> false);
    }

    private TablePlan compare(Predicate<TableDescription> hurry) {
        Optional.ofNullable(planned)
                .ifPresent(plan ->
                        answers.outdate(plan, state.keys(SyncReport.Status.RUNNING, SyncReport.Status.DEFERRED)));
        Observer.Observation observation = target.observer.look(spec, answers, hurry);
        seen = observation.live();
        partial = observation.partial();
        return plan();
    }

    private TablePlan plan() {
        TablePlan plan = Planner.plan(creating ? spec.forCreation() : spec, seen, given);
        creating |=
                plan.has(Step.CREATE_TABLE) || plan.waits().stream().anyMatch(wait -> wait.scope() == Wait.Scope.TABLE);
        planned = plan;
        history.saw(live(), plan.action() == SyncReport.Action.RECREATE);
        return HeldSteps.of(plan, history.precedence(), given);
    }

    /**
     * The plan of the latest look, given records that were read after it.
     *
     * @param records empty if this role may not read them
     * @param mayCancelCopy whether the run may call off a copy that has left the original whole
     */
    TablePlan withHistory(TablePlan compared, Optional<List<Row>> records, boolean mayCancelCopy) {
        identityAtHistoryRead = identity();
        Precedence before = history.precedence();
        history.takeIn(records);
        TablePlan plan = compared;
        if (history.precedence().steps() != before.steps()
                || !history.precedence().undo().equals(before.undo())) {
            state.withdrawOpenSteps();
            plan = plan();
        }
        return HeldSteps.explainCopy(
                records.isPresent()
                        ? UnfinishedCopies.amend(plan, spec.name(), live(), records.get(), allowed(), mayCancelCopy)
                        : UnfinishedCopies.amendWithoutHistory(
                                plan, spec.name(), live(), allowed(), new TableAdmin(target.calls)),
                history.precedence(),
                given);
    }

    void forgetHistory() {
        identityAtHistoryRead = "?";
    }

    /**
     * Looks and plans afresh. The history is read again if a copy may have replaced the table, and before any step that
     * could undo the work of a newer instance.
     */
    TablePlan replan(boolean mayCancelCopy) {
        TablePlan plan = compare();
        boolean mayUndo = target.definitions.isKept()
                && !target.calls.destination().isEmulator()
                && plan.steps().stream()
                        .anyMatch(step -> step.is(Step.Trait.DESTRUCTIVE)
                                || step.is(Step.Trait.BLOCKED)
                                || (!creating && step.request() != null));
        boolean same = identity().equals(identityAtHistoryRead)
                && !plan.has(Step.CREATE_TABLE)
                && !plan.has(Step.DELETE_TABLE)
                && !plan.needsProcedure();
        return same && !mayUndo ? plan : withHistory(plan, target.recordsOf(spec.name()), mayCancelCopy);
    }
}
