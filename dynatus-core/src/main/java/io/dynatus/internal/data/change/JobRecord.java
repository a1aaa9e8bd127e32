package io.dynatus.internal.data.change;

import io.dynatus.SyncReport;
import io.dynatus.internal.data.backfill.BackfillStopped;
import io.dynatus.internal.dynamodb.history.Condition;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.report.Report;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The row of a background change. Its worker and operators both write it, each time on the condition that its
 * {@code attempt} is still the one that they read.
 */
public record JobRecord(Row row) {
    static final String BACKGROUND = "background";
    static final String VERSION = "version";
    private static final String EARLIER_VERSIONS = "earlierVersions";
    private static final String ANY_VERSION = "anyVersion";
    private static final String EDITS = "edits";
    private static final String PAUSED = "paused";
    private static final String CAPACITY = "capacity";
    private static final String FIRST_PASS = "firstPass";
    private static final String TABLES = "backfills";
    private static final String PASS = "pass";
    private static final String RATE = "itemsPerSecond";
    private static final String ERROR = "error";
    private static final Duration SILENCE = Duration.ofSeconds(15);

    /** Those among the rows that are not applied. */
    public static List<JobRecord> unfinished(List<Row> rows) {
        return ChangeRecord.among(rows).stream()
                .filter(known -> !known.isApplied())
                .flatMap(known -> known.job().stream())
                .toList();
    }

    /** Hands a change to whichever instance has this version of it. */
    public static JobRecord register(ChangeRecord change, String version) {
        return new JobRecord(change.withoutFailure()
                .in(SyncReport.State.PENDING)
                .row()
                .without(List.of(ANY_VERSION))
                .with(BACKGROUND, true)
                .with(VERSION, version));
    }

    public ChangeRecord change() {
        return new ChangeRecord(row);
    }

    /** The condition on which the row that follows this one may be written. */
    public Condition isUnchanged() {
        return Condition.is(ChangeRecord.ATTEMPT, row.text(ChangeRecord.ATTEMPT));
    }

    /** For writing. */
    public Row revised() {
        return row.with(ChangeRecord.ATTEMPT, UUID.randomUUID().toString());
    }

    public boolean isPaused() {
        return row.flag(PAUSED);
    }

    public boolean hasFailed() {
        return change().state() == SyncReport.State.FAILED;
    }

    /** After a resume it is open to any version, so that a release that was rolled back can go on. */
    public boolean isFor(String version) {
        return row.flag(ANY_VERSION) || hasVersion(version);
    }

    public boolean hasVersion(String version) {
        return row.text(VERSION).equals(version);
    }

    /** A version that comes back must not use its old checkpoints, since another may have undone its work. */
    public String checkpointVersion() {
        return row.text(VERSION) + "." + count(EDITS);
    }

    /** Whether this version is an edit that the row has not seen. */
    public boolean isEditedBy(String version) {
        return !hasVersion(version) && !row.texts(EARLIER_VERSIONS).contains(version);
    }

    public boolean isRunnableBy(String version) {
        return !change().isApplied() && !row.isTooNew() && !isPaused() && !hasFailed() && isFor(version);
    }

    public OptionalInt capacity() {
        return row.number(CAPACITY).stream().mapToInt(Math::toIntExact).findFirst();
    }

    public int firstPass() {
        return Math.toIntExact(row.number(FIRST_PASS).orElse(1));
    }

    /** The physical names of the tables that it has begun on. */
    public List<String> tables() {
        return row.texts(TABLES);
    }

    public JobRecord editedTo(String version) {
        return new JobRecord(change().in(SyncReport.State.PENDING)
                .row()
                .without(List.of(ERROR, PASS, FIRST_PASS, ANY_VERSION))
                .with(EDITS, count(EDITS) + 1)
                .with(EARLIER_VERSIONS, adding(EARLIER_VERSIONS, row.text(VERSION)))
                .with(VERSION, version));
    }

    public JobRecord startedBy(String version) {
        JobRecord own = hasVersion(version) ? this : editedTo(version);
        return new JobRecord(own.change().in(SyncReport.State.STARTED).row().without(List.of(ANY_VERSION)));
    }

    public JobRecord on(String table) {
        return new JobRecord(row.with(TABLES, adding(TABLES, table)));
    }

    private List<String> adding(String list, String text) {
        return Stream.concat(row.texts(list).stream(), Stream.of(text))
                .distinct()
                .toList();
    }

    public JobRecord paused() {
        return new JobRecord(idle().with(PAUSED, true));
    }

    /** A failed change gets another try, and a paused one goes on. */
    public JobRecord retried() {
        return new JobRecord(
                (hasFailed() ? change().in(SyncReport.State.PENDING).row() : row).without(List.of(ERROR)));
    }

    public JobRecord resumed(OptionalInt capacity) {
        Row next = retried().row.with(PAUSED, false).with(ANY_VERSION, true);
        return new JobRecord(capacity.isPresent() ? next.with(CAPACITY, capacity.getAsInt()) : next);
    }

    /** The next try begins a new pass, and so comes by the items that failed. */
    public JobRecord stoppedBy(BackfillStopped stop) {
        JobRecord next = new JobRecord(
                change().because(String.valueOf(stop.getMessage())).row().with(FIRST_PASS, stop.pass() + 1));
        return stop.pauses() ? next.paused() : next.ended(SyncReport.State.FAILED);
    }

    public JobRecord failed(String error) {
        return new JobRecord(change().because(error).row()).ended(SyncReport.State.FAILED);
    }

    public JobRecord ended(SyncReport.State state) {
        return new JobRecord(new ChangeRecord(idle()).in(state).row());
    }

    private Row idle() {
        return row.with(RATE, 0);
    }

    public JobRecord with(SyncReport.Progress progress) {
        return new JobRecord(row.with(PASS, progress.pass())
                .with("passNumber", progress.passNumber())
                .with("read", progress.items())
                .with("changed", progress.changed())
                .with("failed", progress.failed())
                .with("total", progress.total().orElse(0))
                .with(RATE, progress.itemsPerSecond())
                .stamped());
    }

    public Optional<SyncReport.Progress> progress() {
        return row.find(PASS)
                .map(pass -> new Report.Pass(
                        pass,
                        count("read"),
                        isBeingWorkedOn() ? count(RATE) : 0,
                        Math.toIntExact(count("passNumber")),
                        count("changed"),
                        count("failed"),
                        row.number("total").stream().filter(total -> total > 0).findFirst()));
    }

    /** A worker writes the row each second. With none, the last rate would promise an end that does not come. */
    private boolean isBeingWorkedOn() {
        return row.time()
                .filter(written -> written.plus(SILENCE).isAfter(Instant.now()))
                .isPresent();
    }

    private long count(String name) {
        return row.number(name).orElse(0);
    }
}
