package io.dynatus.internal.dynamodb.scan;

import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Reminder;
import io.dynatus.internal.dynamodb.call.Time;
import io.dynatus.internal.report.Report;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the items of one pass, for the log and the report. */
public final class ProgressMeter {

    private static final Logger LOG = LoggerFactory.getLogger(ProgressMeter.class);

    private final String pass;
    private final Time time;
    private final long start;
    private final Reminder reminder;
    private final @Nullable Consumer<SyncReport.Progress> report;
    private long earlier;
    private long items;

    /** With nowhere to report to, it keeps out of the log too. */
    public ProgressMeter(String pass, Time time, @Nullable Consumer<SyncReport.Progress> report) {
        this.pass = pass;
        this.time = time;
        this.start = time.nanos();
        this.reminder = new Reminder(time);
        this.report = report;
    }

    synchronized void resume(long done) {
        earlier += done;
        add(0);
    }

    synchronized void add(long done) {
        items += done;
        if (report != null) {
            report.accept(new Report.Pass(pass, earlier + items, rate()));
            reminder.ifDue(
                    taken -> LOG.info("{}: {} items so far, {} a second ({})", pass, earlier + items, rate(), taken));
        }
    }

    synchronized void end() {
        if (report != null) {
            LOG.info("{}: {} items, {} a second", pass, earlier + items, rate());
        }
    }

    private long rate() {
        return items * 1000 / Math.max(1, time.since(start).toMillis());
    }
}
