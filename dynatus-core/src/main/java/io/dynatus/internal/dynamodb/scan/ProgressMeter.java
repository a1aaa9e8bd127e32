package io.dynatus.internal.dynamodb.scan;

import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Reminder;
import io.dynatus.internal.dynamodb.call.Time;
import io.dynatus.internal.report.Report;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the items of one pass, for the log and the report. */
public final class ProgressMeter {
    private static final Logger LOG = LoggerFactory.getLogger(ProgressMeter.class);

    private final String pass;
    private final int number;
    private final OptionalLong total;
    private final Time time;
    private final long start;
    private final Reminder reminder;
    private final @Nullable Consumer<SyncReport.Progress> report;
    private final Tally sums = new Tally();
    private long earlier;

    /** With nowhere to report to, it keeps out of the log too. */
    public ProgressMeter(String pass, Time time, @Nullable Consumer<SyncReport.Progress> report) {
        this(pass, 0, OptionalLong.empty(), time, report);
    }

    /** For a backfill's pass with this number, over about so many items. */
    public ProgressMeter(
            String pass, int number, OptionalLong total, Time time, @Nullable Consumer<SyncReport.Progress> report) {
        this.pass = pass;
        this.number = number;
        this.total = total;
        this.time = time;
        this.start = time.nanos();
        this.reminder = new Reminder(time);
        this.report = report;
    }

    synchronized void resume(Tally done) {
        earlier += done.get(Tally.ITEMS);
        add(done);
    }

    synchronized void add(Tally done) {
        sums.add(done);
        if (report != null) {
            report.accept(new Report.Pass(
                    pass,
                    sums.get(Tally.ITEMS),
                    rate(),
                    number,
                    sums.get(Tally.CHANGED),
                    sums.get(Tally.FAILED),
                    total));
            reminder.ifDue(taken ->
                    LOG.info("{}: {} items so far, {} a second ({})", pass, sums.get(Tally.ITEMS), rate(), taken));
        }
    }

    /** Those of all segments so far. */
    public synchronized Tally sums() {
        Tally copy = new Tally();
        copy.add(sums);
        return copy;
    }

    synchronized void end() {
        if (report != null) {
            LOG.info("{}: {} items, {} a second", pass, sums.get(Tally.ITEMS), rate());
        }
    }

    private long rate() {
        return (sums.get(Tally.ITEMS) - earlier)
                * 1000
                / Math.max(1, time.since(start).toMillis());
    }
}
