package io.dynatus.cli.internal.output;

import io.dynatus.SyncReport;
import io.dynatus.internal.run.frontend.PlanText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A report as a comment on a pull request. Whatever comes from a file is in a code span, where nothing links or notifies. */
public final class Markdown {
    private static final Pattern BACKTICKS = Pattern.compile("`+");

    private Markdown() {}

    static String code(String text) {
        int longest = BACKTICKS
                .matcher(text)
                .results()
                .mapToInt(run -> run.group().length())
                .max()
                .orElse(0);
        String fence = "`".repeat(longest + 1);
        String padding = longest > 0 || text.isEmpty() ? " " : "";
        return fence + padding + Terminal.escapeControlCharacters(text) + padding + fence;
    }

    static List<String> of(SyncReport report) {
        long differing = report.migrated().stream()
                .filter(table -> table.action() != SyncReport.Action.NOOP)
                .count();
        List<String> lines = new ArrayList<>(List.of(
                "### Dynatus " + kebabCase(report.mode()),
                "",
                "Tables: " + report.count() + ". With changes: " + differing + "."));
        section(
                lines,
                "Destructive",
                Stream.concat(
                        steps(report, SyncReport.Step::destructive),
                        report.changes().stream()
                                .flatMap(change -> change.steps().stream()
                                        .filter(SyncReport.Step::destructive)
                                        .map(step -> code(change.id()) + ": " + code(step.description())))));
        section(
                lines,
                "Blocked",
                steps(report, step -> !step.destructive() && step.status() == SyncReport.Status.BLOCKED));
        section(
                lines,
                "Steps",
                steps(report, step -> !step.destructive() && step.status() != SyncReport.Status.BLOCKED));
        section(
                lines,
                "Data changes",
                report.changes().stream()
                        .filter(change -> change.state() != SyncReport.State.APPLIED)
                        .map(change -> code(change.id()) + " (" + ChangeText.state(change)
                                + (change.background() ? ", in the background" : "") + ")" + stepsOf(change)));
        section(
                lines,
                "Warnings",
                Stream.concat(
                        report.migrated().stream()
                                .flatMap(table -> table.warnings().stream()
                                        .map(warning -> code(table.table()) + ": " + code(warning))),
                        report.warnings().stream().map(Markdown::code)));
        if (report.exitCode() == 1) {
            boolean shown = steps(report, step -> step.status() == SyncReport.Status.BLOCKED)
                    .findAny()
                    .isPresent();
            section(
                    lines,
                    "Errors",
                    Stream.concat(
                                    report.reason().stream(),
                                    report.error().filter(error -> !shown).stream()
                                            .flatMap(String::lines))
                            .map(Markdown::code));
        }
        return lines;
    }

    private static Stream<String> steps(SyncReport report, Predicate<SyncReport.Step> wanted) {
        return report.migrated().stream()
                .flatMap(table -> table.steps().stream()
                        .filter(wanted)
                        .map(step -> code(table.table()) + ": " + code(step.description())
                                + (step.status() == SyncReport.Status.PLANNED
                                        ? ""
                                        : " (" + kebabCase(step.status()) + ")")
                                + PlanText.details(step).stream()
                                        .map(detail -> "\n  - " + code(detail))
                                        .collect(Collectors.joining())
                                + step.reason()
                                        .map(reason -> "\n  - " + code(reason))
                                        .orElse("")));
    }

    private static String stepsOf(SyncReport.DataChange change) {
        return change.steps().stream()
                .map(step -> "\n  - " + code(step.description()) + (step.destructive() ? " (**destructive**)" : ""))
                .collect(Collectors.joining());
    }

    private static void section(List<String> lines, String title, Stream<String> entries) {
        List<String> all = entries.map(entry -> "- " + entry).toList();
        if (!all.isEmpty()) {
            lines.addAll(List.of("", "**" + title + "**", ""));
            lines.addAll(all);
        }
    }

    public static String kebabCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
