package io.dynatus.internal.tables.copy;

import io.dynatus.OnKeyChange;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.LiveTable;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.plan.TablePlan;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.apply.Applier;
import io.dynatus.internal.tables.apply.Observer;
import java.util.List;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** One table's copy during one hold of the lock: what its halves share. */
public final class Copy {
    final Applier.Context context;
    final Observer observer;
    final AllowedChanges allowed;
    final TableSpec spec;
    final TableState state;
    final Passes passes;
    final Lease lease;
    final TableAdmin admin;
    final StagingTable staging;

    public Copy(
            Applier.Context context,
            Observer observer,
            AllowedChanges allowed,
            TableSpec spec,
            TableState state,
            Passes passes) {
        this.context = context;
        this.observer = observer;
        this.allowed = allowed;
        this.spec = spec;
        this.state = state;
        this.passes = passes;
        this.lease = passes.lease();
        this.admin = new TableAdmin(lease.calls());
        this.staging = new StagingTable(admin, CopyRecord.stagingName(spec.name()));
    }

    Optional<CopyRecord> unfinished() {
        return CopyRecord.find(spec.name(), rows()).filter(copy -> !copy.is(CopyRecord.Phase.DONE));
    }

    private List<Row> rows() {
        return lease.history().get(CopyRecord.key(spec.name())).stream().toList();
    }

    Optional<TableDescription> table() {
        return admin.describe(spec.name()).filter(TableAdmin::isStaying);
    }

    /** The record of the copy that the table needs as of now, if it needs one and may have it. */
    Optional<CopyRecord> wanted() {
        table().ifPresent(table -> admin.awaitActive(spec.name()));
        LiveTable live = allowed.onKeyChange() == OnKeyChange.COPY ? observer.lookAtAll(spec) : null;
        TablePlan plan = live == null ? null : Planner.plan(spec, live, allowed);
        if (live == null
                || plan == null
                || !plan.needsProcedure()
                || plan.steps().stream().anyMatch(step -> step.is(Step.Trait.BLOCKED))) {
            return Optional.empty();
        }
        CopyRecord copy = CopyRecord.begin(Planner.replacement(spec, live, allowed), live, rows());
        // What cannot be read back must fail now, while the original is whole.
        copy.spec();
        copy.before();
        return Optional.of(copy);
    }

    CopyRecord record(CopyRecord copy) {
        lease.put(copy.row());
        return copy;
    }

    void clear() {
        staging.remove();
        passes.checkpoints().clear();
    }

    /** Ends a copy that has replaced nothing. */
    void abandon(CopyRecord copy) {
        if (copy.followsAnother()) {
            record(copy.abandoned());
        } else {
            lease.delete(List.of(copy.row()));
        }
    }
}
