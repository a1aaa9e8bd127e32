package io.dynatus.internal.run.frontend;

import io.dynatus.SyncReport;
import io.dynatus.internal.report.PlanTotals;
import io.dynatus.internal.report.Report;
import java.util.List;
import java.util.Optional;

/** The parts of a report's text that a front end lays out itself. */
public final class PlanText {
    private PlanText() {}

    /** The last line of {@link SyncReport#toText()}, if that is a plan's totals. */
    public static Optional<String> totals(SyncReport report) {
        return PlanTotals.of(report);
    }

    /** What a step sets beyond its description, a line each. */
    public static List<String> details(SyncReport.Step step) {
        return Report.details(step);
    }
}
