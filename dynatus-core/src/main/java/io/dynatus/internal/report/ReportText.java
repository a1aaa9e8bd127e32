package io.dynatus.internal.report;

import io.dynatus.SyncReport;
import io.dynatus.internal.plan.Effect;
import java.util.ArrayList;
import java.util.List;

/** The report as a person reviews it: {@code +} adds, {@code ~} changes, {@code -} removes. */
final class ReportText {

    private ReportText() {}

    static String of(SyncReport report) {
        List<String> lines = new ArrayList<>();
        long matching = report.migrated().stream().filter(ReportText::matches).count();
        lines.add("Dynatus " + Report.word(report.mode()) + ": " + matching + " of " + report.count()
                + " tables were up to date.");
        for (SyncReport.Table table : report.migrated()) {
            if (!matches(table) || !table.steps().isEmpty() || !table.warnings().isEmpty()) {
                table(table, lines);
            }
        }
        for (SyncReport.DataChange change : report.changes()) {
            if (change.state() != SyncReport.State.APPLIED) {
                lines.add("+ change " + change.id() + " (order " + change.order() + ") [" + Report.word(change.state())
                        + "]");
            }
        }
        report.warnings().forEach(warning -> lines.add("! " + warning));
        report.reason().ifPresent(lines::add);
        if (report.failed()) {
            report.error().ifPresent(lines::add);
        }
        return String.join("\n", lines);
    }

    private static boolean matches(SyncReport.Table table) {
        return table.action() == SyncReport.Action.NOOP && table.status() == SyncReport.Status.DONE;
    }

    private static void table(SyncReport.Table table, List<String> lines) {
        String target = ReportMap.named(table.target()).map(id -> " on " + id).orElse("");
        lines.add(table.table() + target + " (" + table.source() + "): " + Report.word(table.action()));
        for (SyncReport.Step step : table.steps()) {
            lines.add("  " + sign(((Report.StepLine) step).effect()) + " " + step.description()
                    + (step.destructive() ? " [DESTRUCTIVE]" : "")
                    + (step.status() == SyncReport.Status.PLANNED ? "" : " [" + Report.word(step.status()) + "]")
                    + step.reason().map(reason -> " " + reason).orElse(""));
        }
        ((Report.TableLine) table).notes().forEach(warning -> lines.add("  ! " + warning));
    }

    private static char sign(Effect effect) {
        return switch (effect) {
            case ADDS -> '+';
            case CHANGES -> '~';
            case REMOVES -> '-';
        };
    }
}
