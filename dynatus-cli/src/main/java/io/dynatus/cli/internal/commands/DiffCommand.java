package io.dynatus.cli.internal.commands;

import io.dynatus.Pipeline;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.project.GitRevision;
import io.dynatus.cli.internal.project.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = "Show the steps from one version of the definitions to another. Does not connect to DynamoDB.",
        footer = {"  dynatus diff origin/main --format=markdown", "  dynatus diff v1.4:dynamo dynamo"})
final class DiffCommand extends BaseCommand {
    @Parameters(
            index = "0",
            paramLabel = "OLD",
            description =
                    "The old definitions: a file, folder or pattern, a project's folder, a git revision, or REVISION:PATH.")
    String before = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "NEW",
            description = "The new definitions, in any of the same forms. Default: the project's current files.")
    String after = ".";

    @Option(names = "--exit-code", description = "Exit with 2 if there is a difference.")
    boolean exitCode;

    DiffCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) throws IOException {
        try (DiffSide old = DiffSide.of(before, project.root, this::open);
                DiffSide next = DiffSide.of(after, project.root, this::open);
                Pipeline from = old.pipeline(next);
                Pipeline to = next.pipeline(old)) {
            SyncReport report = from.diffTo(to);
            List<String> notes = new ArrayList<>(project.notesOnSkippedSettings());
            notes.addAll(next.notesOnChangeFiles(old));
            List<Path> added = filesOfNewTables(report, project);
            old.requireRead(added);
            if (!added.isEmpty() && from.check().migrated().isEmpty()) {
                old.requireUnmoved();
                notes.add(before + " has no definitions at this path, so every table is shown as new.");
            }
            CommandResult result = CommandResult.of(report).and("notes", notes, notes);
            context.terminal()
                    .result(old.withoutTemporaryPaths(next.withoutTemporaryPaths(
                            result.as(format, context.terminal().isColoured()))));
            // A new background change is a difference too, though no start waits for it.
            return exitCode && report.exitCode() == 0 && !report.changes().isEmpty()
                    ? 2
                    : PlanCommand.exitCode(report, exitCode);
        }
    }

    /** Where they may be: a source's name starts at the project or at one of its resource folders. */
    private List<Path> filesOfNewTables(SyncReport report, Project project) {
        return report.migrated().stream()
                .filter(table -> table.action() == SyncReport.Action.CREATE)
                .map(table -> GitRevision.ascii(table.source()))
                .flatMap(source -> Stream.concat(Stream.of("."), options.resources.stream())
                        .map(folder -> project.root.resolve(folder).resolve(source)))
                .toList();
    }
}
