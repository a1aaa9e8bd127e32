package io.dynatus.internal.tables.history;

import io.dynatus.SyncHistory;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.document.Order;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.report.HistoryReport;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One definition of one table, as an application had it. Each application's latest is among the records that a start
 * reads. The earlier ones are kept apart, so that those do not grow with time.
 */
public record DefinitionRecord(Row row) {
    static final String EARLIER = "definitions";
    static final String REVISION = "revision";
    private static final String PREFIX = "table#";
    private static final String RELEASE = "release";
    private static final String RELEASES = "releases";
    private static final String ANSWERS = "answers";
    private static final String KEYS = "keys";
    private static final String TABLE_ID = "tableId";
    private static final String SORTS_LAST = "~";
    private static final int MOST_RELEASES = 25;
    private static final int MOST_STEPS = 50;
    private static final int LONGEST_STEP = 300;

    public static List<DefinitionRecord> latest(List<Row> records) {
        return beginningWith(PREFIX, records);
    }

    public static List<DefinitionRecord> latest(String table, List<Row> records) {
        return beginningWith(latestPrefix(table), records);
    }

    private static List<DefinitionRecord> beginningWith(String prefix, List<Row> records) {
        return records.stream()
                .filter(row -> row.text(Row.SORT).startsWith(prefix))
                .map(DefinitionRecord::new)
                .toList();
    }

    /**
     * A definition whose steps are about to be taken.
     *
     * @param sequence orders the definitions of one table
     * @param returned whether it comes back after another, and so may delete nothing
     * @param previous the application's record that it replaces
     */
    static DefinitionRecord begun(
            Candidate candidate, long sequence, boolean returned, @Nullable DefinitionRecord previous) {
        Row row = Row.of(History.RECORDS, latestPrefix(candidate.table()) + candidate.application())
                .with("table", candidate.table())
                .with("fingerprint", candidate.fingerprint())
                .with("application", candidate.application())
                .with(RELEASE, sortedAfter(previous, candidate.release()))
                .with("sequence", sequence)
                .with("returned", returned)
                .with("state", "started");
        if (previous != null) {
            row = row.with(KEYS, previous.row.texts(KEYS));
            if (previous.fingerprint().equals(candidate.fingerprint())) {
                row = row.with(RELEASES, previous.releases()).with(ANSWERS, previous.answers());
            }
        }
        return new DefinitionRecord(row.stamped());
    }

    /** Dynatus 0.2.0 sorts these names, and an instance of it must not take itself for later than this record. */
    private static String sortedAfter(@Nullable DefinitionRecord previous, String release) {
        return release.isEmpty() || previous == null || Order.compare(release, previous.row.text(RELEASE)) > 0
                ? release
                : SORTS_LAST + release;
    }

    /** With a start's release, the answers that it has used up, and the key that it has found on the table. */
    DefinitionRecord startedBy(String release, List<String> answers, String liveKey) {
        List<String> releases = union(releases(), List.of(release));
        return new DefinitionRecord((release().isEmpty() ? row.with(RELEASE, release) : row)
                .with(RELEASES, releases.subList(Math.max(0, releases.size() - MOST_RELEASES), releases.size()))
                .with(ANSWERS, union(answers(), answers))
                .with(KEYS, union(row.texts(KEYS), List.of(liveKey))));
    }

    private static List<String> union(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream())
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
    }

    DefinitionRecord on(String tableId) {
        return new DefinitionRecord(row.with(TABLE_ID, tableId));
    }

    DefinitionRecord applied(String tableId, List<String> steps) {
        return new DefinitionRecord(on(tableId)
                .row
                .with("state", "applied")
                .with(
                        "steps",
                        steps.stream()
                                .limit(MOST_STEPS)
                                .map(step -> step.length() > LONGEST_STEP ? step.substring(0, LONGEST_STEP) : step)
                                .toList()));
    }

    /** Each write has a revision of its own, on which the next one's condition rests. */
    DefinitionRecord revised() {
        return new DefinitionRecord(row.with(REVISION, UUID.randomUUID().toString()));
    }

    /** Its row once it is no longer the latest. */
    Row earlier() {
        return row.with(Row.PARTITION, EARLIER)
                .with(Row.SORT, table() + "#" + fingerprint() + "#" + row.text(REVISION));
    }

    public static String latestPrefix(String table) {
        return PREFIX + table + "#";
    }

    boolean isApplicationsLatest() {
        return row.text(Row.PARTITION).equals(History.RECORDS);
    }

    public String table() {
        return row.text("table");
    }

    public String fingerprint() {
        return row.text("fingerprint");
    }

    String application() {
        return row.text("application");
    }

    /** Empty if unknown. */
    private String release() {
        return row.text(RELEASE).replaceFirst("^" + SORTS_LAST, "");
    }

    List<String> releases() {
        return row.item().containsKey(RELEASES) ? row.texts(RELEASES) : union(List.of(), List.of(release()));
    }

    /** The uses of {@code undo} and {@code revert} that this definition has had. */
    List<String> answers() {
        return row.texts(ANSWERS);
    }

    List<String> steps() {
        return row.texts("steps");
    }

    long sequence() {
        return row.number("sequence").orElse(0);
    }

    boolean hasReturned() {
        return row.flag("returned");
    }

    boolean isApplied() {
        return row.text("state").equals("applied");
    }

    /** Whether it is not of an earlier table of the name. A missing table has the empty id. */
    boolean isOf(String tableId) {
        return !tableId.isEmpty()
                && (row.text(TABLE_ID).isEmpty() || row.text(TABLE_ID).equals(tableId));
    }

    /** The rows of 0.2.0 tell of a key only in the step that changed it. */
    boolean knowsKey(String key) {
        return row.texts(KEYS).contains(key)
                || steps().stream().anyMatch(step -> step.contains("key: " + key + " -> "));
    }

    public boolean hasCreated(String tableId) {
        return row.text(TABLE_ID).equals(tableId)
                && steps().stream().anyMatch(step -> step.startsWith(Step.CREATE_TABLE));
    }

    public boolean shows(String fingerprint, String tableId) {
        return isApplied()
                && !row.isTooNew()
                && fingerprint().equals(fingerprint)
                && row.text(TABLE_ID).equals(tableId);
    }

    public SyncHistory.Definition line(String target) {
        return new HistoryReport.Line(
                table(),
                target,
                fingerprint(),
                isApplied(),
                row.find(TABLE_ID).filter(id -> isApplied()),
                steps(),
                Optional.of(application()).filter(name -> !name.isEmpty()),
                Optional.of(release()).filter(name -> !name.isEmpty()),
                releases(),
                row.find("host"),
                row.time());
    }

    /** Who recorded it and when, for a message. */
    String origin() {
        return (release().isEmpty() ? "an unnamed release" : "release " + release())
                + (application().isEmpty() ? "" : " of " + application()) + ", " + row.text("time");
    }
}
