package io.dynatus.cli.internal.commands;

import io.dynatus.DynatusException;
import io.dynatus.cli.internal.UserErrorException;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.output.OutputFormat;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import io.dynatus.cli.internal.project.ProjectOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share. */
abstract class BaseCommand implements Callable<Integer> {
    static final String LOCATIONS =
            "Files, folders or patterns with table definitions. Default: the project's dynatus.locations.";

    final CommandContext context;

    @Mixin
    ProjectOptions options = new ProjectOptions();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "Output format: text, json or markdown. Default: text.")
    OutputFormat format = OutputFormat.TEXT;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Spec
    @Nullable
    CommandSpec spec;

    private boolean printed;

    BaseCommand(CommandContext context) {
        this.context = context;
    }

    /** Returns the exit code. */
    abstract int run(Project project) throws IOException;

    @Override
    public final Integer call() throws IOException {
        Path root = context.resolve(options.folder);
        if (!Files.isDirectory(root)) {
            throw new UserErrorException("There is no folder " + root + ". Correct --project.");
        }
        try (Project project = open(root)) {
            return run(project);
        } catch (UserErrorException | DynatusException e) {
            if (format == OutputFormat.JSON && !printed) {
                print(CommandResult.of(List.of(), Map.of("error", String.valueOf(e.getMessage()))));
            }
            throw e;
        }
    }

    final Project open(Path root) {
        return new Project(
                root,
                options,
                PropertyOptions.given(Objects.requireNonNull(spec).commandLine().getParseResult()),
                context.folder(),
                context.environment());
    }

    final String application(Project project) {
        return Optional.ofNullable(options.application)
                .or(() -> project.config.get("spring.application.name"))
                .orElse("");
    }

    final Connection connect(Project project) {
        if (!project.config.unread.isEmpty() && !options.skipsImports) {
            throw new UserErrorException(
                    "The application imports settings that cannot be read here: "
                            + String.join(", ", project.config.unread)
                            + ". They may name other tables or another account, so no call was made. Pass the settings that Dynatus needs as options or environment variables, and add --skip-imports.");
        }
        return Connection.of(project, options.awsProfile);
    }

    final void printWriteTarget(Connection connection, String prefix) {
        context.terminal().note("Writing to " + connection.describe(prefix) + ".");
    }

    final void print(CommandResult result) {
        printed = true;
        context.terminal().result(result.as(format, context.terminal().isColoured()));
    }

    final void print(CommandResult result, List<String> notes) {
        print(result.and("notes", notes, notes));
    }
}
