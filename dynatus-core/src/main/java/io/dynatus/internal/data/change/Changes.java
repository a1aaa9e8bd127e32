package io.dynatus.internal.data.change;

import io.dynatus.DynatusException;
import io.dynatus.Resolution;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.document.Order;
import io.dynatus.internal.report.Report;
import io.dynatus.internal.report.RunState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides from the history which changes are due, and runs them in order. */
public final class Changes {
    private static final Logger LOG = LoggerFactory.getLogger(Changes.class);

    private final List<ChangeSpec> specs;
    private final Map<String, Ledger> ledgers = new HashMap<>();
    private final boolean outOfOrder;
    private final ResolveProperties verdicts;
    private final Baseline baseline;
    private final RunState state;
    /** For each target where the baseline counts, the order to record with it. */
    private final Map<String, String> baselinedTargets = new HashMap<>();

    private final Map<String, ChangeHistory> histories = new HashMap<>();
    private final List<String> obstacles = new ArrayList<>();

    public Changes(
            List<ChangeSpec> specs,
            List<Ledger> ledgers,
            boolean outOfOrder,
            Map<String, Resolution> resolutions,
            String baseline,
            RunState state) {
        this.baseline = new Baseline(baseline);
        this.specs = specs;
        ledgers.forEach(ledger -> this.ledgers.put(ledger.target(), ledger));
        this.outOfOrder = outOfOrder;
        this.verdicts = new ResolveProperties(
                resolutions, specs.stream().map(ChangeSpec::id).toList());
        this.state = state;
    }

    public boolean hasAny(String target) {
        return !on(target).isEmpty();
    }

    public boolean hasPending(String target) {
        return on(target).stream().anyMatch(this::isPending);
    }

    private List<ChangeSpec> on(String target) {
        return specs.stream().filter(spec -> spec.target().id().equals(target)).toList();
    }

    private Ledger ledger(String target) {
        return Objects.requireNonNull(ledgers.get(target));
    }

    private ChangeHistory history(ChangeSpec spec) {
        return history(spec.target().id());
    }

    private ChangeHistory history(String target) {
        return Objects.requireNonNull(histories.get(target));
    }

    private Optional<ChangeRecord> recordOf(ChangeSpec spec) {
        return history(spec).recordOf(spec);
    }

    /** Takes in a target's history as it was read without the lock. */
    public void review(String target, List<Row> rows) {
        if (histories.isEmpty()) {
            specs.forEach(spec -> state.change(ChangeRecord.of(spec, ChangeRecord.key(spec.id(), 0))
                    .line(spec.target().id())));
        }
        note(target, rows);
        Optional<String> question = hasAny(target) ? settleBaseline(target, rows) : Optional.empty();
        if (question.isPresent() || !obstacles(target, false).isEmpty()) {
            // A query is no snapshot: it can miss a change and see the next, while another instance applies them.
            note(target, ledger(target).history().rows(History.RECORDS));
            question.filter(asked -> !history(target).hasChanges())
                    .ifPresentOrElse(obstacles::add, () -> obstacles.addAll(obstacles(target, false)));
        }
        warnOfRemadeTables(target);
        verdicts.unknown()
                .forEach(id ->
                        state.warn("dynatus.resolve names the change " + id + ", which this build does not have."));
    }

    /** Returns the question for the operator, if there is one. */
    private Optional<String> settleBaseline(String target, List<Row> rows) {
        EarlierRuns earlier = new EarlierRuns(ledger(target), rows, specs, state::warn);
        List<String> signs = new ArrayList<>();
        Baseline.Decision decision = baseline.decide(
                history(target).hasChanges(),
                () -> signs.addAll(earlier.sign(history(target)).stream().toList()),
                earlier::tablesAreNew);
        List<String> covered = on(target).stream()
                .filter(spec -> isPending(spec) && baseline.covers(spec.order()))
                .map(ChangeSpec::id)
                .toList();
        if (decision == Baseline.Decision.RECORD) {
            baselinedTargets.put(target, earlier.sign(history(target)).isPresent() ? baseline.given() : "");
        }
        if (!covered.isEmpty()) {
            state.warn(
                    decision == Baseline.Decision.RECORD
                            ? "By dynatus.baseline, the changes " + covered
                                    + " are recorded as applied, and do not run."
                            : "dynatus.baseline does not count for the changes " + covered + ", since "
                                    + (history(target).hasChanges()
                                            ? "the history has changes for these tables."
                                            : "the tables are new or empty."));
        }
        return decision == Baseline.Decision.ASK
                ? Optional.of(Baseline.question(
                        ledger(target).history().table(),
                        signs.get(0),
                        on(target).stream()
                                .map(spec -> spec.id() + " (order " + spec.order() + ")")
                                .toList()))
                : Optional.empty();
    }

    private boolean isBaselined(ChangeSpec spec) {
        return baselinedTargets.containsKey(spec.target().id())
                && !history(spec).hasChanges()
                && baseline.covers(spec.order());
    }

    /** The latest come first, so that a kill between two transactions leaves the rest out of order, and not due. */
    private void recordBaseline(String target, Lease lease) {
        List<Row> rows = new ArrayList<>(on(target).stream()
                .filter(this::isBaselined)
                .map(spec -> history(spec)
                        .next(spec)
                        .underBaseline(baselinedTargets.getOrDefault(target, ""))
                        .resolved(Resolution.APPLIED)
                        .in(SyncReport.State.APPLIED)
                        .row())
                .toList());
        if (!rows.isEmpty()) {
            Collections.reverse(rows);
            lease.put(rows);
            note(target, lease.history().rows(History.RECORDS));
        }
    }

    private void note(String target, List<Row> rows) {
        ChangeHistory history =
                new ChangeHistory(rows, ledger(target).deployment().apply(rows), specs);
        histories.put(target, history);
        on(target).forEach(spec -> recordOf(spec).ifPresent(known -> state.change(known.line(target))));
        // A build without changes need not hear of rows that may be anyone's.
        history.strangers().stream()
                .filter(unknown -> hasAny(target) || Deployment.isOn(unknown.row()))
                .forEach(unknown -> {
                    state.change(unknown.line(target));
                    state.warn("The history has the change " + unknown.id() + ", which this build does not. "
                            + (unknown.isPartial()
                                    ? "It is " + Report.word(unknown.state()) + ", and may be partly done."
                                    : "That is expected of an older instance in a rolling deploy."));
                });
    }

    private void warnOfRemadeTables(String target) {
        Map<String, List<String>> byTable = new TreeMap<>();
        for (ChangeSpec spec : on(target)) {
            recordOf(spec)
                    .filter(known -> known.isApplied() && !verdicts.confirms(known))
                    .ifPresent(known -> history(spec)
                            .remadeSince(known)
                            .forEach(table -> byTable.computeIfAbsent(table, none -> new ArrayList<>())
                                    .add(spec.id())));
        }
        byTable.forEach((table, ids) -> state.warn("The table " + table + " is not the one on which the changes " + ids
                + " were applied: it was deleted or made anew. They do not run again, so write a new change for what it needs."
                + " dynatus.resolve.<id>=applied silences this."));
    }

    /** What stands in the way of the changes, as far as can be told without the lock. */
    public List<String> obstacles() {
        return obstacles;
    }

    private List<String> obstacles(String target, boolean locked) {
        return on(target).stream()
                .filter(spec -> !isBaselined(spec) && verdict(spec).isEmpty())
                .flatMap(spec -> history(spec).doubt(spec).or(() -> obstacle(spec, locked)).stream())
                .toList();
    }

    /** Only under the lock is it certain that a started change was interrupted, and is not running elsewhere. */
    private Optional<String> obstacle(ChangeSpec spec, boolean locked) {
        ChangeRecord known = recordOf(spec).orElse(null);
        if (known == null) {
            return history(spec)
                    .appliedAfter(spec)
                    .filter(later -> !outOfOrder)
                    .map(later -> "The new change " + spec.id() + " (order " + spec.order() + ") comes before "
                            + later.id() + " (order " + later.order()
                            + "), which is applied. Give it a later order, or set dynatus.out-of-order=true.");
        }
        if (known.row().isTooNew() && !known.isApplied()) {
            return Optional.of("The change " + spec.id()
                    + " was begun by a later release of Dynatus. Finish it with that release.");
        }
        return verdictNeeded(spec, known) && (locked || known.state() != SyncReport.State.STARTED)
                ? Optional.of(instructions(known))
                : Optional.empty();
    }

    private static boolean verdictNeeded(ChangeSpec spec, ChangeRecord known) {
        return known.isPartial() && !spec.rerunnable();
    }

    /** A property counts where the change blocks. A retry also makes a rerunnable one start over. */
    private Optional<Resolution> verdict(ChangeSpec spec) {
        if (history(spec).doubt(spec).isPresent()) {
            return verdicts.on(history(spec).next(spec));
        }
        return recordOf(spec)
                .filter(known -> known.isPartial() && !known.row().isTooNew())
                .flatMap(verdicts::on)
                .filter(given -> given == Resolution.RETRY || !spec.rerunnable());
    }

    private static String instructions(ChangeRecord known) {
        String what = known.state() == SyncReport.State.STARTED
                ? "was interrupted"
                : "failed and was not rolled back (" + known.row().text("error") + ")";
        return "The change " + known.id() + " " + what + " on " + known.row().text("host") + " at "
                + known.row().text("time") + ", and may be partly done. " + known.remedy();
    }

    /** A sentence on each change that is not applied. */
    public List<String> pending() {
        return specs.stream()
                .filter(this::isPending)
                .map(spec -> "The change " + spec.id() + " is not applied." + outlook(spec))
                .toList();
    }

    private String outlook(ChangeSpec spec) {
        return verdict(spec)
                .map(verdict -> " It is to be resolved as " + Report.word(verdict) + ".")
                .or(() -> recordOf(spec)
                        .filter(known -> verdictNeeded(spec, known))
                        .map(known -> " Unless another instance is running it, it was interrupted and blocks. "
                                + known.remedy()))
                .orElse("");
    }

    private boolean isPending(ChangeSpec spec) {
        return recordOf(spec).filter(ChangeRecord::isApplied).isEmpty();
    }

    /** Holds one target's lock at a time, so that instances cannot wait for each other in a circle. */
    public void apply(List<Ledger> afterTableSteps) {
        afterTableSteps.forEach(ledger -> ledgers.put(ledger.target(), ledger));
        Deque<ChangeSpec> due =
                new ArrayDeque<>(specs.stream().filter(this::isPending).toList());
        while (!due.isEmpty()) {
            String target = due.element().target().id();
            ledger(target).lock().holding(lease -> {
                List<Row> rows = lease.history().rows(History.RECORDS);
                ledger(target).requireWhole().accept(rows);
                note(target, rows);
                recordBaseline(target, lease);
                List<String> found = obstacles(target, true);
                if (!found.isEmpty()) {
                    throw new DynatusException(String.join("\n", found));
                }
                while (!due.isEmpty() && due.element().target().id().equals(target)) {
                    apply(due.remove(), lease);
                }
            });
        }
    }

    private void apply(ChangeSpec spec, Lease lease) {
        Optional<Resolution> verdict = verdict(spec);
        ChangeRecord next = history(spec).next(spec);
        if (verdict.equals(Optional.of(Resolution.APPLIED))) {
            record(spec, Resolution.APPLIED, lease);
        } else if (isPending(spec)) {
            // Only an attempt that nobody has touched goes on from its checkpoints.
            if (recordOf(spec)
                    .filter(known -> verdict.isPresent() || !known.isPartial())
                    .isPresent()) {
                next.checkpoints(lease).clear();
            }
            new Execution(
                            spec,
                            (verdict.isPresent() ? next.retried() : next).begunWith(verdicts.allFor(next)),
                            lease,
                            state)
                    .run();
        }
    }

    /** Records an operator's verdict that was given through the API. */
    public void resolve(String id, Resolution resolution) {
        ChangeSpec spec = specs.stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new DynatusException("There is no change " + id + ". The ids are "
                        + specs.stream().map(ChangeSpec::id).toList() + "."));
        ledger(spec.target().id()).lock().holding(lease -> {
            note(spec.target().id(), lease.history().rows(History.RECORDS));
            if (!isPending(spec) && resolution == Resolution.RETRY) {
                throw new DynatusException(
                        "The change " + id + " is applied, and never runs again. Write a new change.");
            }
            if (isPending(spec)
                    && (resolution == Resolution.APPLIED
                            || recordOf(spec).isPresent()
                            || history(spec).doubt(spec).isPresent())) {
                record(spec, resolution, lease);
            }
        });
    }

    private void record(ChangeSpec spec, Resolution resolution, Lease lease) {
        ChangeRecord next = history(spec)
                .next(spec)
                .resolved(resolution)
                .in(resolution == Resolution.APPLIED ? SyncReport.State.APPLIED : SyncReport.State.PENDING);
        next.checkpoints(lease).clear();
        lease.put(next.row());
        state.change(next.line(spec.target().id()));
        LOG.warn("The change {} was resolved as {} by an operator", spec.id(), Report.word(resolution));
    }

    /** Every change among a target's records, whichever service it belongs to. */
    public static List<SyncReport.DataChange> recorded(String target, List<Row> records) {
        return ChangeRecord.among(records).stream()
                .sorted(Comparator.comparing(ChangeRecord::order, Order::compare))
                .<SyncReport.DataChange>map(known -> known.line(target))
                .toList();
    }
}
