package io.dynatus.internal.change;

import io.dynatus.Resolution;
import io.dynatus.SyncReport;
import io.dynatus.internal.history.Checkpoints;
import io.dynatus.internal.history.Condition;
import io.dynatus.internal.history.History;
import io.dynatus.internal.history.Lease;
import io.dynatus.internal.history.Row;
import io.dynatus.internal.report.Report;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** A change's row in the history. */
record ChangeRecord(Row row) {
    private static final String PREFIX = "change#";
    private static final String STATE = "state";
    private static final String ATTEMPT = "attempt";
    private static final int MOST_ERROR = 1_000;

    static final Condition NOT_APPLIED = Condition.isNot(STATE, Report.word(SyncReport.State.APPLIED));

    static Map<String, ChangeRecord> byId(List<Row> rows) {
        Map<String, ChangeRecord> records = new LinkedHashMap<>();
        rows.stream()
                .filter(row -> row.text(Row.SORT).startsWith(PREFIX))
                .map(ChangeRecord::new)
                .forEach(each -> records.put(each.id(), each));
        return records;
    }

    /** A pending record, for a new attempt. */
    static ChangeRecord of(ChangeSpec spec) {
        return new ChangeRecord(Row.of(History.RECORDS, PREFIX + spec.id())
                .with("id", spec.id())
                .with("order", spec.order())
                .with("author", spec.author())
                .with("target", spec.target().id())
                .with("transactional", spec.isTransactional())
                .with(ATTEMPT, UUID.randomUUID().toString())
                .with(STATE, Report.word(SyncReport.State.PENDING)));
    }

    ChangeRecord in(SyncReport.State state) {
        return new ChangeRecord(row.with(STATE, Report.word(state)).stamped());
    }

    ChangeRecord took(long millis) {
        return new ChangeRecord(row.with("durationMillis", millis));
    }

    ChangeRecord because(String error) {
        return new ChangeRecord(row.with(
                "error",
                error.codePoints()
                        .limit(MOST_ERROR)
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString()));
    }

    /** Marked as following an operator's verdict. */
    ChangeRecord resolved(Resolution resolution) {
        return new ChangeRecord(row.with("resolution", Report.word(resolution)));
    }

    /** How many retries a property has granted. */
    long retries() {
        return row.number("retries").orElse(0);
    }

    ChangeRecord afterRetries(long retries) {
        return retries == 0 ? this : new ChangeRecord(row.with("retries", retries));
    }

    ChangeRecord retried() {
        return afterRetries(retries() + 1).resolved(Resolution.RETRY);
    }

    /** Each retry has a key of its own, so that a property left behind cannot repeat a change at every restart. */
    String retryKey() {
        return retries() == 0 ? id() : id() + "." + (retries() + 1);
    }

    String remedy() {
        return "Check the data. If it is complete, start with dynatus.resolve." + id()
                + "=applied. If it is safe to run again, start with dynatus.resolve." + retryKey() + "=retry.";
    }

    Checkpoints checkpoints(Lease lease) {
        return new Checkpoints(lease, row.text(Row.SORT));
    }

    String id() {
        return row.text(Row.SORT).substring(PREFIX.length());
    }

    String order() {
        return row.text("order");
    }

    /** A state that this release does not know counts as failed, which is the cautious reading. */
    SyncReport.State state() {
        return Arrays.stream(SyncReport.State.values())
                .filter(state -> Report.word(state).equals(row.text(STATE)))
                .findFirst()
                .orElse(SyncReport.State.FAILED);
    }

    boolean isApplied() {
        return state() == SyncReport.State.APPLIED;
    }

    /** Whether the attempt may have left part of its work behind. */
    boolean isPartial() {
        return state() == SyncReport.State.STARTED
                || (state() == SyncReport.State.FAILED && !row.flag("transactional"));
    }

    Report.ChangeLine line(String target) {
        return new Report.ChangeLine(
                id(),
                target,
                order(),
                row.text("author"),
                state(),
                isApplied() ? time() : Optional.empty(),
                row.number("durationMillis"),
                row.find("host"),
                row.find("error"),
                Optional.empty());
    }

    private Optional<Instant> time() {
        try {
            return row.find("time").map(Instant::parse);
        } catch (DateTimeParseException editedByHand) {
            return Optional.empty();
        }
    }
}
