package io.dynatus.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The folder that an import writes to. Closing it takes back all that was written and not kept. */
final class ImportFolder implements AutoCloseable {
    private static final int LONGEST_NAME = 128;

    final Path path;

    /** What it held before. */
    final List<Path> entries;

    private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Deque<Path> made = new ArrayDeque<>();

    ImportFolder(Path path) throws IOException {
        this.path = path;
        try (Stream<Path> files = Files.isDirectory(path) ? Files.list(path) : Stream.empty()) {
            this.entries = files.sorted().toList();
        }
        entries.forEach(entry -> taken.add(String.valueOf(entry.getFileName())));
    }

    /** Writes the definitions, which are given by table, and returns the names of their files. */
    List<String> write(Map<String, String> definitions) throws IOException {
        create(path);
        Stream.Builder<String> names = Stream.builder();
        for (Map.Entry<String, String> table : definitions.entrySet()) {
            String name = freeName(table.getKey());
            made.push(Files.createFile(path.resolve(name)));
            Files.writeString(path.resolve(name), table.getValue());
            names.add(name);
        }
        return names.build().toList();
    }

    private void create(Path folder) throws IOException {
        Path parent = folder.getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            create(parent);
            made.push(Files.createDirectory(folder));
        }
    }

    /** One that is not hidden, Terraform's, a device of Windows, too long, or another's in a different case. */
    private String freeName(String table) {
        String stem = table.substring(0, Math.min(table.length(), LONGEST_NAME))
                .replaceFirst("^\\.", "_")
                .replaceFirst("(?i)\\.(tf|tofu|tfvars)$", "_$1")
                .replaceFirst("(?i)^(con|prn|aux|nul|com\\d|lpt\\d)(?=\\.|$)", "$1_");
        String name = stem + ".json";
        for (int number = 2; !taken.add(name); number++) {
            name = stem + "-" + number + ".json";
        }
        return name;
    }

    void keep() {
        made.clear();
    }

    @Override
    public void close() throws IOException {
        while (!made.isEmpty()) {
            Files.deleteIfExists(made.pop());
        }
    }
}
