package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.Pipeline;
import io.dynatus.SyncReport;
import io.dynatus.cli.internal.UserErrorException;
import io.dynatus.cli.internal.output.CommandResult;
import io.dynatus.cli.internal.project.Connection;
import io.dynatus.cli.internal.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description =
                "Write a definition file for each live table, or for each table in the --from files. Never overwrites a file.",
        footer = {
            "  dynatus import users orders --out=src/main/resources/dynamo",
            "  dynatus import --from=infra/template.yaml --out=src/main/resources/dynamo"
        })
final class ImportCommand extends BaseCommand {
    private static final Pattern DEFINITION = Pattern.compile("(?is).*\\.(json|ya?ml|edn|template)");
    private static final String REMEDY =
            " Import only the tables that have no definition yet, or choose another folder with --out.";

    @Parameters(
            paramLabel = "TABLE",
            description =
                    "Tables to import, named without the table prefix and suffix. Default: every table with that prefix and suffix.")
    List<String> tables = new ArrayList<>();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FOLDER",
            description = "The folder to write the definition files to.")
    String out = "";

    @Option(
            names = "--from",
            split = ",",
            paramLabel = "LOCATION",
            description = "Read the tables from these files, folders or patterns, without connecting to DynamoDB.")
    List<String> from = new ArrayList<>();

    ImportCommand(CommandContext context) {
        super(context);
    }

    @Override
    int run(Project project) throws IOException {
        List<String> notes = new ArrayList<>();
        Map<String, String> definitions = from.isEmpty() ? live(project) : declared(project, notes);
        try (ImportFolder folder = new ImportFolder(context.resolve(out))) {
            requireUndefined(definitions.keySet(), folder, project, notes);
            boolean wasValid = errorOf(project).isEmpty();
            List<String> names = folder.write(definitions).stream()
                    .map(name -> Path.of(out, name).toString())
                    .toList();
            // Whether the project reads this folder, and defines a table elsewhere too, shows in reading it again.
            Optional<String> error = wasValid ? errorOf(project) : Optional.empty();
            if (error.isPresent()) {
                throw new UserErrorException(
                        "Nothing was written, since the project's definitions would no longer be valid." + REMEDY + "\n"
                                + error.get());
            }
            folder.keep();
            print(
                    CommandResult.of(
                            names.isEmpty() ? List.of("There is no table to import.") : names, Map.of("files", names)),
                    notes);
            return 0;
        }
    }

    private Map<String, String> live(Project project) {
        try (Connection connection = connect(project);
                Pipeline pipeline = project.baseBuilder(connection.client).buildPipeline()) {
            return context.await(pipeline.definitionsOf(tables));
        }
    }

    private Map<String, String> declared(Project project, List<String> notes) {
        notes.addAll(project.notesOnSkippedSettings());
        try (Pipeline pipeline = project.builder(project.offlineClient(), from).buildPipeline()) {
            Map<String, String> definitions = new TreeMap<>(pipeline.definitions(notes::add));
            for (String table : tables) {
                if (!definitions.containsKey(table)) {
                    throw new UserErrorException("There is no table " + table + " in " + String.join(", ", from)
                            + ". Name some of these: " + String.join(", ", definitions.keySet()) + ".");
                }
            }
            definitions.keySet().removeIf(table -> !tables.isEmpty() && !tables.contains(table));
            return definitions;
        }
    }

    /** Stops if a file in the folder defines one of the tables, or has its name and cannot be read. */
    private void requireUndefined(Set<String> imported, ImportFolder folder, Project project, List<String> notes) {
        List<Path> entries = folder.entries.stream()
                .filter(entry -> Files.isDirectory(entry)
                        || DEFINITION
                                .matcher(String.valueOf(entry.getFileName()))
                                .matches())
                .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                .toList();
        if (entries.isEmpty()) {
            return;
        }
        List<String> taken = new ArrayList<>();
        SyncReport whole = read(folder.path, project);
        List<SyncReport.Table> defined = new ArrayList<>(whole.migrated());
        for (Path entry : whole.cause().isPresent() ? entries : List.<Path>of()) {
            SyncReport part = read(entry, project);
            defined.addAll(part.migrated());
            String name = String.valueOf(entry.getFileName());
            if (part.cause().isPresent() && Files.isRegularFile(entry)) {
                if (imported.contains(name.replaceFirst("\\.\\w+$", ""))) {
                    taken.add(entry.toString());
                }
                notes.add(Path.of(out) + "/" + name
                        + " is not a valid definition, so it was not checked for tables of the same name.");
            } else if (part.cause().isPresent()) {
                notes.add(Path.of(out) + "/" + name
                        + " is not a folder of valid definitions, so it was not checked for tables of the same name.");
            }
        }
        defined.stream()
                .filter(table -> imported.contains(table.table()))
                .forEach(table -> taken.add(table.source() + " (" + table.table() + ")"));
        if (!taken.isEmpty()) {
            throw new UserErrorException(
                    "Nothing was written, since these files exist for the same tables: " + taken + "." + REMEDY);
        }
    }

    /** Under their declared names. */
    private static SyncReport read(Path location, Project project) {
        return check(project.baseBuilder(project.offlineClient())
                .tablePrefix("")
                .tableSuffix("")
                .locations("file:" + location));
    }

    /** Empty for a project that is valid, has no definitions yet, or cannot be read with these options. */
    private static Optional<String> errorOf(Project project) {
        try {
            SyncReport report = check(project.builder(project.offlineClient(), List.of()));
            return report.cause().flatMap(cause -> report.error());
        } catch (UserErrorException unreadable) {
            return Optional.empty();
        }
    }

    private static SyncReport check(Dynatus.Builder builder) {
        try (Pipeline pipeline = builder.buildPipeline()) {
            return pipeline.check();
        }
    }
}
