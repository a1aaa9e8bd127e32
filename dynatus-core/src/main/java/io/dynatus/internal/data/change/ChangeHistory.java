package io.dynatus.internal.data.change;

import io.dynatus.Resolution;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.document.Order;
import io.dynatus.internal.input.document.Spelling;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One reading of a target's history, with each row matched to a change of this build or to another service. */
final class ChangeHistory {
    private final Deployment deployment;
    private final List<ChangeSpec> specs;
    private final List<ChangeRecord> records;
    private final IdentityHashMap<ChangeRecord, Deployment.Owner> owners = new IdentityHashMap<>();

    /** The changes are all of the build's, whatever their targets. */
    ChangeHistory(List<Row> rows, Deployment deployment, List<ChangeSpec> specs) {
        this.deployment = deployment;
        this.specs = specs;
        this.records = ChangeRecord.among(rows);
        records.forEach(known -> owners.put(known, owner(known)));
    }

    private Deployment.Owner owner(ChangeRecord known) {
        return deployment.ownerOf(
                known.row(),
                specOf(known)
                        .map(known::hasOriginOf)
                        .orElseGet(() -> specs.stream().anyMatch(known::hasOriginOf)));
    }

    /** Whether any change of this service has run, wholly or in part. */
    boolean hasChanges() {
        return of(Deployment.Owner.THIS_SERVICE).anyMatch(ChangeRecord::hasRun);
    }

    /** A change of this build's classes that ran on other tables. */
    Optional<ChangeRecord> ranElsewhere() {
        return of(Deployment.Owner.ANOTHER_DEPLOYMENT)
                .filter(known -> known.hasRun() && specs.stream().anyMatch(known::hasOriginOf))
                .findFirst();
    }

    /** Whether a change of this build has run, by its id or its class, on whichever tables. */
    boolean knowsThisBuild() {
        return ranElsewhere().isPresent()
                || specs.stream()
                        .anyMatch(spec ->
                                recordOf(spec).filter(ChangeRecord::hasRun).isPresent());
    }

    private Optional<ChangeSpec> specOf(ChangeRecord known) {
        return specs.stream().filter(spec -> spec.id().equals(known.id())).findFirst();
    }

    private Stream<ChangeRecord> of(Deployment.Owner owner) {
        return records.stream().filter(known -> owners.get(known) == owner);
    }

    /** The row that says most of who wrote it, should several be this service's. */
    Optional<ChangeRecord> recordOf(ChangeSpec spec) {
        return of(Deployment.Owner.THIS_SERVICE)
                .filter(known -> known.id().equals(spec.id()))
                .max(Comparator.<ChangeRecord, Boolean>comparing(known -> known.hasOriginOf(spec))
                        .thenComparing(ChangeRecord::isApplied));
    }

    /** This service's rows for changes that the build does not have. */
    List<ChangeRecord> notInThisBuild() {
        return of(Deployment.Owner.THIS_SERVICE)
                .filter(known -> specOf(known).isEmpty())
                .sorted(Comparator.comparing(ChangeRecord::order, Order::compare))
                .toList();
    }

    Optional<ChangeRecord> appliedAfter(ChangeSpec spec) {
        return of(Deployment.Owner.THIS_SERVICE)
                .filter(known -> known.isApplied() && Order.compare(known.order(), spec.order()) > 0)
                .max(Comparator.comparing(ChangeRecord::order, Order::compare));
    }

    /** Why only an operator can tell whether the change has run, if that is so. */
    Optional<String> question(ChangeSpec spec) {
        Optional<ChangeRecord> own = recordOf(spec);
        if (own.filter(known -> known.isApplied() || known.wasResolved()).isPresent()) {
            return Optional.empty();
        }
        String remedy = " If it has run here, start with " + next(spec).property(Resolution.APPLIED)
                + ". If it should run, start with " + next(spec).property(Resolution.RETRY) + ".";
        Optional<String> unclear = of(Deployment.Owner.UNCLEAR)
                .filter(known -> own.isEmpty() && known.id().equals(spec.id()) && known.hasRun())
                .findFirst()
                .map(known -> "The history has a change " + spec.id() + " from " + known.writer()
                        + ", which may be this service or another." + remedy);
        Optional<String> covered = of(Deployment.Owner.THIS_SERVICE)
                .filter(known -> own.isEmpty() && known.hasBaselineOver(spec.order()))
                .findFirst()
                .map(known -> "The change " + spec.id()
                        + " has an order that the recorded dynatus.baseline covers, but the build that recorded the baseline did not have this change."
                        + remedy);
        return unclear.or(() -> covered)
                .or(() -> records.stream()
                        .filter(known -> owners.get(known) != Deployment.Owner.ANOTHER_DEPLOYMENT
                                && specOf(known).isEmpty()
                                && Order.compare(known.order(), spec.order()) == 0
                                && known.hasRun()
                                && known.row()
                                        .find("target")
                                        .orElse(spec.target())
                                        .equals(spec.target()))
                        .findFirst()
                        .map(known -> "The change " + spec.id() + " has the order " + spec.order() + " of " + known.id()
                                + ", which is " + Spelling.word(known.state())
                                + " and which this build does not have, so its id may have been edited." + remedy));
    }

    /** A pending record for the change's next attempt, in its own row or in one that no service has. */
    ChangeRecord next(ChangeSpec spec) {
        Optional<ChangeRecord> own = recordOf(spec);
        long namesakes =
                records.stream().filter(known -> known.id().equals(spec.id())).count();
        Row key = own.map(known -> Row.of(History.RECORDS, known.row().text(Row.SORT)))
                .orElseGet(() -> LongStream.rangeClosed(0, namesakes)
                        .mapToObj(number -> ChangeRecord.key(spec.id(), number))
                        .filter(free -> records.stream()
                                .noneMatch(known -> known.row().key().equals(free.key())))
                        .findFirst()
                        .orElseThrow());
        ChangeRecord next = ChangeRecord.of(spec, deployment.on(key));
        return own.map(next::after).orElse(next);
    }

    List<String> remadeSince(ChangeRecord known) {
        return deployment.remadeSince(known.row());
    }
}
