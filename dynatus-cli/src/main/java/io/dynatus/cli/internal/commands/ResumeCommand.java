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
        description = "Let a paused or failed background change go on.",
        footer = "  dynatus resume add-plan --capacity=200 --profile=prod")
final class ResumeCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "ID", description = "The change.")
    String id = "";

    @Option(
            names = "--capacity",
            paramLabel = "UNITS",
            description = "Read and write units a second from now on. 0 is no limit.")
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
                    List.of("The change " + id + " may go on" + rate + ". A running instance that has it takes it up."),
                    json));
            return 0;
        }
    }
}
