package io.dynatus.internal.tables.copy;

import io.dynatus.DynatusException;
import io.dynatus.OnKeyChange;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** What an unfinished copy means for a table's plan, so that nothing takes a half-filled table for whole. */
public final class UnfinishedCopies {
    private UnfinishedCopies() {}

    /**
     * The plan, given the history's records.
     *
     * @param mayCancelCopy whether the run may cancel a copy that has left the original whole
     */
    public static TablePlan amend(
            TablePlan plan,
            String table,
            @Nullable TableDescription live,
            List<Row> records,
            AllowedChanges allowed,
            boolean mayCancelCopy) {
        CopyRecord copy = CopyRecord.find(table, records)
                .filter(found -> !found.is(CopyRecord.Phase.DONE))
                .orElse(null);
        if (copy == null) {
            return plan;
        }
        boolean whole = copy.isIntactOriginal(live);
        String finish = "finish the copy (phase " + copy.row().text("phase") + "; all items are in "
                + (whole ? table : copy.row().text("complete")) + ")";
        if (copy.row().isTooNew()) {
            return blocked(plan, finish, "A later release of Dynatus began it. Finish it with that release.");
        }
        boolean leftOver = copy.is(CopyRecord.Phase.STAGING) && copy.is(CopyRecord.Flag.CANCELLED);
        if (plan.needsProcedure() || (!whole && !leftOver)) {
            return allowed.onKeyChange() != OnKeyChange.COPY
                    ? blocked(
                            plan,
                            finish,
                            "Start with " + allowed.property("on-key-change") + "=copy, and delete neither table.")
                    : leftOver ? plan : plan.startingWith(Step.copy(finish), SyncReport.Action.RECREATE);
        }
        if (copy.is(CopyRecord.Phase.REPLACING)
                || (whole && mayCancelCopy && (!leftOver || allowed.mayDeleteStagingTable()))) {
            return plan.startingWith(
                    Step.procedure("call off the copy into " + copy.staging() + " (the table is whole)"),
                    plan.action() == SyncReport.Action.NOOP ? SyncReport.Action.UPDATE : plan.action());
        }
        return plan.warning(
                "A copy into " + copy.staging() + " is unfinished, and the table does not depend on it. A start with "
                        + allowed.property("on-key-change") + "=copy cleans it up.");
    }

    /** For a role that cannot read the history. It is empty if that role may not describe the table either. */
    public static Optional<TableDescription> stagingTable(String table, TableAdmin admin) {
        try {
            return admin.describe(CopyRecord.stagingName(table));
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.DENIED)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Without the history, a staging table with the table's key gives a copy away. */
    public static TablePlan amendWithoutHistory(
            TablePlan plan,
            @Nullable TableDescription live,
            Optional<TableDescription> stagingTable,
            AllowedChanges allowed) {
        return stagingTable
                .filter(staging -> live == null
                        || !TableAdmin.isStaying(live)
                        || key(staging).equals(key(live)))
                .map(staging -> blocked(
                        plan,
                        "finish the copy (its items are in " + staging.tableName() + ")",
                        "The table may be half filled. Start with " + allowed.property("on-key-change")
                                + "=copy, under an IAM role that may read and write the history table."))
                .orElse(plan);
    }

    /** For work on items, once it has the lock: another instance may have held that for a copy, and died. */
    public static void requireNone(Collection<String> tables, List<Row> records) {
        for (String table : tables) {
            if (CopyRecord.isUnderWay(table, records)) {
                throw new DynatusException(
                        "Another instance has left a copy of " + table + " unfinished. Start again.");
            }
        }
    }

    private static String key(TableDescription table) {
        return Keys.text(table.keySchema(), table.attributeDefinitions());
    }

    private static TablePlan blocked(TablePlan plan, String what, String remedy) {
        return plan.startingWith(Step.blocked(Step.COPY, what, remedy), SyncReport.Action.RECREATE);
    }
}
