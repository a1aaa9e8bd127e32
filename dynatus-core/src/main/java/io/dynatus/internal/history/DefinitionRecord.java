package io.dynatus.internal.history;

import io.dynatus.SyncHistory;
import io.dynatus.internal.report.HistoryReport;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * One definition of one table, as an application had it. Each application's latest is among the records that a start
 * reads. The earlier ones are kept apart, so that those do not grow with time.
 */
public record DefinitionRecord(Row row) {
    static final String EARLIER = "definitions";
    static final String REVISION = "revision";
    private static final String PREFIX = "table#";
    private static final int MOST_STEPS = 50;
    private static final int LONGEST_STEP = 300;

    public static List<DefinitionRecord> latest(List<Row> records) {
        return records.stream()
                .filter(row -> row.text(Row.SORT).startsWith(PREFIX))
                .map(DefinitionRecord::new)
                .toList();
    }

    public static List<DefinitionRecord> latest(String table, List<Row> records) {
        String prefix = latestPrefix(table);
        return records.stream()
                .filter(row -> row.text(Row.SORT).startsWith(prefix))
                .map(DefinitionRecord::new)
                .toList();
    }

    /** A definition whose steps are about to be taken. The sequence orders the records of one table. */
    public static DefinitionRecord begun(
            String table, String fingerprint, String application, String release, long sequence) {
        return new DefinitionRecord(Row.of(History.RECORDS, latestPrefix(table) + application)
                .with("table", table)
                .with("fingerprint", fingerprint)
                .with("application", application)
                .with("release", release)
                .with("sequence", sequence)
                .with("state", "started")
                .with(REVISION, UUID.randomUUID().toString())
                .stamped());
    }

    public DefinitionRecord applied(String tableId, List<String> steps) {
        return new DefinitionRecord(row.with("state", "applied")
                .with("tableId", tableId)
                .with(
                        "steps",
                        steps.stream()
                                .limit(MOST_STEPS)
                                .map(step -> step.length() > LONGEST_STEP ? step.substring(0, LONGEST_STEP) : step)
                                .toList()));
    }

    /** Its row once it is no longer the latest. */
    Row earlier() {
        return row.with(Row.PARTITION, EARLIER)
                .with(Row.SORT, earlierPrefix(table(), fingerprint()) + row.text(REVISION));
    }

    public static String latestPrefix(String table) {
        return PREFIX + table + "#";
    }

    static String earlierPrefix(String table, String fingerprint) {
        return table + "#" + fingerprint + "#";
    }

    public String table() {
        return row.text("table");
    }

    public String fingerprint() {
        return row.text("fingerprint");
    }

    public String application() {
        return row.text("application");
    }

    /** Empty if unknown. */
    public String release() {
        return row.text("release");
    }

    public long sequence() {
        return row.number("sequence").orElse(0);
    }

    public boolean isApplied() {
        return row.text("state").equals("applied");
    }

    public boolean shows(String fingerprint, String tableId) {
        return isApplied()
                && !row.isTooNew()
                && fingerprint().equals(fingerprint)
                && row.text("tableId").equals(tableId);
    }

    public SyncHistory.Definition line(String target) {
        return new HistoryReport.Line(
                table(),
                target,
                fingerprint(),
                isApplied(),
                row.find("tableId"),
                row.texts("steps"),
                Optional.of(application()).filter(name -> !name.isEmpty()),
                Optional.of(release()).filter(name -> !name.isEmpty()),
                row.find("host"),
                row.time());
    }

    /** Who recorded it and when, for a message. */
    public String origin() {
        return (release().isEmpty() ? "an unknown release" : "release " + release())
                + (application().isEmpty() ? "" : " of " + application()) + ", " + row.text("time");
    }
}
