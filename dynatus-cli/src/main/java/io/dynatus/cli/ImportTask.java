package io.dynatus.cli;

import io.dynatus.Pipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Write a definition of each live table. It overwrites no file.",
        footer = "  dynatus import users orders --out=src/main/resources/dynamo")
final class ImportTask extends Task {
    @Parameters(paramLabel = "TABLE", description = "Names without prefix and suffix. Default: all that have those.")
    List<String> tables = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "FOLDER", description = "Where the files go.")
    String out = "";

    ImportTask(Session session) {
        super(session);
    }

    @Override
    int run(Project project) throws IOException {
        try (Connection connection = connect(project);
                Pipeline pipeline = project.bare(connection.client).buildPipeline()) {
            Map<Path, String> files = new LinkedHashMap<>();
            session.await(pipeline.definitionsOf(tables))
                    .forEach((name, json) -> files.put(Path.of(out, name + ".json"), json));
            List<Path> taken = files.keySet().stream()
                    .filter(file -> Files.exists(session.folder().resolve(file), LinkOption.NOFOLLOW_LINKS))
                    .toList();
            if (!taken.isEmpty()) {
                throw new Mistake("Nothing was written, since these files exist: " + taken
                        + ". Name the other tables, or another folder.");
            }
            Files.createDirectories(session.resolve(out));
            for (Map.Entry<Path, String> file : files.entrySet()) {
                Files.writeString(
                        session.folder().resolve(file.getKey()), file.getValue(), StandardOpenOption.CREATE_NEW);
            }
            List<String> names = files.keySet().stream().map(Path::toString).toList();
            print(Result.of(names.isEmpty() ? List.of("There is no table to import.") : names, Map.of("files", names)));
            return 0;
        }
    }
}
