package io.dynatus.cli.internal.commands;

import io.dynatus.Pipeline;
import io.dynatus.Resolution;
import io.dynatus.cli.internal.output.Markdown;
import io.dynatus.cli.internal.output.Result;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "resolve",
        description = "Give a verdict on a data change that was interrupted or has failed.",
        footer = "  dynatus resolve add-plan retry --profile=prod")
final class ResolveTask extends Task {
    @Parameters(index = "0", paramLabel = "ID", description = "The change.")
    String id = "";

    @Parameters(
            index = "1",
            paramLabel = "VERDICT",
            description = "applied if its work is complete, or retry to run it again.")
    Resolution verdict = Resolution.RETRY;

    ResolveTask(Session session) {
        super(session);
    }

    @Override
    int run(Project project) {
        try (Connection connection = connect(project);
                Pipeline pipeline = project.bare(connection.client).buildPipeline()) {
            announceWrites(connection, project.settings.get("table-prefix").orElse(""));
            session.await(pipeline.resolveRecorded(id, verdict));
            print(Result.of(
                    List.of("The change " + id
                            + (verdict == Resolution.APPLIED
                                    ? " counts as applied."
                                    : " runs again at the application's next start.")),
                    new TreeMap<>(Map.of("id", id, "resolution", Markdown.word(verdict)))));
            return 0;
        }
    }
}
