package io.dynatus.internal.data.change;

import io.dynatus.DynatusException;
import io.dynatus.Resolution;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.history.Checkpoints;
import io.dynatus.internal.dynamodb.history.Condition;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.document.Order;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.report.Report;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/** A change's row in the history. */
public record ChangeRecord(Row row) {
    private static final String PREFIX = "change#";
    private static final String NAMESAKE = "namesake#";
    private static final String CLASS = "class";
    private static final String RESOLUTION = "resolution";
    private static final String STATE = "state";
    static final String ATTEMPT = "attempt";
    private static final String EARLIER_ANSWERS = "earlierAnswers";
    private static final String CHECKSUMS = "checksums";
    private static final int MOST_ERROR = 1_000;

    static final Condition NOT_APPLIED = Condition.isNot(STATE, Spelling.word(SyncReport.State.APPLIED));

    static List<ChangeRecord> among(List<Row> rows) {
        return rows.stream()
                .filter(row -> row.text(Row.SORT).startsWith(PREFIX)
                        || row.text(Row.SORT).startsWith(NAMESAKE))
                .map(ChangeRecord::new)
                .toList();
    }

    /** The one row with this id, for those who do not have the change at hand. */
    static ChangeRecord only(History history, String id, Function<List<Row>, Deployment> here) {
        List<Row> rows = history.rows(History.RECORDS);
        List<ChangeRecord> all = among(rows);
        List<ChangeRecord> named =
                all.stream().filter(known -> known.id().equals(id)).toList();
        if (named.size() > 1) {
            List<ChangeRecord> own = named.stream()
                    .filter(known -> here.apply(rows).ownerOf(known.row(), false) == Deployment.Owner.THIS_SERVICE)
                    .toList();
            named = own.isEmpty() ? named : own;
        }
        if (named.isEmpty()) {
            throw new DynatusException(history.table() + " has no change " + id + ". Its ids are "
                    + all.stream().map(ChangeRecord::id).toList() + ".");
        }
        if (named.size() > 1 || named.get(0).row().isTooNew()) {
            throw new DynatusException("Several services, or a later release, recorded a change " + id
                    + ". Run this with the settings of the service that you mean, or resolve it there with dynatus.resolve."
                    + id + ".");
        }
        return named.get(0);
    }

    /** The line of a change that has no row, with what it would do. */
    public static Report.ChangeLine lineOf(ChangeSpec spec) {
        return of(spec, key(spec.id(), 0))
                .line(spec.target())
                .withSteps(spec.body().actions().stream()
                        .map(action -> Report.action(action.description(), action.losesValues()))
                        .toList());
    }

    /** The first service to use an id has the row that every release reads. The others are numbered from 1. */
    static Row key(String id, long number) {
        return Row.of(History.RECORDS, number == 0 ? PREFIX + id : NAMESAKE + number + "#" + id);
    }

    /** A pending record, for a new attempt. */
    static ChangeRecord of(ChangeSpec spec, Row key) {
        return new ChangeRecord(key.with("id", spec.id())
                        .with(CLASS, spec.origin())
                        .with("order", spec.order())
                        .with("author", spec.author())
                        .with("target", spec.target())
                        .with(JobRecord.BACKGROUND, spec.background())
                        .with("transactional", spec.body().isTransactional())
                        .with(ATTEMPT, UUID.randomUUID().toString())
                        .with(STATE, Spelling.word(SyncReport.State.PENDING)))
                .accepting(spec);
    }

    public ChangeRecord in(SyncReport.State state) {
        return new ChangeRecord(row.with(STATE, Spelling.word(state)).stamped());
    }

    ChangeRecord took(long millis) {
        return new ChangeRecord(row.with("durationMillis", millis));
    }

    public ChangeRecord because(String error) {
        return new ChangeRecord(row.with(
                "error",
                error.codePoints()
                        .limit(MOST_ERROR)
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString()));
    }

    /** Marked as resolved by an operator. */
    ChangeRecord resolved(Resolution resolution) {
        return new ChangeRecord(row.with(RESOLUTION, Spelling.word(resolution)));
    }

    ChangeRecord withoutFailure() {
        return new ChangeRecord(row.without(List.of("error", "durationMillis", JobRecord.VERSION))
                .with(ATTEMPT, UUID.randomUUID().toString()));
    }

    /** How many retries a property has granted. */
    long retries() {
        return row.number("retries").orElse(0);
    }

    /** With what must outlast the earlier attempt. */
    ChangeRecord after(ChangeRecord earlier) {
        return new ChangeRecord(earlier.row
                        .find(RESOLUTION)
                        .map(answer -> row.with(RESOLUTION, answer))
                        .orElse(row))
                .afterRetries(earlier.retries())
                .begunWith(earlier.row.texts(EARLIER_ANSWERS))
                .accepting(earlier.row.texts(CHECKSUMS));
    }

    /** With the baseline that an operator gave, which may cover changes that this build does not have yet. */
    ChangeRecord underBaseline(String order) {
        return order.isEmpty() ? this : new ChangeRecord(row.with("baseline", order));
    }

    boolean hasBaselineOver(String order) {
        return row.find("baseline")
                .filter(baseline -> Order.compare(order, baseline) <= 0)
                .isPresent();
    }

    boolean wasResolved() {
        return row.find(RESOLUTION).isPresent();
    }

    boolean hasOriginOf(ChangeSpec spec) {
        // Two services may well each have a file of one name.
        return row.text(CLASS).equals(spec.origin()) && !differsFrom(spec);
    }

    /** With this content of its file among those that count. The earlier ones stay, for instances that restart with them. */
    public ChangeRecord accepting(ChangeSpec spec) {
        return accepting(spec.body().checksum().stream().toList());
    }

    private ChangeRecord accepting(List<String> checksums) {
        return checksums.isEmpty()
                ? this
                : new ChangeRecord(row.with(
                        CHECKSUMS,
                        Stream.concat(checksums.stream(), row.texts(CHECKSUMS).stream())
                                .distinct()
                                .toList()));
    }

    boolean isOfFile() {
        return !row.texts(CHECKSUMS).isEmpty();
    }

    boolean differsFrom(ChangeSpec spec) {
        return isOfFile()
                && spec.body()
                        .checksum()
                        .filter(now -> !row.texts(CHECKSUMS).contains(now))
                        .isPresent();
    }

    String writer() {
        return row.text(CLASS) + (row.text("application").isEmpty() ? "" : " of " + row.text("application"));
    }

    /** Wholly or in part. */
    boolean hasRun() {
        return isApplied() || isPartial();
    }

    private ChangeRecord afterRetries(long retries) {
        return retries == 0 ? this : new ChangeRecord(row.with("retries", retries));
    }

    ChangeRecord retried() {
        return afterRetries(number(Resolution.RETRY)).resolved(Resolution.RETRY);
    }

    /** With the {@code resolve} properties that are set as its attempt begins, and so say nothing about it. */
    ChangeRecord begunWith(List<String> properties) {
        return properties.isEmpty() ? this : new ChangeRecord(row.with(EARLIER_ANSWERS, properties));
    }

    /** What follows {@code dynatus.resolve.} in the property that would answer for this attempt. */
    String key(Resolution resolution) {
        return numbered(id(), number(resolution));
    }

    static String numbered(String id, long number) {
        return number == 1 ? id : id + "." + number;
    }

    private long number(Resolution resolution) {
        long number = resolution == Resolution.RETRY ? retries() + 1 : 1;
        while (row.texts(EARLIER_ANSWERS).contains(numbered(id(), number) + "=" + Spelling.word(resolution))) {
            number++;
        }
        return number;
    }

    String property(Resolution resolution) {
        return "dynatus.resolve." + key(resolution) + "=" + Spelling.word(resolution);
    }

    String whyPartlyDone() {
        String what = state() == SyncReport.State.STARTED
                ? "was interrupted"
                : "failed and was not rolled back (" + row.text("error") + ")";
        return "The change " + id() + " " + what + " on " + row.text("host") + " at " + row.text("time")
                + ", and may be partly done. " + remedy();
    }

    String remedy() {
        return "Check the data. If it is complete, start with " + property(Resolution.APPLIED)
                + ". If it is safe to run again, start with " + property(Resolution.RETRY) + ".";
    }

    public Checkpoints checkpoints(Lease lease) {
        return new Checkpoints(lease, row.text(Row.SORT));
    }

    public String id() {
        return row.text(Row.SORT).startsWith(PREFIX) ? row.text(Row.SORT).substring(PREFIX.length()) : row.text("id");
    }

    String order() {
        return row.text("order");
    }

    /** A state that this release does not know counts as failed, which is the cautious reading. */
    public SyncReport.State state() {
        return Arrays.stream(SyncReport.State.values())
                .filter(state -> Spelling.word(state).equals(row.text(STATE)))
                .findFirst()
                .orElse(SyncReport.State.FAILED);
    }

    /** Present if it was registered as a background change. */
    public Optional<JobRecord> job() {
        return row.flag(JobRecord.BACKGROUND) && row.find(JobRecord.VERSION).isPresent()
                ? Optional.of(new JobRecord(row))
                : Optional.empty();
    }

    public boolean isApplied() {
        return state() == SyncReport.State.APPLIED;
    }

    /** Whether the attempt may have left part of its work behind. */
    boolean isPartial() {
        return state() == SyncReport.State.STARTED
                || (state() == SyncReport.State.FAILED && !row.flag("transactional"));
    }

    public Report.ChangeLine line(String target) {
        return new Report.ChangeLine(
                id(),
                target,
                order(),
                row.text("author"),
                state(),
                isApplied() ? row.time() : Optional.empty(),
                row.number("durationMillis"),
                row.find("host"),
                row.find("error"),
                job().flatMap(JobRecord::progress),
                row.flag(JobRecord.BACKGROUND),
                !isApplied() && job().filter(JobRecord::isPaused).isPresent(),
                List.of());
    }
}
