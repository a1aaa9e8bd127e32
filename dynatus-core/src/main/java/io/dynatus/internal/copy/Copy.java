package io.dynatus.internal.copy;

import io.dynatus.DynatusException;
import io.dynatus.OnIndexChange;
import io.dynatus.OnKeyChange;
import io.dynatus.SyncReport;
import io.dynatus.UndeclaredIndexes;
import io.dynatus.internal.apply.Applier;
import io.dynatus.internal.apply.Observer;
import io.dynatus.internal.call.TableAdmin;
import io.dynatus.internal.definition.Keys;
import io.dynatus.internal.definition.SpecWriter;
import io.dynatus.internal.definition.TableSpec;
import io.dynatus.internal.history.Lease;
import io.dynatus.internal.history.Row;
import io.dynatus.internal.item.Fit;
import io.dynatus.internal.plan.Consent;
import io.dynatus.internal.plan.LiveTable;
import io.dynatus.internal.plan.Planner;
import io.dynatus.internal.plan.Step;
import io.dynatus.internal.plan.TablePlan;
import io.dynatus.internal.report.TableState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.StreamSpecification;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/**
 * Takes a copy through its phases, under the lock. Each phase can be entered again after a kill at any point, and no
 * table is deleted until the other has been read and found complete.
 */
public final class Copy {
    private static final Logger LOG = LoggerFactory.getLogger(Copy.class);

    private final Applier.Context context;
    private final Observer observer;
    private final Consent consent;
    private final TableSpec spec;
    private final Passes passes;
    private final Lease lease;
    private final TableAdmin admin;

    public Copy(Applier.Context context, Observer observer, Consent consent, TableSpec spec, Passes passes) {
        this.context = context;
        this.observer = observer;
        this.consent = consent;
        this.spec = spec;
        this.passes = passes;
        this.lease = passes.lease();
        this.admin = new TableAdmin(lease.calls());
    }

    /** Finishes the copy, or clears away one that must start over. Either way the caller plans again. */
    public void run() {
        Optional<CopyRecord> found = lease.history()
                .get(CopyRecord.key(spec.name()))
                .map(CopyRecord::new)
                .filter(copy -> !copy.isDone());
        Optional<CopyRecord> next = found.isPresent() ? found : begin();
        boolean resumed = found.isPresent();
        while (next.isPresent()) {
            CopyRecord copy = next.get();
            next = switch (copy.phase()) {
                case STAGING -> stage(copy, resumed);
                case REPLACING -> replace(copy);
                case RESTORING -> restore(copy);
                case FINISHING -> finish(copy);
                case DONE -> Optional.empty();
            };
        }
    }

    /** The record of the copy that the table needs as of now, if it needs one. */
    private Optional<CopyRecord> wanted() {
        admin.describe(spec.name()).filter(Copy::stands).ifPresent(table -> admin.awaitActive(spec.name()));
        LiveTable live = observer.lookAtAll(spec);
        if (live == null || !Planner.plan(spec, live, consent).has(Step.COPY)) {
            return Optional.empty();
        }
        return Optional.of(CopyRecord.begin(
                spec.name(), SpecWriter.toJson(Planner.replacement(spec, live, consent)), live.table()));
    }

    private Optional<CopyRecord> begin() {
        return wanted().flatMap(copy -> {
            // A definition that cannot be read back must fail now, while the original is whole.
            copy.spec();
            if (admin.describe(copy.staging()).isPresent()) {
                throw new DynatusException(
                        "The copy needs the name " + copy.staging()
                                + " for its staging table, and a table that the history does not know has it. Nothing was changed. Remove that table.");
            }
            LOG.warn(
                    "{}: copying into a new table by way of {}. Every writer must be stopped.",
                    spec.name(),
                    copy.staging());
            passes.checkpoints().clear();
            return record(copy);
        });
    }

    private Optional<CopyRecord> stage(CopyRecord copy, boolean resumed) {
        TableDescription original = original(copy)
                .filter(Copy::stands)
                .orElseThrow(() -> new DynatusException(
                        "The table was deleted or replaced by someone else while it was being copied. " + copy.staging()
                                + " is kept, and may hold only some of the items. When you have saved what you need, delete it and "
                                + recordName() + "."));
        if (resumed
                && wanted().filter(now -> now.definition().equals(copy.definition()))
                        .isEmpty()) {
            return abandon(copy);
        }
        CreateTableRequest table = Planner.createRequest(copy.spec());
        TableDescription staging = admin.ensure(stagingTable(table, copy.staging()));
        Passes.Staged staged = passes.stage(staging, new Fit(table));
        Optional<String> refusal = refusal(staged, passes.read(copy.staging()))
                .or(
                        () -> passes.read(spec.name()).equals(staged.original())
                                ? Optional.empty()
                                : Optional.of(
                                        "The table changed while it was being copied. Stop every writer, and turn off time to live if items are expiring."));
        if (refusal.isPresent()) {
            abandon(copy);
            if (resumed) {
                // Items or the mapper may have changed between the two starts, so only a whole pass can tell.
                return Optional.empty();
            }
            throw new CopyRefused("The copy was refused, and the table is unchanged. " + refusal.get());
        }
        CopyRecord replacing = copy.staged(staging, staged.expected(), staged.original());
        lease.put(replacing.row());
        return deleteOriginal(replacing, original);
    }

    private static Optional<String> refusal(Passes.Staged staged, Passes.Contents found) {
        List<String> counts = new ArrayList<>();
        staged.flaws().forEach((flaw, count) -> counts.add(count + " where the item " + flaw));
        long colliding = staged.expected().items() - found.items();
        if (colliding > 0) {
            counts.add(colliding + " where the item collides with another on the new key");
        }
        if (!counts.isEmpty()) {
            return Optional.of("Of " + staged.original().items() + " items, there are " + String.join("; ", counts)
                    + ". Correct them, or give the table an ItemMapper that derives the new key.");
        }
        return found.equals(staged.expected())
                ? Optional.empty()
                : Optional.of(
                        "The staging table does not hold what was written to it. Check that nothing else writes to it.");
    }

    /** On-demand, and without global indexes. Local ones stay, since they limit the size of a partition. */
    private static CreateTableRequest stagingTable(CreateTableRequest table, String name) {
        return Keys.pruned(CreateTableRequest.builder()
                .tableName(name)
                .keySchema(table.keySchema())
                .attributeDefinitions(table.attributeDefinitions())
                .localSecondaryIndexes(table.hasLocalSecondaryIndexes() ? table.localSecondaryIndexes() : null)
                .billingMode(BillingMode.PAY_PER_REQUEST)
                .sseSpecification(table.sseSpecification())
                .tags(table.tags().isEmpty() ? null : table.tags())
                .build());
    }

    /** Only a resumed copy comes here. The staging table is never dropped, since a delete may still be on its way. */
    private Optional<CopyRecord> replace(CopyRecord copy) {
        Optional<TableDescription> original = original(copy);
        if (original.isEmpty()) {
            return record(copy.in(CopyRecord.Phase.RESTORING));
        }
        if (stands(original.get())) {
            if (isStagingGone(copy)) {
                lease.delete(List.of(copy.row()));
                return Optional.empty();
            }
            admin.awaitActive(spec.name());
            if (!passes.read(copy.staging()).equals(copy.contents())
                    || !passes.read(spec.name()).equals(copy.originalContents())) {
                throw new CopyRefused(
                        "The table or its copy changed after the copy was verified. Both are kept. To start over from "
                                + spec.name() + ", stop every writer and delete " + copy.staging() + ".");
            }
        }
        return deleteOriginal(copy, original.get());
    }

    private Optional<CopyRecord> deleteOriginal(CopyRecord copy, TableDescription original) {
        admin.delete(original);
        return record(copy.in(CopyRecord.Phase.RESTORING));
    }

    private Optional<CopyRecord> restore(CopyRecord copy) {
        if (isStagingGone(copy)) {
            throw new CopyRefused("The staging table " + copy.staging()
                    + ", which held the items, was deleted by someone else. Restore " + spec.name()
                    + " from a backup, then delete " + recordName() + ".");
        }
        TableSpec next = copy.spec();
        // Without a stream nothing is replayed, and without protection or a policy nothing stands in the way.
        TableDescription table = admin.ensure(Planner.createRequest(next).toBuilder()
                .streamSpecification((StreamSpecification) null)
                .deletionProtectionEnabled(null)
                .resourcePolicy(null)
                .build());
        String remedy = " All items are in " + copy.staging() + ". Stop every writer, save what you need from "
                + spec.name() + " and delete it; the next start fills it again.";
        if (Planner.plan(next, LiveTable.of(table), Consent.NONE).action() == SyncReport.Action.RECREATE) {
            throw new CopyRefused("Someone else created the table, with another key, during the copy." + remedy);
        }
        passes.restore(copy.staging(), table);
        Passes.Contents found = passes.read(spec.name());
        if (!found.equals(copy.contents())) {
            throw new CopyRefused("The new table does not match the copy: it has " + found.items()
                    + " items, and the copy " + copy.contents().items() + "." + remedy);
        }
        return record(copy.in(CopyRecord.Phase.FINISHING));
    }

    /** Turns on what was held back, including the live settings that only the record still knows. */
    private Optional<CopyRecord> finish(CopyRecord copy) {
        TableSpec next = copy.spec();
        TableState state = new TableState(spec.name(), "", "");
        Consent settingsOnly = new Consent(OnKeyChange.FAIL, OnIndexChange.FAIL, UndeclaredIndexes.KEEP, true);
        Supplier<TablePlan> planner = () -> {
            lease.check();
            LiveTable live = observer.look(next);
            if (live == null || !stands(live.table())) {
                throw new CopyRefused("The new table was deleted by someone else. " + copy.staging()
                        + " is kept. To fill the table from it again, set phase to restoring in " + recordName() + ".");
            }
            return Planner.plan(next, live, settingsOnly);
        };
        new Applier(context, next, state, planner, none -> {}).run(planner.get());
        if (state.status() != SyncReport.Status.DONE
                || !state.keys(SyncReport.Status.DEFERRED).isEmpty()) {
            SyncReport.Table line = state.snapshot();
            throw new CopyRefused(
                    "The items are copied, but a setting could not be turned on again. The next start tries again. "
                            + line.error().orElseGet(() -> String.join(" ", line.warnings())));
        }
        clear(copy);
        return record(copy.in(CopyRecord.Phase.DONE));
    }

    private Optional<CopyRecord> abandon(CopyRecord copy) {
        if (original(copy).filter(Copy::stands).isPresent()) {
            clear(copy);
            lease.delete(List.of(copy.row()));
        }
        return Optional.empty();
    }

    private void clear(CopyRecord copy) {
        admin.describe(copy.staging()).ifPresent(staging -> admin.delete(staging));
        passes.checkpoints().clear();
    }

    private Optional<TableDescription> original(CopyRecord copy) {
        return admin.describe(spec.name()).filter(copy::isOriginal);
    }

    private static boolean stands(TableDescription table) {
        return table.tableStatus() != TableStatus.DELETING;
    }

    /** A later table of its name does not count. */
    private boolean isStagingGone(CopyRecord copy) {
        return admin.describe(copy.staging()).filter(copy::isStaging).isEmpty();
    }

    private Optional<CopyRecord> record(CopyRecord copy) {
        lease.put(copy.row());
        return Optional.of(copy);
    }

    private String recordName() {
        return "the row " + CopyRecord.key(spec.name()).text(Row.SORT) + " of "
                + lease.history().table();
    }
}
