package io.dynatus.cli.internal.commands;

import io.dynatus.BackgroundChanges;
import io.dynatus.Dynatus;
import io.dynatus.OnUnsupported;
import io.dynatus.Pipeline;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.UserErrorException;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import io.dynatus.embedded.EmbeddedDynamo;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "serve",
        description = "Run a local DynamoDB with the tables, change files and seeds, until it is stopped.",
        footer = "  dynatus serve dynamo --seed.locations=seeds --embedded.path=local.db")
final class ServeCommand extends BaseCommand {
    @Parameters(paramLabel = "LOCATION", description = LOCATIONS)
    List<String> locations = new ArrayList<>();

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port to listen on, on localhost only. 0 picks a free port. Default: 8000.")
    int port = 8000;

    ServeCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) {
        try (EmbeddedDynamo engine = start(project);
                Connection connection = Connection.toEmbedded(engine.endpoint(), project)) {
            List<String> lines = new ArrayList<>(project.changes.notes(locations));
            boolean withFiles = project.changes.includesFiles(locations);
            SyncReport report;
            try (Pipeline pipeline = pipeline(project, connection, withFiles)) {
                Optional<String> obstacle = withFiles ? obstacle(pipeline) : Optional.empty();
                if (obstacle.isPresent()) {
                    withFiles = false;
                    lines.add("! The change files are left to the application:");
                    obstacle.get().lines().forEach(line -> lines.add("  " + line));
                    try (Pipeline tables = pipeline(project, connection, false)) {
                        report = sync(tables);
                    }
                } else {
                    report = sync(pipeline);
                }
            }
            if (report.exitCode() != 0) {
                print(CommandResult.of(report));
                return report.exitCode();
            }
            lines.add("DynamoDB is ready at " + engine.endpoint() + ", for any region and credentials. "
                    + (withFiles ? "Change classes" : "Data changes") + " were not run.");
            print(CommandResult.of(report).and("endpoint", engine.endpoint(), lines));
            while (true) {
                Thread.sleep(5_000);
                connection.client.listTables(list -> list.limit(1)).get();
            }
        } catch (InterruptedException stopped) {
            return 0;
        } catch (ExecutionException e) {
            throw new UserErrorException("The local DynamoDB has stopped answering. Run dynatus serve again.", e);
        }
    }

    private Pipeline pipeline(Project project, Connection connection, boolean withFiles) {
        Dynatus.Builder builder = project.withSeeds(project.builder(connection.client, locations))
                .application(application(project))
                .emulator(true)
                .onUnsupported(OnUnsupported.WARN)
                .changesRegion(null)
                .backgroundChanges(BackgroundChanges.WAIT);
        return (withFiles ? project.changes.inOrderWithClasses(builder, List.of()) : builder.changeLocations())
                .buildPipeline();
    }

    /** Why valid files cannot run here, such as an earlier class. The tables and seeds are of use without them. */
    private Optional<String> obstacle(Pipeline pipeline) {
        if (pipeline.check().exitCode() != 0) {
            return Optional.empty();
        }
        SyncReport plan = context.await(pipeline.review()).report();
        return plan.exitCode() == 0 ? Optional.empty() : plan.error().or(plan::reason);
    }

    private SyncReport sync(Pipeline pipeline) {
        return context.awaitSync(pipeline.dynatus().sync(), pipeline.dynatus());
    }

    private EmbeddedDynamo start(Project project) {
        try {
            return EmbeddedDynamo.builder()
                    .port(port)
                    .path(project.settings
                            .get("embedded.path")
                            .map(project.root::resolve)
                            .orElse(null))
                    .executable(project.settings
                            .get("embedded.executable")
                            .map(project.root::resolve)
                            .orElse(null))
                    .start();
        } catch (IllegalStateException | IllegalArgumentException e) {
            throw new UserErrorException(String.valueOf(e.getMessage()), e);
        }
    }
}
