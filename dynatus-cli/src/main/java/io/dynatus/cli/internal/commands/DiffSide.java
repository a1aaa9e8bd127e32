package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import io.dynatus.Pipeline;
import io.dynatus.cli.internal.UserErrorException;
import io.dynatus.cli.internal.project.GitRevision;
import io.dynatus.cli.internal.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One side of a diff: a location, a project's folder, a git revision, or a path in one. */
final class DiffSide implements AutoCloseable {
    private final Project project;
    private final @Nullable GitRevision revision;
    private final @Nullable String path;

    private DiffSide(Project project, @Nullable GitRevision revision, @Nullable String path) {
        this.project = project;
        this.revision = revision;
        this.path = path;
    }

    static DiffSide of(String given, Path root, Function<Path, Project> projects) throws IOException {
        if (given.matches("(file|classpath\\*?):.*|[^:]*[*?].*")
                || (!given.startsWith("git:") && Files.exists(root.resolve(given)))) {
            return at(root, given, null, projects);
        }
        String[] parts = given.replaceFirst("^git:", "").split(":", 2);
        GitRevision revision = GitRevision.of(parts[0], root)
                .orElseThrow(
                        () -> new UserErrorException(
                                given
                                        + " is neither a file, a folder nor a git revision. In a shallow clone, fetch the revision first."));
        try {
            String path = parts.length == 1 ? "." : parts[1];
            // As in git, a path starts at the top of the repository unless it starts with a dot.
            boolean fromTop = !path.startsWith(".") && Files.exists(revision.top.resolve(path));
            return at(revision.root, fromTop ? revision.top.resolve(path).toString() : path, revision, projects);
        } catch (RuntimeException e) {
            revision.close();
            throw e;
        }
    }

    private static DiffSide at(
            Path root, String path, @Nullable GitRevision revision, Function<Path, Project> projects) {
        boolean whole = path.equals(".")
                || (!path.matches(".*[*?:].*")
                        && Files.isDirectory(root.resolve(path).resolve(Project.RESOURCES)));
        return new DiffSide(
                projects.apply(whole ? root.resolve(path).normalize() : root), revision, whole ? null : path);
    }

    /** A revision with no path takes the other side's. */
    Pipeline pipeline(DiffSide other) {
        String location = location(other);
        if (location == null
                && project.settings.get("entity-packages").isPresent()
                && (revision != null || other.path == null)) {
            throw new UserErrorException(
                    "The project has tables that come from classes (dynatus.entity-packages), which cannot be compared across revisions. Name the folder of its definition files to compare only those, or use plan with --classpath.");
        }
        boolean absent = revision != null
                && location != null
                && !location.matches(".*[*?:].*")
                && !Files.exists(project.root.resolve(location));
        if (absent && !Objects.equals(location, other.relativePath())) {
            throw new UserErrorException(
                    Objects.requireNonNull(revision).name + " has no " + location + ". Correct the path.");
        }
        if (absent) {
            return project.baseBuilder(project.offlineClient()).locations().buildPipeline();
        }
        Dynatus.Builder builder = project.builder(project.offlineClient(), definitions(other));
        return (comparesChangeFiles(other) ? project.changes.addFiles(builder, revision != null) : builder)
                .buildPipeline();
    }

    private @Nullable String location(DiffSide other) {
        return path == null && revision != null && other.path != null ? other.relativePath() : path;
    }

    private List<String> definitions(DiffSide other) {
        return Stream.ofNullable(location(other)).toList();
    }

    /** Both sides have them read or neither, or else all would seem new or removed. */
    private boolean comparesChangeFiles(DiffSide other) {
        List<String> named = named(other);
        return project.changes.includesFiles(named) || other.project.changes.includesFiles(named);
    }

    private List<String> named(DiffSide other) {
        return Stream.concat(Stream.ofNullable(path), Stream.ofNullable(other.path))
                .toList();
    }

    List<String> notesOnChangeFiles(DiffSide other) {
        return project.changes.notes(named(other));
    }

    /** Stops if a table that is new may have been in a part of this revision that was not read. */
    void requireRead(List<Path> filesOfNewTables) {
        if (revision != null) {
            filesOfNewTables.forEach(revision::requireRead);
        }
    }

    /** For a side with no definitions: stops if they seem to have moved since. */
    void requireUnmoved() {
        List<String> places = revision == null ? List.of() : revision.formerPlaces();
        if (!places.isEmpty()) {
            throw new UserErrorException(Objects.requireNonNull(revision).name
                    + " has no definitions at this path, but seems to have some that have moved since. Name the old place, as in: dynatus diff "
                    + String.join(" or ", places.subList(0, Math.min(5, places.size()))));
        }
    }

    private @Nullable String relativePath() {
        return path != null && path.startsWith(project.root + "/")
                ? path.substring(project.root.toString().length() + 1)
                : path;
    }

    /** The text with the revision's name in place of its temporary folder. */
    String withoutTemporaryPaths(String text) {
        return revision == null
                ? text
                : text.replace(revision.top + "/", revision.name.replaceAll("[^\\w./~^@-]", "_") + ":");
    }

    @Override
    public void close() throws IOException {
        project.close();
        if (revision != null) {
            revision.close();
        }
    }
}
