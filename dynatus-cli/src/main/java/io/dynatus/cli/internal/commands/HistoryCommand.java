package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.SyncHistory;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.output.ChangeText;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(
        name = "history",
        description = "List the table definitions and data changes that the history table records.",
        footer = "  dynatus history --profile=prod --format=json")
final class HistoryCommand extends BaseCommand {
    HistoryCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) {
        try (Connection connection = connect(project);
                Dynatus dynatus = project.baseBuilder(connection.client).build()) {
            SyncHistory history = context.await(dynatus.history());
            List<String> lines = new ArrayList<>();
            for (SyncHistory.Definition each : history.definitions()) {
                lines.add(words(
                        each.table(),
                        each.fingerprint() + (each.applied() ? " applied" : " started"),
                        Stream.of(each.time(), each.application(), each.release(), each.host())));
                each.steps().forEach(step -> lines.add("  " + step));
            }
            for (SyncReport.DataChange change : history.changes()) {
                lines.add(words(
                        "change " + change.id(),
                        ChangeText.state(change),
                        Stream.of(change.appliedAt(), change.host(), change.error())));
            }
            print(CommandResult.of(
                    lines.isEmpty()
                            ? List.of(
                                    "The history is empty. On an emulator, definitions are recorded only once there is a history table.")
                            : lines,
                    history.toMap()));
            return 0;
        }
    }

    private static String words(String subject, String state, Stream<Optional<?>> details) {
        return subject + ": " + state
                + details.flatMap(Optional::stream).map(detail -> ", " + detail).collect(Collectors.joining());
    }
}
