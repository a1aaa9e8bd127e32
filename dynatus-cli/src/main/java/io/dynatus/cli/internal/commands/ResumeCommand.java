package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "resume",
        description = "Resume a paused or failed background change.",
        footer = "  dynatus resume add-plan --capacity=200 --profile=prod")
final class ResumeCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "ID", description = "The id of the data change, as dynatus status shows it.")
    String id = "";

    @Option(
            names = "--capacity",
            paramLabel = "UNITS",
            description =
                    "Read and write capacity units per second that the change may use from now on. 0 means no limit.")
    @Nullable
    Integer capacity;

    ResumeCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) {
        try (Connection connection = connect(project);
                Dynatus dynatus = project.baseBuilder(connection.client)
                        .application(application(project))
                        .build()) {
            printWriteTarget(connection, project.settings.get("table-prefix").orElse(""));
            context.await(capacity == null ? dynatus.resume(id) : dynatus.resume(id, capacity));
            Map<String, Object> json = new TreeMap<>(Map.of("id", id, "paused", false));
            String rate = "";
            if (capacity != null) {
                json.put("capacity", capacity);
                rate = capacity == 0 ? " with no limit" : " at " + capacity + " units a second";
            }
            print(CommandResult.of(
                    List.of(
                            "The change " + id + " is resumed" + rate
                                    + ". A running instance of the application that contains this change will continue it, and so will dynatus apply."),
                    json));
            return 0;
        }
    }
}
