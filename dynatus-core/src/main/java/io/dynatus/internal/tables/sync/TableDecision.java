package io.dynatus.internal.tables.sync;

import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.IndexText;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.plan.Wait;
import io.dynatus.internal.tables.copy.UnfinishedCopies;
import io.dynatus.internal.tables.history.HeldSteps;
import io.dynatus.internal.tables.history.Precedence;
import io.dynatus.internal.tables.history.TableHistory;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * What to do with one table, given a look at it and its records. It makes no call.
 *
 * @param plan the differences, less what a later definition holds back, and with the work that an unfinished copy needs
 * @param mayCancelCopy whether the run may cancel a copy that has left the original whole
 */
public record TableDecision(
        ObservedTable observed, TableRecords records, Precedence precedence, TablePlan plan, boolean mayCancelCopy) {

    public static TableDecision of(ObservedTable observed, TableRecords records, boolean mayCancelCopy) {
        DeclaredTable declared = observed.declared();
        Precedence precedence = records.onEmulator()
                ? Precedence.FILES_WIN
                : Precedence.of(declared.candidate(), history(observed, records), newKey(observed));
        TablePlan held = HeldSteps.of(observed.differences(), precedence, declared.allowed());
        AllowedChanges allowed = precedence.limit(declared.allowed());
        TableDescription live = observed.description().orElse(null);
        TablePlan plan = records.rows()
                .map(rows -> UnfinishedCopies.amend(held, declared.name(), live, rows, allowed, mayCancelCopy))
                .orElseGet(() -> UnfinishedCopies.amendWithoutHistory(held, live, records.stagingTable(), allowed));
        return new TableDecision(
                observed,
                records,
                precedence,
                HeldSteps.explainCopy(plan, held, precedence, declared.allowed()),
                mayCancelCopy);
    }

    TableDecision with(TableRecords newer) {
        return of(observed, newer, mayCancelCopy);
    }

    private static TableHistory history(ObservedTable observed, TableRecords records) {
        return observed.description()
                .filter(TableAdmin::isStaying)
                .map(live -> new TableHistory(
                        records.definitions(),
                        TableAdmin.identity(live),
                        IndexText.tableKey(live.keySchema(), Keys.indexes(live).values(), live.attributeDefinitions())))
                .orElseGet(() -> new TableHistory(records.definitions(), "", ""));
    }

    TableHistory history() {
        return history(observed, records);
    }

    private static String newKey(ObservedTable observed) {
        CreateTableRequest table = observed.declared().spec().table();
        return observed.differences().action() == SyncReport.Action.RECREATE
                ? IndexText.tableKey(table.keySchema(), Keys.indexes(table).values(), table.attributeDefinitions())
                : "";
    }

    public DeclaredTable declared() {
        return observed.declared();
    }

    /** Whether there is a step that would be sent, or that is blocked. */
    public boolean wouldWrite() {
        return !plan.steps().stream().allMatch(Step::isLeftOut);
    }

    /** Whether the table differs from its definition, or cannot be used yet. */
    public boolean differs() {
        return wouldWrite() || plan.waits().stream().anyMatch(wait -> wait.scope() == Wait.Scope.TABLE);
    }

    public boolean destroys() {
        return plan.steps().stream().anyMatch(step -> step.is(Step.Trait.DESTRUCTIVE));
    }

    /** The table and its steps, as a review approves them. */
    public Approval approval() {
        return Approval.of(observed.live(), plan);
    }
}
