package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "pause",
        description = "Pause a background change, on whichever instance runs it, until you resume it.",
        footer = "  dynatus pause add-plan --profile=prod")
final class PauseCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "ID", description = "The id of the data change, as dynatus status shows it.")
    String id = "";

    PauseCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) {
        try (Connection connection = connect(project);
                Dynatus dynatus = project.baseBuilder(connection.client)
                        .application(application(project))
                        .build()) {
            printWriteTarget(connection, project.settings.get("table-prefix").orElse(""));
            context.await(dynatus.pause(id));
            print(CommandResult.of(
                    List.of("The change " + id + " is paused. An instance that runs it stops within 5 seconds."),
                    new TreeMap<>(Map.<String, Object>of("id", id, "paused", true))));
            return 0;
        }
    }
}
