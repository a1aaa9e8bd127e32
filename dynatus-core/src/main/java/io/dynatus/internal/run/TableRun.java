package io.dynatus.internal.run;

import io.dynatus.Mode;
import io.dynatus.SyncReport;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.seed.Seed;
import io.dynatus.internal.data.seed.Seeder;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.dynamodb.history.SharedLock;
import io.dynatus.internal.dynamodb.scan.Scan;
import io.dynatus.internal.dynamodb.scan.Throttle;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.plan.Wait;
import io.dynatus.internal.report.Report;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.apply.Applier;
import io.dynatus.internal.tables.apply.Backups;
import io.dynatus.internal.tables.apply.PlanCheck;
import io.dynatus.internal.tables.copy.Copy;
import io.dynatus.internal.tables.copy.Passes;
import io.dynatus.internal.tables.sync.Approval;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** One declared table during one run. */
final class TableRun {
    private static final Logger LOG = LoggerFactory.getLogger(TableRun.class);

    final String declaredName;
    final AllowedChanges allowed;
    final TableSpec spec;
    final TableState state;
    final TargetRun target;

    private volatile @Nullable TablePlan first;

    private final Survey survey;
    private volatile boolean mayCancelCopy;
    final List<Seed> seeds = new ArrayList<>();

    TableRun(TargetRun target, AllowedChanges allowed, TableSpec spec, TableState state) {
        this.target = target;
        this.spec = spec;
        this.declaredName = allowed.table();
        this.allowed = allowed;
        this.state = state;
        this.survey = new Survey(target, spec, allowed, state);
    }

    /** The same table and state, under a deadline of its own. */
    TableRun within(Duration limit) {
        return new TableRun(target.within(limit), allowed, spec, state);
    }

    Deadline deadline() {
        return target.calls.deadline();
    }

    void survey(Supplier<List<Row>> records, boolean mayHurry) {
        first = survey.begin(records, mayHurry);
    }

    boolean isCoveredBy(List<Row> records) {
        return survey.isCoveredBy(records);
    }

    /** Whether the start has left some of the table's settings to be read in the background. */
    boolean needsRecheck() {
        return survey.isPartial() && state.status() == SyncReport.Status.DONE;
    }

    /** Looks in full. It is empty if the history no longer shows this definition as applied to this table. */
    Optional<TablePlan> recheck() {
        TablePlan plan = replan();
        TableDescription live = survey.live();
        boolean ours = plan.steps().isEmpty()
                || (live != null
                        && target.recordsOf(spec.name())
                                .filter(rows -> survey.history.isApplied(rows, live))
                                .isPresent());
        return ours ? Optional.of(plan) : Optional.empty();
    }

    @Nullable
    LiveTable seen() {
        return survey.seen();
    }

    Approval asSeen() {
        return Approval.of(seen(), first());
    }

    /** Empty unless the run applies a saved plan. */
    private Optional<Approval> approval() {
        return Optional.ofNullable(target.config.orNull(Approval.ALL)).map(all -> all.get(spec.name()));
    }

    TablePlan first() {
        return Objects.requireNonNull(first);
    }

    /** Whether there is a step that would be sent, or that is blocked. */
    boolean wouldWrite() {
        return first().steps().stream().anyMatch(step -> !step.isLeftOut());
    }

    /** Whether the table differs from its definition, or cannot be used yet. */
    boolean differs() {
        return wouldWrite() || first().waits().stream().anyMatch(wait -> wait.scope() == Wait.Scope.TABLE);
    }

    /**
     * Takes the history into the plan.
     *
     * @param records empty if this role may not read them
     */
    void takeInHistory(Optional<List<Row>> records, Mode mode) {
        mayCancelCopy = mode == Mode.APPLY;
        first = survey.withHistory(first(), records, mayCancelCopy);
        TableDescription staying = first().action() == SyncReport.Action.CREATE ? null : staying();
        seeds.removeIf(seed -> staying != null && Seeder.isLoaded(seed, staying, records.orElse(List.of())));
        seeds.forEach(seed -> state.seed(seed.description(), SyncReport.Status.PLANNED));
    }

    /** The live table, unless its items are about to be deleted. */
    @Nullable
    TableDescription staying() {
        TablePlan plan = first;
        return plan != null && plan.has(Step.DELETE_TABLE) ? null : survey.live();
    }

    boolean hasReplicas() {
        TableDescription table = survey.live();
        return table != null && !table.replicas().isEmpty();
    }

    boolean needsCopy() {
        return first != null && first().needsProcedure() && !hasFailed();
    }

    boolean hasFailed() {
        return state.snapshot().error().isPresent();
    }

    boolean destroys() {
        return first().steps().stream().anyMatch(step -> step.is(Step.Trait.DESTRUCTIVE));
    }

    boolean mayLeaveCopy() {
        return mayCancelCopy && !destroys();
    }

    SharedLock lock() {
        return target.lock;
    }

    /** Once the copies have had their turn, the plan is out of date. */
    void afterCopies() {
        mayCancelCopy = false;
        survey.forgetHistory();
        first = null;
    }

    void seed() {
        for (Seed seed : seeds) {
            state.seed(seed.description(), SyncReport.Status.RUNNING);
            try {
                target.lock.holding(lease -> {
                    target.requireWhole(lease.history().rows(History.RECORDS));
                    new Seeder(lease).load(seed);
                });
            } catch (RuntimeException e) {
                state.seed(seed.description(), SyncReport.Status.FAILED);
                throw e;
            }
            state.seed(seed.description(), SyncReport.Status.DONE);
        }
    }

    /** Shows the plan in the report, and returns whether it may be applied. */
    boolean admit() {
        if (approval().filter(approved -> !approved.equals(asSeen())).isPresent()) {
            state.end(SyncReport.Status.BLOCKED, "The live table has changed since the plan was saved. Plan again.");
            return false;
        }
        boolean admitted = PlanCheck.accepts(first(), target.onUnsupported, state);
        if (admitted && !differs()) {
            state.become(
                    state.keys(SyncReport.Status.RUNNING).isEmpty()
                            ? SyncReport.Status.DONE
                            : SyncReport.Status.RUNNING);
        }
        state.rechecking(needsRecheck());
        return admitted;
    }

    /** Applies the plan. A failure is this table's alone, and is returned. */
    Optional<Throwable> apply() {
        long start = System.nanoTime();
        try {
            first = applier(target.config.get(TargetOptions.WAIT_FOR_INDEXES), this::replan)
                    .run(first != null ? first : replan())
                    .orElse(null);
        } catch (RuntimeException e) {
            state.end(SyncReport.Status.FAILED, RunState.describe(e));
            return Optional.of(e);
        }
        SyncReport.Table line = state.snapshot();
        if (!needsCopy()
                && line.action() != SyncReport.Action.NOOP
                && line.error().isEmpty()) {
            LOG.info("{}: {} ({} ms)", spec.name(), summary(line), (System.nanoTime() - start) / 1_000_000);
        }
        return Optional.empty();
    }

    static String summary(SyncReport.Table line) {
        return line.steps().stream()
                .map(step -> step.description()
                        + (step.status() == SyncReport.Status.DONE ? "" : " [" + Report.word(step.status()) + "]"))
                .collect(Collectors.joining("; "));
    }

    Applier applier(boolean waitForIndexes, Supplier<TablePlan> planner) {
        return new Applier(
                new Applier.Context(target.calls, target.lock, target.onUnsupported, waitForIndexes),
                spec,
                state,
                planner,
                this::backUp);
    }

    private void backUp(Lease lease) {
        if (allowed.backup()) {
            new Backups(lease.calls(), target.onUnsupported)
                    .make(spec.name(), target.calls.time().nanos(), state);
        }
    }

    TablePlan replan() {
        TablePlan plan = survey.replan(mayCancelCopy);
        return approval().map(approved -> approved.confine(plan)).orElse(plan);
    }

    /** For a plan that the history has overtaken. */
    void dropPlan() {
        state.withdrawOpenSteps();
        first = null;
    }

    Recording recording() {
        return new Recording(this, survey);
    }

    /** The history is read again under the lock, since a newer instance may have held that meanwhile. */
    Copy copy(Lease lease) {
        survey.history.takeIn(Optional.of(lease.history().rows(History.RECORDS)));
        state.become(SyncReport.Status.RUNNING);
        state.mark(Step.COPY, SyncReport.Status.RUNNING, "");
        Passes passes = new Passes(
                lease.calls(),
                lease,
                spec.name(),
                Objects.requireNonNullElse(
                        target.config.orNull(TargetOptions.COPY_SEGMENTS), Scan.defaultSegments(target.calls)),
                new Throttle(deadline(), target.config.get(TargetOptions.COPY_CAPACITY)),
                target.config.get(TargetOptions.MAPPERS).get(declaredName),
                progress -> state.progress(Step.COPY, progress));
        return new Copy(
                new Applier.Context(lease.calls(), target.lock, target.onUnsupported, true),
                target.observer,
                survey.allowed(),
                spec,
                state,
                passes);
    }
}
