package io.dynatus.internal.run;

import io.dynatus.Mode;
import io.dynatus.SyncReport;
import io.dynatus.internal.apply.Admission;
import io.dynatus.internal.apply.Applier;
import io.dynatus.internal.apply.Backups;
import io.dynatus.internal.call.Deadline;
import io.dynatus.internal.call.TableAdmin;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.copy.Copy;
import io.dynatus.internal.copy.Passes;
import io.dynatus.internal.copy.UnfinishedCopies;
import io.dynatus.internal.definition.TableSpec;
import io.dynatus.internal.history.History;
import io.dynatus.internal.history.Lease;
import io.dynatus.internal.history.Row;
import io.dynatus.internal.history.SharedLock;
import io.dynatus.internal.item.Scan;
import io.dynatus.internal.item.Throttle;
import io.dynatus.internal.plan.Consent;
import io.dynatus.internal.plan.LiveTable;
import io.dynatus.internal.plan.Step;
import io.dynatus.internal.plan.TablePlan;
import io.dynatus.internal.plan.Wait;
import io.dynatus.internal.planner.Planner;
import io.dynatus.internal.report.Report;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.seed.Seed;
import io.dynatus.internal.seed.Seeder;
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
    final Consent consent;
    final TableSpec spec;
    final TableState state;
    private final TargetRun target;

    private volatile @Nullable TablePlan first;

    /** The table's identity when the history was last read for it. */
    private volatile String identityAtHistoryRead = "";

    private volatile boolean mayTidy;
    private volatile boolean creating;
    private volatile @Nullable TableDescription live;
    final List<Seed> seeds = new ArrayList<>();

    TableRun(TargetRun target, Consent consent, TableSpec spec, TableState state) {
        this.target = target;
        this.spec = spec;
        this.declaredName = consent.table();
        this.consent = consent;
        this.state = state;
    }

    /** The same table and state, under a deadline of its own. */
    TableRun within(Duration limit) {
        return new TableRun(
                new TargetRun(target.config, new Deadline(target.calls.time(), limit)), consent, spec, state);
    }

    Deadline deadline() {
        return target.calls.deadline();
    }

    void survey() {
        first = compare();
    }

    private TablePlan first() {
        return Objects.requireNonNull(first);
    }

    TablePlan compare() {
        LiveTable seen = target.observer.look(spec);
        live = seen == null ? null : seen.table();
        TablePlan plan = Planner.plan(creating ? spec.forCreation() : spec, seen, consent);
        creating |=
                plan.has(Step.CREATE_TABLE) || plan.waits().stream().anyMatch(wait -> wait.scope() == Wait.Scope.TABLE);
        return plan;
    }

    /** Whether there is a step that would be sent, or that is blocked. */
    boolean wouldWrite() {
        return first().steps().stream().anyMatch(step -> !step.is(Step.Trait.UNSUPPORTED));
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
        mayTidy = mode == Mode.APPLY;
        first = withCopy(first(), records);
        TableDescription staying =
                first().action() == SyncReport.Action.CREATE || first().action() == SyncReport.Action.RECREATE
                        ? null
                        : live;
        seeds.removeIf(seed -> staying != null && Seeder.isLoaded(seed, staying, records.orElse(List.of())));
        seeds.forEach(seed -> state.seed(seed.description(), SyncReport.Status.PLANNED));
    }

    private TablePlan withCopy(TablePlan plan, Optional<List<Row>> records) {
        identityAtHistoryRead = identity();
        return records.map(rows -> UnfinishedCopies.amend(plan, spec.name(), live, rows, consent, mayTidy))
                .orElseGet(() -> UnfinishedCopies.amendWithoutHistory(
                        plan, spec.name(), live, consent, new TableAdmin(target.calls)));
    }

    /** The live table, unless its items are about to be deleted. */
    @Nullable
    TableDescription staying() {
        TablePlan plan = first;
        return plan != null && plan.has(Step.DELETE_TABLE) ? null : live;
    }

    boolean hasReplicas() {
        TableDescription table = live;
        return table != null && !table.replicas().isEmpty();
    }

    private String identity() {
        return Optional.ofNullable(live).map(TableAdmin::identity).orElse("");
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
        return mayTidy && !destroys();
    }

    SharedLock lock() {
        return target.lock;
    }

    /** Once the copies have had their turn, the plan is out of date. */
    void afterCopies() {
        mayTidy = false;
        identityAtHistoryRead = "?";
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
        boolean admitted = Admission.admits(first(), target.onUnsupported, state);
        if (admitted && !differs()) {
            state.become(
                    state.keys(SyncReport.Status.RUNNING).isEmpty()
                            ? SyncReport.Status.DONE
                            : SyncReport.Status.RUNNING);
        }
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
        if (consent.backup()) {
            new Backups(lease.calls(), target.onUnsupported)
                    .make(spec.name(), target.calls.time().nanos(), state);
        }
    }

    /** A copy replaces the table, so the history is read again whenever that is not the one that it was read for. */
    private TablePlan replan() {
        TablePlan plan = compare();
        boolean same = identity().equals(identityAtHistoryRead)
                && !plan.has(Step.CREATE_TABLE)
                && !plan.has(Step.DELETE_TABLE)
                && !plan.needsProcedure();
        return same ? plan : withCopy(plan, target.records());
    }

    Copy copy(Lease lease) {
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
                consent,
                spec,
                state,
                passes);
    }
}
