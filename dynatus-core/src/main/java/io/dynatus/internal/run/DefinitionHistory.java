package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.definition.Fingerprint;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.IndexText;
import io.dynatus.internal.tables.history.Candidate;
import io.dynatus.internal.tables.history.DefinitionEntry;
import io.dynatus.internal.tables.history.DefinitionRecord;
import io.dynatus.internal.tables.history.Precedence;
import io.dynatus.internal.tables.history.TableHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** What the history says of one table's definitions, and this instance's entries in it. */
final class DefinitionHistory {
    private static final int MOST_TRIES = 10;

    private final TargetRun target;
    private final TableSpec spec;
    private final Candidate candidate;
    private volatile TableHistory known = TableHistory.NONE;
    private volatile String newKey = "";
    private volatile Precedence precedence = Precedence.FILES_WIN;

    DefinitionHistory(TargetRun target, TableSpec spec, AllowedChanges allowed) {
        this.target = target;
        this.spec = spec;
        this.candidate = new Candidate(
                spec.name(),
                Fingerprint.of(spec),
                target.first.get(RunOptions.APPLICATION),
                Objects.toString(target.first.orNull(RunOptions.RELEASE), "").strip(),
                target.first.get(RunOptions.REVERT),
                allowed.undo());
    }

    Precedence precedence() {
        return precedence;
    }

    /** Whether the records show this definition applied to this very table. */
    boolean isApplied(List<Row> records, TableDescription live) {
        return DefinitionRecord.latest(spec.name(), records).stream()
                .anyMatch(each -> each.shows(candidate.fingerprint(), TableAdmin.identity(live)));
    }

    /** Takes in a look at the table. */
    void saw(@Nullable TableDescription live, boolean changesKey) {
        CreateTableRequest declared = spec.table();
        newKey = changesKey
                ? IndexText.tableKey(
                        declared.keySchema(), Keys.indexes(declared).values(), declared.attributeDefinitions())
                : "";
        known = live == null || !TableAdmin.isStaying(live)
                ? known.beside("", "")
                : known.beside(
                        TableAdmin.identity(live),
                        IndexText.tableKey(live.keySchema(), Keys.indexes(live).values(), live.attributeDefinitions()));
    }

    void takeIn(Optional<List<Row>> records) {
        records.ifPresent(rows -> {
            List<DefinitionRecord> all = new ArrayList<>(DefinitionRecord.latest(spec.name(), rows));
            boolean onEmulator = target.calls.destination().isEmulator();
            if (!onEmulator && TableHistory.needsEarlier(all, candidate.fingerprint())) {
                all.addAll(target.definitions.earlier(spec.name()));
            }
            known = new TableHistory(all, known.tableId(), known.liveKey());
            precedence = onEmulator ? Precedence.FILES_WIN : Precedence.of(candidate, known, newKey);
        });
    }

    boolean isEmpty() {
        return known.records().isEmpty();
    }

    private Optional<DefinitionEntry> entry(@Nullable List<String> steps) {
        return target.definitions.isKept() ? DefinitionEntry.of(candidate, known, precedence, steps) : Optional.empty();
    }

    boolean lacksEntry(@Nullable List<String> steps) {
        return entry(steps).isPresent();
    }

    /** Records the definition before its first step, so that an older instance which sees the step's effect also finds the record. */
    void recordBeforeSteps() {
        record(null, true);
    }

    /**
     * Records the release and what it has done.
     *
     * @param steps those that were taken, if the definition is in place; otherwise null
     */
    void recordAfterSteps(@Nullable List<String> steps) {
        record(steps, false);
    }

    private void record(@Nullable List<String> steps, boolean beforeSteps) {
        List<String> unrecorded = steps;
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            Optional<DefinitionEntry> entry = entry(unrecorded);
            if (entry.isEmpty()) {
                return;
            }
            Optional<TableHistory> written = target.definitions.write(entry.get(), known);
            if (written.isPresent()) {
                known = written.get();
                return;
            }
            takeIn(target.recordsOf(spec.name()));
            if (!beforeSteps && !known.isLatest(candidate.fingerprint())) {
                precedence = precedence.overtaken();
            }
            if (steps != null && known.isRecorded(candidate)) {
                unrecorded = List.of();
            }
        }
        throw new DynatusException(
                "Other instances keep recording other definitions of this table. Stop those, and start again.");
    }
}
