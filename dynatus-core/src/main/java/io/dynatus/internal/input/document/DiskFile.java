package io.dynatus.internal.input.document;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A file on disk. */
record DiskFile(String name, Path path) implements Neighbours {
    Source source() {
        return new Source(
                name, path.toAbsolutePath().normalize().toUri().toString(), () -> Files.newInputStream(path), this);
    }

    @Override
    public Optional<Source> file(String relative) {
        return sibling(relative)
                .filter(Files::isRegularFile)
                .map(found -> new DiskFile(Neighbours.name(name, relative), found).source());
    }

    @Override
    public List<Source> folder(String relative) {
        Optional<Path> folder = sibling(relative).filter(Files::isDirectory);
        try (Stream<Path> files = folder.isEmpty() ? Stream.empty() : Files.list(folder.get())) {
            return files.sorted()
                    .flatMap(each -> file(relative + "/" + each.getFileName()).stream())
                    .toList();
        } catch (IOException e) {
            throw Place.of(Neighbours.name(name, relative)).error("The folder cannot be read: " + e);
        }
    }

    private Optional<Path> sibling(String relative) {
        try {
            return Optional.of(path.toAbsolutePath().resolveSibling(relative));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
