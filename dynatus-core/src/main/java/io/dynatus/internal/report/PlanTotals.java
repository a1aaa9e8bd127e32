package io.dynatus.internal.report;

import io.dynatus.Mode;
import io.dynatus.SyncReport;
import io.dynatus.internal.planning.plan.Step;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The last line of a plan. A table that is replaced counts as one to destroy and one to create. */
public final class PlanTotals {

    private PlanTotals() {}

    /** Empty unless the report is of a plan that had something to look at, and got to its end. */
    public static Optional<String> of(SyncReport report) {
        if (report.mode() != Mode.PLAN
                || report.failed()
                || report.running()
                || report.count() + report.changes().size() == 0) {
            return Optional.empty();
        }
        List<List<Report.StepLine>> tables = report.migrated().stream()
                .filter(table -> table.error().isEmpty())
                .map(table -> table.steps().stream()
                        .filter(step -> step.status() != SyncReport.Status.SKIPPED)
                        .map(Report.StepLine.class::cast)
                        .toList())
                .toList();
        long create = count(tables, PlanTotals::creates);
        long change = count(
                tables.stream()
                        .filter(steps -> steps.stream().noneMatch(PlanTotals::creates))
                        .toList(),
                step -> !step.key().equals(TableState.SEED));
        long destroy = count(tables, PlanTotals::deletesTable);
        long indexes = tables.stream()
                .flatMap(List::stream)
                .filter(step -> step.destructive() && !deletesTable(step))
                .count();
        long changes = report.changes().stream()
                .filter(each -> each.state() != SyncReport.State.APPLIED)
                .count();
        return Optional.of("Plan: " + create + (create == 1 ? " table" : " tables") + " to create, " + change
                + " to change, " + destroy + " to destroy."
                + unlessZero("Indexes to delete", indexes)
                + unlessZero("Data changes", changes)
                + unlessZero("Seeds to load", count(tables, step -> step.key().equals(TableState.SEED)))
                + unlessZero("Blocked tables", report.count() - tables.size()));
    }

    private static boolean creates(Report.StepLine step) {
        return step.key().equals(Step.CREATE_TABLE) || (step.key().equals(Step.COPY) && step.destructive());
    }

    private static boolean deletesTable(Report.StepLine step) {
        return step.destructive()
                && (step.key().equals(Step.DELETE_TABLE) || step.key().equals(Step.COPY));
    }

    private static long count(List<List<Report.StepLine>> tables, Predicate<Report.StepLine> wanted) {
        return tables.stream().filter(steps -> steps.stream().anyMatch(wanted)).count();
    }

    private static String unlessZero(String what, long count) {
        return count == 0 ? "" : " " + what + ": " + count + ".";
    }
}
