package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.Mode;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import picocli.CommandLine.Command;

@Command(
        name = "validate",
        description = "Exit with 2 if the live tables differ from the definitions. Writes nothing to DynamoDB.",
        footer = "  dynatus validate 'infra/*.tf' --region=eu-west-1")
final class ValidateCommand extends LiveTablesCommand {
    ValidateCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) {
        try (Connection connection = connect(project);
                Dynatus dynatus =
                        builder(project, connection).mode(Mode.VALIDATE).build()) {
            SyncReport report = context.await(dynatus.sync());
            print(CommandResult.of(report), notes(project, report));
            return report.exitCode();
        }
    }
}
