package io.dynatus.internal.tables.sync;

import io.dynatus.SyncReport;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.dynamodb.scan.Scan;
import io.dynatus.internal.dynamodb.scan.Throttle;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.apply.Applier;
import io.dynatus.internal.tables.apply.Backups;
import io.dynatus.internal.tables.apply.PlanCheck;
import io.dynatus.internal.tables.copy.Copy;
import io.dynatus.internal.tables.copy.Passes;
import io.dynatus.internal.tables.history.Precedence;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One table on its way through a run. Each method that acts returns the table as it is afterwards.
 *
 * @param state its line in the report, which others read meanwhile
 * @param outdated whether the table and its records must be read again before the next step
 */
public record TableSync(Database database, TableDecision decision, TableState state, boolean outdated) {
    private static final Logger LOG = LoggerFactory.getLogger(TableSync.class);

    /** Shows the decision in the table's line of the report. */
    public static TableSync of(Database database, TableDecision decision) {
        DeclaredTable declared = decision.declared();
        TableState state = new TableState(
                declared.name(), database.target().id(), declared.spec().notes().source());
        if (declared.approval()
                .filter(approved -> !approved.equals(decision.approval()))
                .isPresent()) {
            state.end(SyncReport.Status.BLOCKED, "The live table has changed since the plan was saved. Plan again.");
        } else if (PlanCheck.accepts(decision.plan(), database.onUnsupported(), state) && !decision.differs()) {
            state.become(
                    state.keys(SyncReport.Status.RUNNING).isEmpty()
                            ? SyncReport.Status.DONE
                            : SyncReport.Status.RUNNING);
        }
        return new TableSync(database, decision, state, false);
    }

    public DeclaredTable declared() {
        return decision.declared();
    }

    public boolean hasFailed() {
        return state.snapshot().error().isPresent();
    }

    public boolean needsCopy() {
        return !outdated && decision.plan().needsProcedure() && !hasFailed();
    }

    /** Whether some settings were left to be read in the background. */
    public boolean needsRecheck() {
        return decision.observed().partial() && state.status() == SyncReport.Status.DONE;
    }

    /** With a newer decision. If that holds back other steps than before, those in the report no longer count. */
    TableSync with(TableDecision next, boolean looked) {
        Precedence before = decision.precedence();
        boolean overruled = next.precedence().steps() != before.steps()
                || !next.precedence().undo().equals(before.undo());
        if (overruled) {
            state.withdrawOpenSteps();
        }
        return new TableSync(database, next, state, !looked && (outdated || overruled));
    }

    /** For work after the run: under a deadline of its own, and with nothing taken on trust. */
    TableSync within(Duration limit) {
        return new TableSync(
                database.within(limit),
                TableDecision.of(decision.observed().withNothingCached(database), decision.records(), false),
                state,
                true);
    }

    public TableSync afterCopies() {
        return new TableSync(database, TableDecision.of(decision.observed(), decision.records(), false), state, true);
    }

    /** Looks and decides afresh. */
    TableSync replan() {
        ObservedTable observed =
                decision.observed().again(database, state.keys(SyncReport.Status.RUNNING, SyncReport.Status.DEFERRED));
        TableRecords records =
                outdated || needsFreshRecords(observed) ? TableRecords.read(database, observed) : decision.records();
        return with(TableDecision.of(observed, records, decision.mayCancelCopy()), true);
    }

    /** If a copy may have replaced the table, and before any step that could undo the work of a later definition. */
    private boolean needsFreshRecords(ObservedTable observed) {
        TablePlan plan = observed.differences();
        boolean mayUndo = database.definitions().isKept()
                && !database.isEmulator()
                && plan.steps().stream()
                        .anyMatch(step -> step.is(Step.Trait.DESTRUCTIVE)
                                || step.is(Step.Trait.BLOCKED)
                                || (!observed.isNew() && step.request() != null));
        return mayUndo
                || !observed.identity().equals(decision.records().tableId())
                || plan.has(Step.CREATE_TABLE)
                || plan.has(Step.DELETE_TABLE)
                || plan.needsProcedure();
    }

    /** Takes the steps, until the table is done or needs a copy. */
    public TableSync apply() {
        long start = System.nanoTime();
        TableSync applied = (outdated ? replan() : this)
                .takeSteps(database.target().get(TargetOptions.WAIT_FOR_INDEXES), TableSync::approvedPlan);
        SyncReport.Table line = state.snapshot();
        if (!applied.needsCopy()
                && line.action() != SyncReport.Action.NOOP
                && line.error().isEmpty()
                && !state.summary().isEmpty()) {
            LOG.info("{}: {} ({} ms)", line.table(), state.summary(), (System.nanoTime() - start) / 1_000_000);
        }
        return applied;
    }

    private TablePlan approvedPlan() {
        return declared()
                .approval()
                .map(approved -> approved.confine(decision.plan()))
                .orElse(decision.plan());
    }

    /**
     * Takes one step after another, and looks again after each.
     *
     * @param wanted picks the steps to take from each new decision
     */
    TableSync takeSteps(boolean waitForIndexes, Function<TableSync, TablePlan> wanted) {
        AtomicReference<TableSync> latest = new AtomicReference<>(this);
        Supplier<TablePlan> planner = () -> {
            TableSync next = Objects.requireNonNull(latest.get()).replan();
            latest.set(next);
            return wanted.apply(next);
        };
        new Applier(
                        new Applier.Context(
                                database.calls(), database.lock(), database.onUnsupported(), waitForIndexes),
                        declared().spec(),
                        state,
                        planner,
                        this::backUp)
                .run(wanted.apply(this));
        return Objects.requireNonNull(latest.get());
    }

    private void backUp(Lease lease) {
        if (declared().allowed().backup()) {
            new Backups(lease.calls(), database.onUnsupported())
                    .make(declared().name(), database.calls().time().nanos(), state);
        }
    }

    /** The history is read again under the lock, since a later definition may have held that meanwhile. */
    public Copy copy(Lease lease) {
        Target target = database.target();
        Precedence precedence = decision.with(TableRecords.of(
                        database,
                        decision.observed(),
                        Optional.of(lease.history().rows(History.RECORDS))))
                .precedence();
        state.become(SyncReport.Status.RUNNING);
        state.mark(Step.COPY, SyncReport.Status.RUNNING, "");
        Passes passes = new Passes(
                lease.calls(),
                lease,
                declared().name(),
                Objects.requireNonNullElse(
                        target.orNull(TargetOptions.COPY_SEGMENTS), Scan.defaultSegments(database.calls())),
                new Throttle(database.calls().deadline(), target.get(TargetOptions.COPY_CAPACITY)),
                target.get(TargetOptions.MAPPERS).get(declared().declaredName()),
                progress -> state.progress(Step.COPY, progress));
        return new Copy(
                new Applier.Context(lease.calls(), database.lock(), database.onUnsupported(), true),
                database.observer(),
                precedence.limit(declared().allowed()),
                declared().spec(),
                state,
                passes);
    }
}
