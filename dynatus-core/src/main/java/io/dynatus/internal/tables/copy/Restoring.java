package io.dynatus.internal.tables.copy;

import io.dynatus.OnIndexChange;
import io.dynatus.OnKeyChange;
import io.dynatus.SyncReport;
import io.dynatus.UndeclaredIndexes;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.planning.planner.SimulatedTable;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.apply.Applier;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.StreamSpecification;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** The second half of a copy, once the original is gone. It can be entered again after a kill at any point. */
record Restoring(Copy copy) {
    void run(CopyRecord from) {
        if (from.is(CopyRecord.Phase.STAGING)) {
            giveUp(from);
            return;
        }
        TableSpec next = definition(from);
        boolean filled = from.is(CopyRecord.Phase.FINISHING)
                && copy.table()
                        .filter(table -> from.row().find("tableId").isEmpty() || from.hasFilled(table))
                        .isPresent();
        if (filled) {
            finish(from, next);
            return;
        }
        Optional<TableDescription> present = copy.table().map(table -> copy.admin.awaitActive(table.tableName()));
        if (!copy.staging.holds(from)) {
            withoutStaging(from, present.orElseThrow(() -> askForBackup(from, "")), next);
        } else if (present.filter(table -> !fits(next, LiveTable.of(table))).isPresent()
                && copy.passes.read(from.table()).equals(from.originalContents())) {
            startOver(from.withOriginal(present.get(), true));
        } else {
            finishFilled(restore(copy.record(from.in(CopyRecord.Phase.RESTORING)), present.isEmpty(), next), next);
        }
    }

    private void finishFilled(CopyRecord record, TableSpec next) {
        finish(copy.record(record.in(CopyRecord.Phase.FINISHING)), next);
    }

    /** From a restored table. The start goes on to copy that, or to call the copy off. */
    private void startOver(CopyRecord record) {
        copy.record(record.in(CopyRecord.Phase.STAGING));
        copy.staging.unprotect();
    }

    /** Someone else removed the original before the staging table was whole. */
    private void giveUp(CopyRecord record) {
        if (record.is(CopyRecord.Flag.CANCELLED)) {
            copy.clear();
        } else if (copy.staging.describe().isPresent()) {
            throw new CopyRefused(
                    "The table was deleted or replaced by someone else while it was being copied. " + record.staging()
                            + " is kept, and may hold only some of the items. When you have saved what you need, delete it and start again.");
        }
        copy.passes.checkpoints().clear();
        copy.abandon(record);
    }

    /** Today's definition, so that correcting it helps, unless it has another key than the staged items. */
    private TableSpec definition(CopyRecord record) {
        TableSpec recorded = record.spec();
        return Stream.of(record.before(), recorded)
                .map(settings -> Planner.replacement(copy.spec, SimulatedTable.of(settings), copy.allowed))
                .filter(next -> fits(next, SimulatedTable.of(recorded)))
                .findFirst()
                .orElse(recorded);
    }

    private static boolean fits(TableSpec spec, LiveTable table) {
        return Planner.plan(spec, table, AllowedChanges.NONE).action() != SyncReport.Action.RECREATE;
    }

    private CopyRecord restore(CopyRecord record, boolean missing, TableSpec next) {
        copy.staging.protect();
        String items = " All items are in " + record.staging() + ".";
        String refill = items + " Stop every writer, save what you need from " + next.name()
                + " and delete it; the next start fills it again.";
        String keep = " Or, to keep it as it is, turn off the deletion protection of " + record.staging()
                + ", save what you need from that and delete it.";
        TableDescription table = create(next, items);
        if (!fits(next, LiveTable.of(table))) {
            throw new CopyRefused(
                    "Someone else created or restored the table, with another key, during the copy." + refill + keep);
        }
        CopyRecord filling = copy.record(record.filling(table));
        try {
            copy.passes.restore(record.staging(), table, missing);
        } catch (CallFailed e) {
            throw e.is(CallFailed.Kind.INVALID)
                    ? new CopyRefused("The new table refused an item: " + e.detail()
                            + ". Correct its indexes in the definition." + refill)
                    : e;
        }
        CopyRecord filled = copy.record(filling.filled(table));
        Passes.Contents found = copy.passes.read(next.name());
        if (!found.equals(record.contents())) {
            throw new CopyRefused("The new table does not match the copy: it has " + found.items()
                    + " items, and the copy " + record.contents().items() + "." + refill + keep);
        }
        return filled;
    }

    /** Without a stream nothing is replayed, and without protection or a policy nothing blocks the copy. */
    private TableDescription create(TableSpec next, String items) {
        try {
            return copy.admin.ensure(Planner.createRequest(next).toBuilder()
                    .streamSpecification((StreamSpecification) null)
                    .deletionProtectionEnabled(null)
                    .resourcePolicy(null)
                    .build());
        } catch (CallFailed e) {
            if (!e.is(CallFailed.Kind.INVALID, CallFailed.Kind.LIMIT)) {
                throw e;
            }
            throw new CopyRefused("DynamoDB refused the new table: " + e.detail() + "." + items
                    + " Correct the definition, with the key "
                    + Keys.text(next.table().keySchema(), next.table().attributeDefinitions()) + ", and start again.");
        }
    }

    /** Only the table is left. It counts unless it may be the one that the copy left half filled. */
    private void withoutStaging(CopyRecord record, TableDescription table, TableSpec next) {
        boolean hasNewKey = fits(next, LiveTable.of(table));
        Passes.Contents found = copy.passes.read(record.table());
        if (hasNewKey && (record.hasFilled(table) || found.equals(record.contents()))) {
            copy.state.warn(
                    "The staging table was deleted by someone else after every item had been copied back. The table is kept as it is.");
            finishFilled(record.filled(table), next);
            return;
        }
        String id = TableAdmin.identity(table);
        boolean sameItems = !hasNewKey && found.equals(record.originalContents());
        boolean restored = record.refusedId()
                .map(refused -> !refused.equals(id))
                .orElse(found.items() > 0
                        && (!hasNewKey || table.restoreSummary() != null || record.neverWroteTo(table)));
        if (!sameItems && !restored) {
            throw askForBackup(record, id);
        }
        copy.state.warn("The staging table is gone, and the table was restored or replaced by someone else. It has "
                + found.items() + " items, and the copy had "
                + record.contents().items() + ". Its items are kept.");
        CopyRecord adopted = record.withOriginal(table, sameItems);
        if (hasNewKey) {
            finishFilled(adopted.filled(table), next);
        } else {
            startOver(adopted.with(CopyRecord.Flag.CANCELLED, !sameItems));
        }
    }

    private CopyRefused askForBackup(CopyRecord record, String present) {
        copy.record(record.refusing(present));
        return new CopyRefused("The staging table " + record.staging()
                + ", which held the items, was deleted by someone else. "
                + (present.isEmpty()
                        ? "Restore " + record.table()
                        : "Save what you need from " + record.table() + ", which may lack items, delete it, restore it")
                + " from a backup, with the old key or the new, and start again. Without a backup, create it by hand.");
    }

    /** Turns on what was held back, including the live settings that only the record still knows. */
    private void finish(CopyRecord record, TableSpec next) {
        TableState settings = new TableState(next.name(), "", "");
        AllowedChanges inPlace = new AllowedChanges(
                OnKeyChange.FAIL, OnIndexChange.FAIL, UndeclaredIndexes.KEEP, true, false, copy.allowed.table());
        Supplier<TablePlan> planner = () -> {
            LiveTable live = copy.observer.look(next);
            if (live == null || !TableAdmin.isStaying(live.table())) {
                throw new CopyRefused("The new table was deleted by someone else. " + record.staging()
                        + " is kept, and the next start fills the table from it again.");
            }
            // A step that the properties do not allow is for the run to refuse, once the copy has ended.
            TablePlan plan = Planner.plan(next, live, inPlace);
            return plan.withSteps(plan.steps().stream()
                    .filter(step -> !step.is(Step.Trait.BLOCKED))
                    .toList());
        };
        new Applier(copy.context, next, settings, planner, none -> {}).run(planner.get());
        if (settings.status() != SyncReport.Status.DONE
                || !settings.keys(SyncReport.Status.DEFERRED).isEmpty()) {
            SyncReport.Table line = settings.snapshot();
            throw new CopyRefused(
                    "The items are copied, but a setting could not be turned on again. The next start tries again. "
                            + line.error().orElseGet(() -> String.join(" ", line.warnings())));
        }
        copy.clear();
        // If the key was edited meanwhile, the next copy takes this one's place in one write, and so knows of its
        // mapper.
        copy.record(
                fits(copy.spec, SimulatedTable.of(next))
                        ? record.in(CopyRecord.Phase.DONE)
                        : copy.wanted()
                                .map(another -> another.with(
                                        CopyRecord.Flag.ALREADY_MAPPED, !record.is(CopyRecord.Flag.UNMAPPED)))
                                .orElseGet(() -> record.in(CopyRecord.Phase.DONE)));
    }
}
