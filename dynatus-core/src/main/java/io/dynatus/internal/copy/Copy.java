package io.dynatus.internal.copy;

import io.dynatus.OnKeyChange;
import io.dynatus.internal.apply.Applier;
import io.dynatus.internal.apply.Observer;
import io.dynatus.internal.call.TableAdmin;
import io.dynatus.internal.definition.TableSpec;
import io.dynatus.internal.history.Lease;
import io.dynatus.internal.history.Row;
import io.dynatus.internal.plan.Consent;
import io.dynatus.internal.plan.LiveTable;
import io.dynatus.internal.plan.Step;
import io.dynatus.internal.plan.TablePlan;
import io.dynatus.internal.planner.Planner;
import io.dynatus.internal.report.TableState;
import java.util.List;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** One table's copy during one hold of the lock: what its halves share. */
public final class Copy {
    final Applier.Context context;
    final Observer observer;
    final Consent consent;
    final TableSpec spec;
    final TableState state;
    final Passes passes;
    final Lease lease;
    final TableAdmin admin;
    final StagingTable staging;

    public Copy(
            Applier.Context context,
            Observer observer,
            Consent consent,
            TableSpec spec,
            TableState state,
            Passes passes) {
        this.context = context;
        this.observer = observer;
        this.consent = consent;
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
        LiveTable live = consent.onKeyChange() == OnKeyChange.COPY ? observer.lookAtAll(spec) : null;
        TablePlan plan = live == null ? null : Planner.plan(spec, live, consent);
        if (live == null
                || plan == null
                || !plan.needsProcedure()
                || plan.steps().stream().anyMatch(step -> step.is(Step.Trait.BLOCKED))) {
            return Optional.empty();
        }
        CopyRecord copy = CopyRecord.begin(Planner.replacement(spec, live, consent), live, rows());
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
