package io.dynatus.internal.data.change;

import io.dynatus.Resolution;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.report.RunState;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What to do with each change of one target, given one reading of its history. Only {@link #observe} makes calls. */
public final class ChangePlan {
    private final ChangeRules rules;
    private final ChangeStore store;
    private final ChangeHistory history;
    private final EarlierRuns earlier;

    ChangePlan(ChangeRules rules, ChangeStore store, ChangeHistory history, EarlierRuns earlier) {
        this.rules = rules;
        this.store = store;
        this.history = history;
        this.earlier = history.hasChanges() ? EarlierRuns.NONE : earlier;
    }

    /** From rows that were read without the lock. */
    public static ChangePlan observe(ChangeRules rules, ChangeStore store, List<Row> rows) {
        ChangeHistory history = store.history(rows, rules.changes());
        ChangePlan plan = new ChangePlan(rules, store, history, EarlierRuns.lookFor(store, rows, history, rules));
        // A query is no snapshot: it can miss a change and see the next, while another instance applies them.
        return plan.obstacles(false).isEmpty()
                ? plan
                : plan.with(store, store.database().history().rows(History.RECORDS));
    }

    /** With a later reading. */
    ChangePlan with(ChangeStore tables, List<Row> rows) {
        return new ChangePlan(rules, tables, tables.history(rows, rules.changes()), earlier);
    }

    public ChangeStore store() {
        return store;
    }

    ChangeHistory history() {
        return history;
    }

    List<ChangeSpec> changes() {
        return rules.on(store.target());
    }

    ChangeState state(ChangeSpec change) {
        ChangeRecord known = history.recordOf(change).orElse(null);
        if (known != null && known.isApplied()) {
            return known.differsFrom(change) ? ChangeState.EDITED : ChangeState.APPLIED;
        }
        if (earlier.decision() == Baseline.Decision.RECORD && rules.baseline().covers(change.order())) {
            return ChangeState.WITHIN_BASELINE;
        }
        if (change.isLeftToApplication()) {
            return ChangeState.LEFT_TO_APPLICATION;
        }
        if (classAhead(change).isPresent()) {
            return ChangeState.AFTER_A_CLASS;
        }
        if (history.question(change).isPresent()) {
            return ChangeState.UNCLEAR;
        }
        if (known == null) {
            return !rules.outOfOrder() && history.appliedAfter(change).isPresent()
                    ? ChangeState.OUT_OF_ORDER
                    : ChangeState.NOT_BEGUN;
        }
        if (known.row().isTooNew()) {
            return ChangeState.LATER_FORMAT;
        }
        if (known.job().isPresent()) {
            return ChangeState.IN_BACKGROUND;
        }
        if (!known.isPartial()) {
            return ChangeState.NOT_BEGUN;
        }
        return change.rerunnable()
                ? ChangeState.RESUMABLE
                : known.state() == SyncReport.State.STARTED ? ChangeState.STARTED : ChangeState.FAILED;
    }

    /** Why the command line may not run this change yet. */
    private Optional<String> classAhead(ChangeSpec change) {
        return rules.unknownClasses()
                .filter(unknown -> unknown.areKnownToExist()
                        || history.notInThisBuild().stream().anyMatch(known -> !known.isOfFile()))
                .map(unknown -> "The change " + change.id()
                        + " may have to come after a @Change class of the application, and this command cannot read the application's classes. "
                        + unknown.remedy())
                .or(
                        () -> changes().stream()
                                .takeWhile(other -> !other.id().equals(change.id()))
                                .filter(other -> other.isLeftToApplication()
                                        && state(other) == ChangeState.LEFT_TO_APPLICATION
                                        && !(other.background()
                                                && change.overtakes().contains(other.id())))
                                .findFirst()
                                .map(
                                        other -> "The change " + change.id() + " comes after " + other.id() + " ("
                                                + other.origin()
                                                + "), which is not applied and which this command does not run. Let the application run both, for example with dynatus.exit-after-run=true."));
    }

    public Move move(ChangeSpec change) {
        ChangeState state = state(change);
        return state.move(
                state == ChangeState.APPLIED
                        ? Optional.empty()
                        : rules.answers().on(history.next(change)));
    }

    /** The changes that have yet to run. */
    public List<ChangeSpec> toRun() {
        return changes().stream()
                .filter(change -> !List.of(Move.NOTHING, Move.RECORD_APPLIED, Move.RECORD_BASELINE)
                        .contains(move(change)))
                .toList();
    }

    /** The rows of this application's background changes that are not applied, whether or not this build has them. */
    public List<JobRecord> jobs() {
        return Stream.concat(
                        changes().stream().flatMap(change -> history.recordOf(change).stream()),
                        history.notInThisBuild().stream())
                .filter(known -> !known.isApplied())
                .flatMap(known -> known.job().stream())
                .toList();
    }

    /** The row for the change's next attempt. */
    ChangeRecord nextAttempt(ChangeSpec change) {
        ChangeRecord next = history.next(change);
        return (move(change) == Move.RETRY ? next.retried() : next)
                .begunWith(rules.answers().allFor(next));
    }

    /** The row to record as applied on a property's word. That property then says nothing about a later edit. */
    ChangeRecord answered(ChangeSpec change) {
        ChangeRecord known =
                history.recordOf(change).filter(ChangeRecord::isApplied).orElseGet(() -> history.next(change));
        return known.begunWith(rules.answers().allFor(known));
    }

    /** The row of a change within the baseline. An answer to a sign of earlier runs is kept for later builds. */
    ChangeRecord baselineRecord(ChangeSpec change) {
        return history.next(change)
                .underBaseline(earlier.sign().isPresent() ? rules.baseline().given() : "")
                .resolved(Resolution.APPLIED)
                .in(SyncReport.State.APPLIED);
    }

    /** Why the start must stop. Only under the lock is it certain that a started change is not running elsewhere. */
    public List<String> obstacles(boolean locked) {
        if (earlier.decision() == Baseline.Decision.ASK) {
            return List.of(Baseline.question(
                    store.database().history().table(),
                    earlier.sign().orElseThrow(),
                    changes().stream()
                            .map(change -> change.id() + " (order " + change.order() + ")")
                            .toList()));
        }
        return changes().stream()
                .filter(change -> move(change) == Move.STOP || (locked && move(change) == Move.STOP_UNDER_LOCK))
                .map(this::whyStopped)
                .toList();
    }

    private String whyStopped(ChangeSpec change) {
        return switch (state(change)) {
            case EDITED ->
                change.origin()
                        + " has been edited since it was applied. Restore it, and write a new change for what else is needed. If the items already match the edited file, run: dynatus resolve "
                        + change.id() + " applied, or start with "
                        + history.next(change).property(Resolution.APPLIED) + ".";
            case AFTER_A_CLASS -> classAhead(change).orElseThrow();
            case UNCLEAR -> history.question(change).orElseThrow();
            case OUT_OF_ORDER ->
                history.appliedAfter(change)
                        .map(later -> "The new change " + change.id() + " (order " + change.order() + ") comes before "
                                + later.id() + " (order " + later.order()
                                + "), which is applied. Give it a later order, or set dynatus.out-of-order=true.")
                        .orElseThrow();
            case LATER_FORMAT ->
                "The change " + change.id() + " was begun by a later release of Dynatus. Finish it with that release.";
            default -> history.recordOf(change).orElseThrow().whyPartlyDone();
        };
    }

    /** A sentence on each change that is not applied, and that the application cannot start without. */
    public List<String> pending() {
        return changes().stream()
                .filter(change -> move(change) != Move.NOTHING && !change.background())
                .map(change -> "The change " + change.id() + " is not applied." + outlook(change))
                .toList();
    }

    private String outlook(ChangeSpec change) {
        return switch (move(change)) {
            case RECORD_APPLIED -> " Because of dynatus.resolve, it will be recorded as applied without running.";
            case RETRY -> " Because of dynatus.resolve, it will run again.";
            case STOP_UNDER_LOCK ->
                " Unless another instance is running it, it was interrupted and will stop the next start. "
                        + history.recordOf(change).orElseThrow().remedy();
            default -> "";
        };
    }

    /** Gives each change a line, in the order of the whole build. */
    public static void show(ChangeRules rules, List<ChangePlan> plans, RunState report) {
        rules.changes().stream()
                .filter(change -> !change.isLeftToApplication())
                .forEach(change -> report.change(ChangeRecord.lineOf(change)));
        for (ChangePlan plan : plans) {
            plan.showRows(report);
            plan.earlier.warnings().forEach(report::warn);
            ChangeWarnings.of(plan, rules).forEach(report::warn);
        }
    }

    void showRows(RunState report) {
        changes()
                .forEach(change ->
                        history.recordOf(change).ifPresent(known -> report.change(known.line(store.target()))));
        // A build without changes need not hear of rows that may be anyone's.
        history.notInThisBuild().stream()
                .filter(unknown -> rules.isWholeBuild()
                        && rules.unknownClasses().isEmpty()
                        && (!changes().isEmpty() || Deployment.isOn(unknown.row())))
                .forEach(unknown -> {
                    report.change(unknown.line(store.target()));
                    report.warn("The history has the change " + unknown.id() + ", which this build does not have. "
                            + (unknown.isPartial() && unknown.job().isEmpty()
                                    ? "It is " + Spelling.word(unknown.state()) + ", and may be partly done."
                                    : "That is expected of an older instance in a rolling deploy."));
                });
    }
}
