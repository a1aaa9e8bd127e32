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
        description = "Read and check the definitions. It makes no call.",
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
        try (Pipeline pipeline = (locations.isEmpty() ? project.withSeeds(builder) : builder).buildPipeline()) {
            SyncReport report = pipeline.check();
            List<String> lines = new ArrayList<>();
            for (SyncReport.Table table : report.migrated()) {
                lines.add(table.table() + " (" + table.source() + ")");
                table.warnings().forEach(warning -> lines.add("  ! " + warning));
            }
            lines.add(report.reason().orElse("The definitions are valid. Tables: " + report.count() + "."));
            report.error().ifPresent(error -> lines.addAll(error.lines().toList()));
            Map<String, Object> json = new LinkedHashMap<>(Map.of("valid", report.exitCode() == 0));
            json.putAll(report.toMap());
            // Nothing was compared with DynamoDB.
            json.keySet().removeAll(List.of("sync", "mode", "changes"));
            print(CommandResult.of(lines, json), project.notesOnSkippedSettings());
            return report.exitCode();
        }
    }
}
