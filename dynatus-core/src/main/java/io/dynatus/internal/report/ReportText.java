package io.dynatus.internal.report;

import io.dynatus.Mode;
import io.dynatus.SyncReport;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.planning.plan.Effect;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The report as a person reviews it: {@code +} adds, {@code ~} changes, {@code -} removes. */
final class ReportText {

    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private ReportText() {}

    static String of(SyncReport report) {
        List<String> lines = new ArrayList<>();
        long matching = report.migrated().stream().filter(ReportText::matches).count();
        long changed = report.migrated().stream()
                .filter(table -> table.action() != SyncReport.Action.NOOP
                        && table.steps().stream().anyMatch(step -> step.status() == SyncReport.Status.DONE))
                .count();
        lines.add("Dynatus " + Spelling.word(report.mode()) + ": " + matching + " of " + report.count()
                + " tables were up to date."
                + (report.mode() == Mode.APPLY ? " Tables changed: " + changed + "." : ""));
        for (SyncReport.Table table : report.migrated()) {
            if (!matches(table) || !table.steps().isEmpty() || !table.warnings().isEmpty()) {
                table(table, lines);
            }
        }
        for (SyncReport.DataChange change : report.changes()) {
            if (change.state() != SyncReport.State.APPLIED) {
                lines.add("+ change " + change.id() + " (order " + change.order() + ") ["
                        + (change.paused() ? "paused" : Spelling.word(change.state())) + "]"
                        + (change.background()
                                ? " in the background"
                                        + change.error()
                                                .map(error -> ": " + error)
                                                .orElse("")
                                : ""));
                change.steps().forEach(step -> lines.add(step(step)));
            }
        }
        report.warnings().forEach(warning -> lines.add("! " + warning));
        Optional<String> totals = PlanTotals.of(report);
        if (totals.isEmpty() || report.exitCode() != 0) {
            report.reason().ifPresent(lines::add);
        }
        if (report.failed()) {
            report.error().ifPresent(error -> lines.addAll(error.lines().toList()));
        }
        totals.ifPresent(lines::add);
        return lines.stream().map(ReportText::inert).collect(Collectors.joining("\n"));
    }

    /** A name from a file can neither steer a terminal nor forge a line. */
    private static String inert(String line) {
        return CONTROL.matcher(line)
                .replaceAll(found ->
                        String.format(Locale.ROOT, "\\\\u%04x", found.group().codePointAt(0)));
    }

    private static boolean matches(SyncReport.Table table) {
        return table.action() == SyncReport.Action.NOOP && table.status() == SyncReport.Status.DONE;
    }

    private static void table(SyncReport.Table table, List<String> lines) {
        String target = ReportMap.named(table.target()).map(id -> " on " + id).orElse("");
        lines.add(table.table() + target + " (" + table.source() + "): " + Spelling.word(table.action()));
        for (SyncReport.Step step : table.steps()) {
            lines.add(step(step));
            Report.details(step).forEach(detail -> lines.add("      " + detail));
        }
        ((Report.TableLine) table).notes().forEach(warning -> lines.add("  ! " + warning));
    }

    private static String step(SyncReport.Step step) {
        return "  " + sign(((Report.StepLine) step).effect()) + " " + step.description()
                + (step.destructive() ? " [DESTRUCTIVE]" : "")
                + (step.status() == SyncReport.Status.PLANNED ? "" : " [" + Spelling.word(step.status()) + "]")
                + step.reason().map(reason -> " " + reason).orElse("");
    }

    private static char sign(Effect effect) {
        return switch (effect) {
            case ADDS -> '+';
            case CHANGES -> '~';
            case REMOVES -> '-';
        };
    }
}
