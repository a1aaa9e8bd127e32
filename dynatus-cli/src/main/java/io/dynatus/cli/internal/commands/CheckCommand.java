package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.Pipeline;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.project.Project;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Check that the definitions and change files are valid. Does not connect to DynamoDB.",
        footer = "  dynatus check src/main/resources/dynamo/users.json")
final class CheckCommand extends BaseCommand {
    @Parameters(paramLabel = "LOCATION", description = LOCATIONS)
    List<String> locations = new ArrayList<>();

    CheckCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) {
        Dynatus.Builder builder = project.builder(project.offlineClient(), locations);
        boolean withFiles = project.changes.includesFiles(locations);
        if (locations.isEmpty()) {
            project.withSeeds(builder);
        } else if (withFiles) {
            project.changes.addFiles(builder, false);
        }
        try (Pipeline pipeline = (withFiles
                        ? project.changes.inOrderWithClasses(builder, List.of())
                        : builder.changeLocations())
                .buildPipeline()) {
            SyncReport report = pipeline.check();
            List<String> lines = new ArrayList<>();
            for (SyncReport.Table table : report.migrated()) {
                lines.add(table.table() + " (" + table.source() + ")");
                table.warnings().forEach(warning -> lines.add("  ! " + warning));
            }
            lines.add(report.reason()
                    .orElse("The definitions" + (withFiles ? " and change files" : "") + " are valid. Tables: "
                            + report.count() + "."));
            report.error().ifPresent(error -> lines.addAll(error.lines().toList()));
            Map<String, Object> json = new LinkedHashMap<>(Map.of("valid", report.exitCode() == 0));
            json.putAll(report.toMap());
            // Nothing was compared with DynamoDB.
            json.keySet().removeAll(List.of("sync", "mode", "changes"));
            List<String> notes = new ArrayList<>(project.notesOnSkippedSettings());
            notes.addAll(project.changes.notes(locations));
            print(CommandResult.of(lines, json), notes);
            return report.exitCode();
        }
    }
}
