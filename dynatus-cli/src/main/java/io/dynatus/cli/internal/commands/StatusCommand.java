package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.SyncHistory;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.UserErrorException;
import io.dynatus.cli.internal.output.ChangeText;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description = "Show the progress of each unfinished data change.",
        footer = "  dynatus status --watch --profile=prod")
final class StatusCommand extends BaseCommand {
    private static final int POLL_MILLIS = 1_000;
    private static final int POLLS_PER_LOG_LINE = 10;
    private static final String STOPPED = "Stopped watching. That does not stop a change.";

    @Option(
            names = "--watch",
            description =
                    "Keep showing progress until the background changes finish. Exit with 1 if one is paused or fails.")
    boolean watch;

    StatusCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) {
        try (Connection connection = connect(project);
                Dynatus dynatus = project.baseBuilder(connection.client).build()) {
            SyncHistory history = watch ? watched(dynatus) : context.await(dynatus.history());
            print(unfinished(history), project.notesOnSkippedSettings());
            return watch && !inBackground(history).isEmpty() ? 1 : 0;
        }
    }

    private SyncHistory watched(Dynatus dynatus) {
        try {
            for (long polls = 0; ; polls++) {
                SyncHistory history = context.await(dynatus.history());
                Optional<SyncReport.DataChange> current = toFollow(inBackground(history));
                if (current.isEmpty()) {
                    return history;
                }
                if (context.terminal().isInteractive()) {
                    ChangeText.drawBar(current.get(), context.terminal());
                } else if (polls % POLLS_PER_LOG_LINE == 0) {
                    context.terminal().note(ChangeText.line(current.get()));
                }
                Thread.sleep(POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            throw new UserErrorException(STOPPED, e);
        } catch (UserErrorException e) {
            throw e.getCause() instanceof InterruptedException ? new UserErrorException(STOPPED, e) : e;
        }
    }

    /** A pending change may be queued behind one that needs a person, so it is not waited for then. */
    private static Optional<SyncReport.DataChange> toFollow(List<SyncReport.DataChange> changes) {
        boolean needsPerson =
                changes.stream().anyMatch(change -> change.paused() || change.state() == SyncReport.State.FAILED);
        return changes.stream()
                .filter(ChangeText::isRunning)
                .findFirst()
                .or(() -> needsPerson ? Optional.empty() : changes.stream().findFirst());
    }

    private static List<SyncReport.DataChange> inBackground(SyncHistory history) {
        return history.changes().stream()
                .filter(change -> change.background() && change.state() != SyncReport.State.APPLIED)
                .toList();
    }

    private static CommandResult unfinished(SyncHistory history) {
        List<?> allAsJson = (List<?>) history.toMap().getOrDefault("changes", List.of());
        List<Object> json = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < history.changes().size(); i++) {
            SyncReport.DataChange change = history.changes().get(i);
            if (change.state() != SyncReport.State.APPLIED) {
                json.add(allAsJson.get(i));
                lines.add(ChangeText.line(change));
                change.error().stream().flatMap(String::lines).forEach(line -> lines.add("  " + line));
            }
        }
        return CommandResult.of(
                lines.isEmpty() ? List.of("The history has no unfinished change.") : lines, Map.of("changes", json));
    }
}
