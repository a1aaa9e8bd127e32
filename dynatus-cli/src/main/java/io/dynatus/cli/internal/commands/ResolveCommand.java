package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.Pipeline;
import io.dynatus.Resolution;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.output.Markdown;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "resolve",
        description =
                "Mark an interrupted or failed data change as applied or to be retried, or accept an edit of an applied change file.",
        footer = "  dynatus resolve add-plan retry --profile=prod")
final class ResolveCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "ID", description = "The id of the data change, as dynatus status shows it.")
    String id = "";

    @Parameters(
            index = "1",
            paramLabel = "RESOLUTION",
            description = "'applied' if its work is complete, or 'retry' to run it again.")
    Resolution resolution = Resolution.RETRY;

    ResolveCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) {
        try (Connection connection = connect(project);
                Pipeline pipeline = builder(project, connection).buildPipeline()) {
            printWriteTarget(connection, project.settings.get("table-prefix").orElse(""));
            context.await(pipeline.resolveRecorded(id, resolution));
            print(CommandResult.of(
                    List.of("The change " + id
                            + (resolution == Resolution.APPLIED
                                    ? " is now recorded as applied."
                                    : " runs again at the application's next start.")),
                    new TreeMap<>(Map.of("id", id, "resolution", Markdown.kebabCase(resolution)))));
            return 0;
        }
    }

    /** Accepting an edit takes the file, and so its table. Anything else needs only the history. */
    private Dynatus.Builder builder(Project project, Connection connection) {
        if (resolution == Resolution.APPLIED && project.changes.hasFiles() && project.hasAllTables()) {
            return project.changes
                    .addFiles(project.builder(connection.client, List.of()), false)
                    .application(application(project));
        }
        return project.baseBuilder(connection.client).changeLocations();
    }
}
