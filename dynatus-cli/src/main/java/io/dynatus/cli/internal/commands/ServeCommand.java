package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.OnUnsupported;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.UserErrorException;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import io.dynatus.embedded.EmbeddedDynamo;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "serve",
        description = "Run a local DynamoDB with the tables and seeds, until it is stopped.",
        footer = "  dynatus serve dynamo --seed.locations=seeds --embedded.path=local.db")
final class ServeCommand extends BaseCommand {
    @Parameters(paramLabel = "LOCATION", description = LOCATIONS)
    List<String> locations = new ArrayList<>();

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "On the loopback address. 0 is any free one. Default: 8000.")
    int port = 8000;

    ServeCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) {
        try (EmbeddedDynamo engine = start(project);
                Connection connection = Connection.toEmbedded(engine.endpoint(), project);
                Dynatus dynatus = project.withSeeds(project.builder(connection.client, locations))
                        .application(application(project))
                        .emulator(true)
                        .onUnsupported(OnUnsupported.WARN)
                        .changesRegion(null)
                        .build()) {
            SyncReport report = context.awaitSync(dynatus.sync(), dynatus);
            if (report.exitCode() != 0) {
                print(CommandResult.of(report));
                return report.exitCode();
            }
            print(CommandResult.of(report)
                    .and(
                            "endpoint",
                            engine.endpoint(),
                            List.of("DynamoDB is ready at " + engine.endpoint()
                                    + ", for any region and credentials. Data changes were not run.")));
            while (true) {
                Thread.sleep(5_000);
                connection.client.listTables(list -> list.limit(1)).get();
            }
        } catch (InterruptedException stopped) {
            return 0;
        } catch (ExecutionException e) {
            throw new UserErrorException("The engine has stopped answering. Start it again.", e);
        }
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
