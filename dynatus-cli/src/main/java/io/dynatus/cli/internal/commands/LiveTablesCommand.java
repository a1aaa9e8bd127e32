package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that compares the definitions with the live tables. */
abstract class LiveTablesCommand extends BaseCommand {
    static final String LEFT_OUT = " and seeds were neither checked nor run: the application does that when it starts.";

    @Parameters(paramLabel = "LOCATION", description = LOCATIONS)
    List<String> locations = new ArrayList<>();

    @Option(
            names = "--change-packages",
            split = ",",
            paramLabel = "PACKAGE",
            description =
                    "Also include the seeds, and the @Change classes in these packages. The classes must not need Spring.")
    List<String> changePackages = new ArrayList<>();

    LiveTablesCommand(CommandContext context) {
        super(context);
    }

    final Dynatus.Builder builder(Project project, Connection connection) {
        Dynatus.Builder builder = connection
                .withKeys(project.builder(connection.client, locations))
                .application(application(project));
        if (!changePackages.isEmpty()) {
            project.withSeeds(builder).changePackages(changePackages.toArray(String[]::new));
        } else if (includesFiles(project)) {
            project.changes.addFiles(builder, false);
        }
        return includesFiles(project)
                ? project.changes.inOrderWithClasses(builder, changePackages)
                : builder.changeLocations();
    }

    /** A class must not run ahead of a file either, so classes bring the files along. */
    private boolean includesFiles(Project project) {
        return changePackages.isEmpty() ? project.changes.includesFiles(locations) : project.changes.hasFiles();
    }

    /** Says which data changes the result covers. */
    List<String> notesOnChanges(Project project, SyncReport report) {
        if (!changePackages.isEmpty()) {
            return List.of("Only " + (includesFiles(project) ? "the change files and " : "") + "the data changes in "
                    + String.join(", ", changePackages) + " were looked at.");
        }
        List<String> notes = new ArrayList<>(project.changes.notes(locations));
        notes.add((includesFiles(project) ? "Change classes" : "Data changes") + LEFT_OUT);
        return notes;
    }

    final List<String> notes(Project project, SyncReport report) {
        List<String> notes = new ArrayList<>(project.notesOnSkippedSettings());
        if (report.migrated().stream().anyMatch(table -> table.action() == SyncReport.Action.RECREATE)) {
            notes.add(
                    "The command line copies items unchanged. If the application has an ItemMapper, let the application make the copy.");
        }
        notes.addAll(notesOnChanges(project, report));
        List<String> skipped = withSkippedSteps(report);
        if (!skipped.isEmpty()) {
            notes.add("These tables have skipped steps, so they do not fully match their definitions: "
                    + String.join(", ", skipped) + ".");
        }
        return notes;
    }

    /** A table that only lacks what the endpoint does not support has no action, and counts as up to date. */
    static List<String> withSkippedSteps(SyncReport report) {
        return report.migrated().stream()
                .filter(table -> table.action() != SyncReport.Action.NOOP
                        && table.steps().stream().anyMatch(step -> step.status() == SyncReport.Status.SKIPPED))
                .map(SyncReport.Table::table)
                .toList();
    }
}
