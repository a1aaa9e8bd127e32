package io.dynatus.cli.internal.project;

import io.dynatus.DynatusException;
import io.dynatus.change.Change;
import io.dynatus.cli.internal.UserErrorException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The project's resources as they are in its source, and the classes that were given. */
final class ProjectClassLoader extends URLClassLoader {
    /** Where Maven, Gradle and the IDEs put a project's resources. */
    private static final Pattern OUTPUT =
            Pattern.compile("target.classes|build.(resources|classes).*|out.production.*|bin(.main)?");

    private final Path project;
    private final List<Path> resources;
    private final List<Path> classpath;

    ProjectClassLoader(Path project, List<Path> resources, List<Path> classpath) {
        super(
                Stream.concat(resources.stream(), classpath.stream())
                        .map(ProjectClassLoader::url)
                        .toArray(URL[]::new),
                ProjectClassLoader.class.getClassLoader());
        this.project = project;
        this.resources = resources;
        this.classpath = classpath;
    }

    /** The entries of a class path as {@code java} takes it. */
    static List<Path> entries(String classpath, Path workingFolder) {
        List<Path> entries = new ArrayList<>();
        for (String entry : classpath.strip().split(File.pathSeparator, -1)) {
            Path path = workingFolder.resolve(entry.replaceFirst("\\*$", "")).normalize();
            if (!Files.exists(path)) {
                throw new UserErrorException(
                        "--classpath names " + entry + ", which does not exist. Build the project first.");
            }
            if (entry.endsWith("*")) {
                try (Stream<Path> files = Files.list(path)) {
                    files.filter(file -> file.toString().endsWith(".jar"))
                            .sorted()
                            .forEach(entries::add);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            } else if (!entry.isEmpty()) {
                entries.add(path);
            }
        }
        return entries;
    }

    static URL url(Path path) {
        try {
            return path.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The build's copy of the project's resources would define each table twice, and may be out of date. Those of
     * other modules and of jars count, as they do in the application.
     */
    @Override
    public Enumeration<URL> findResources(String name) throws IOException {
        List<URL> found = Collections.list(super.findResources(name));
        for (Path entry : classpath) {
            if (Files.exists(entry.resolve(name))
                    && !resources.contains(entry)
                    && isCopy(entry, name)
                    && !hasClasses(entry.resolve(name))) {
                found.removeIf(url -> url.toString().startsWith(url(entry).toString()));
            }
        }
        return Collections.enumeration(found);
    }

    private boolean isCopy(Path entry, String name) throws IOException {
        Path own = project.toRealPath();
        Path folder = entry.toRealPath();
        boolean inSource = resources.stream().anyMatch(source -> Files.exists(source.resolve(name)));
        if (folder.startsWith(own)
                && OUTPUT.matcher(own.relativize(folder).toString()).matches()) {
            // The other side of a diff gets nothing that was built from this one.
            return inSource || resources.stream().noneMatch(source -> source.startsWith(project));
        }
        for (Path source : resources) {
            if (repeats(entry.resolve(name), source.resolve(name))) {
                return true;
            }
        }
        return false;
    }

    /** An output folder with an unusual name shows by a file that is the same in the source. */
    private static boolean repeats(Path built, Path source) throws IOException {
        try (Stream<Path> files = Files.walk(built)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path original = source.resolve(built.relativize(file));
                if (Files.isRegularFile(original) && Files.mismatch(original, file) < 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean hasClasses(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.anyMatch(file -> file.toString().endsWith(".class"));
        }
    }

    /** Spring may decide whether a change exists at all, and what it gets. */
    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        Class<?> type = super.findClass(name);
        if (type.isAnnotationPresent(Change.class)) {
            try (InputStream bytes = Objects.requireNonNull(getResourceAsStream(name.replace('.', '/') + ".class"))) {
                if (new String(bytes.readAllBytes(), StandardCharsets.ISO_8859_1).contains("org/springframework/")) {
                    throw new DynatusException(
                            "The change " + name
                                    + " uses Spring, so only the application can run it. Start the application with dynatus.exit-after-run=true.");
                }
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
        return type;
    }
}
