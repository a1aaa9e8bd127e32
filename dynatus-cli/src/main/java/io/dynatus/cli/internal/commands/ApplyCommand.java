package io.dynatus.cli.internal.commands;

import io.dynatus.BackgroundChanges;
import io.dynatus.Dynatus;
import io.dynatus.Pipeline;
import io.dynatus.SavedPlan;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.UserErrorException;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "apply",
        description = "Create or update the live tables to match the definitions, and run the change files.",
        footer = {
            "  dynatus apply --profile=prod --plan=plan.json",
            "  dynatus apply --tables.users.undeclared-indexes=drop"
        })
final class ApplyCommand extends LiveTablesCommand {
    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description = "Run only the steps in this file, which plan --out saved.")
    @Nullable
    String saved;

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask for confirmation before destructive steps. It only ever asks on a terminal.")
    boolean yes;

    @Option(names = "--no-wait", description = "Do not run background changes here. The application runs them.")
    boolean noWait;

    ApplyCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) throws IOException {
        if (saved != null
                && !(locations.isEmpty()
                        && changePackages.isEmpty()
                        && !project.settings.isOption("locations")
                        && !project.settings.isOption("change-locations")
                        && !project.settings.isOption("entity-packages"))) {
            throw new UserErrorException(
                    "A saved plan already contains its definitions and change files, and cannot run classes. With --plan, give no locations, --entity-packages, --change-locations or --change-packages.");
        }
        if (project.settings
                .get("mode")
                .filter(mode -> !mode.equalsIgnoreCase("apply"))
                .or(() -> project.settings.get("enabled").filter("false"::equalsIgnoreCase))
                .isPresent()) {
            context.terminal()
                    .note(
                            "This command ignores dynatus.mode and dynatus.enabled. They only affect the application's start.");
        }
        SavedPlan plan = saved == null ? null : SavedPlan.fromJson(Files.readString(context.resolve(saved)), saved);
        try (Connection connection = connect(project);
                Pipeline pipeline = (plan == null ? builder(project, connection) : builder(project, connection, plan))
                        .backgroundChanges(noWait ? BackgroundChanges.LEAVE : BackgroundChanges.WAIT)
                        .buildPipeline()) {
            printWriteTarget(
                    connection,
                    plan == null ? project.settings.get("table-prefix").orElse("") : plan.tablePrefix());
            SyncReport report = plan != null
                    ? context.awaitSync(pipeline.apply(plan), pipeline.dynatus())
                    : context.terminal().isInteractive() && !yes ? afterAsking(pipeline, project) : sync(pipeline);
            List<String> notes = new ArrayList<>(notes(project, report));
            if (noWait
                    && report.exitCode() == 0
                    && report.changes().stream()
                            .anyMatch(change -> change.background() && change.state() != SyncReport.State.APPLIED)) {
                notes.add(
                        "The background changes are left to the application. Follow them with dynatus status --watch.");
            }
            print(CommandResult.of(report), notes);
            return report.exitCode();
        }
    }

    @Override
    List<String> notesOnChanges(Project project, SyncReport report) {
        return saved == null
                ? super.notesOnChanges(project, report)
                : List.of((report.changes().isEmpty() ? "Data changes" : "Data changes that are not in the plan")
                        + LEFT_OUT);
    }

    /** It gets every setting, so that one which disagrees with the plan is refused. */
    private Dynatus.Builder builder(Project project, Connection connection, SavedPlan plan) {
        Dynatus.Builder builder = connection.withKeys(project.builderFor(plan, connection.client));
        return application(project).isEmpty() ? builder : builder.application(application(project));
    }

    private SyncReport sync(Pipeline pipeline) {
        return context.awaitSync(pipeline.dynatus().sync(), pipeline.dynatus());
    }

    /** The tables get the very steps that were shown, however long the answer takes. */
    private SyncReport afterAsking(Pipeline pipeline, Project project) {
        Pipeline.Review review = context.await(pipeline.review());
        SyncReport plan = review.report();
        if (plan.exitCode() != 0) {
            return plan;
        }
        if (Stream.concat(
                        plan.migrated().stream().flatMap(table -> table.steps().stream()),
                        plan.changes().stream().flatMap(change -> change.steps().stream()))
                .anyMatch(SyncReport.Step::destructive)) {
            context.terminal().note(plan.toText() + "\n" + String.join("\n", notes(project, plan)));
            if (!context.terminal().confirm("The steps marked DESTRUCTIVE cannot be undone.")) {
                throw new UserErrorException("Nothing was written.");
            }
        }
        return context.awaitSync(review.apply(), pipeline.dynatus());
    }
}
