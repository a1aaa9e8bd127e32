package io.dynatus.cli.internal.project;

import io.dynatus.Dynatus;
import io.dynatus.cli.internal.BuildTool;
import io.dynatus.internal.run.frontend.BuilderAccess;
import io.dynatus.internal.run.frontend.ChangeFileSearch;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A project's change files, and the classes that they must not run ahead of. */
public final class ProjectChanges implements AutoCloseable {
    private static final String LOCATIONS = "change-locations";

    /** Where Maven, Gradle and the IDEs put the classes of {@code src/main}. */
    private static final List<String> OUTPUT = List.of(
            "target/classes",
            "build/classes/java/main",
            "build/classes/kotlin/main",
            "build/classes/groovy/main",
            "build/classes/scala/main",
            "out/production",
            "bin/main");

    private final Project project;
    private final ClassLoader resources;
    private final BuildTool.Output output;
    private final URLClassLoader classes;

    ProjectChanges(Project project, ClassLoader resources, BuildTool.Output output) {
        this.project = project;
        this.resources = resources;
        this.output = output;
        this.classes = ChangeClasses.loader(output.classpath());
    }

    private boolean isSet() {
        return project.settings.evenIfBlank(LOCATIONS).isPresent();
    }

    private List<String> locations() {
        return isSet()
                ? project.list(LOCATIONS).stream().map(project::location).toList()
                : ChangeFileSearch.defaultLocations();
    }

    private List<String> locationsWithFiles() {
        return locations().stream()
                .filter(location -> ChangeFileSearch.findsAny(location, resources))
                .toList();
    }

    /** A location that is set counts even with no files, so that a misspelt one is reported. */
    public boolean hasFiles() {
        return !(isSet() ? locations() : locationsWithFiles()).isEmpty();
    }

    /** Named definitions may be only some of those that the project's change files need. */
    public boolean includesFiles(List<String> definitions) {
        return (!project.isNarrowed(definitions) || project.settings.isOption(LOCATIONS)) && hasFiles();
    }

    /** Says so if there are files that the named definitions leave out. */
    public List<String> notes(List<String> definitions) {
        return hasFiles() && !includesFiles(definitions)
                ? List.of(
                        "The change files were left out, since you named the definitions to use. To include them, add --change-locations.")
                : List.of();
    }

    /** Adds the files, and no seeds. In an earlier revision, a location may have none yet. */
    public Dynatus.Builder addFiles(Dynatus.Builder builder, boolean ofRevision) {
        BuilderAccess.withoutSeeds(builder.tablesOnly(false));
        return ofRevision ? builder.changeLocations(locationsWithFiles().toArray(String[]::new)) : located(builder);
    }

    private Dynatus.Builder located(Dynatus.Builder builder) {
        return isSet() ? builder.changeLocations(locations().toArray(String[]::new)) : builder;
    }

    /** Keeps the files behind each earlier class, of which the command runs only those in the packages. */
    public Dynatus.Builder inOrderWithClasses(Dynatus.Builder builder, List<String> packages) {
        Set<String> names = ChangeClasses.namesIn(output.classpath());
        List<Class<?>> left = new ArrayList<>();
        List<String> doubts = new ArrayList<>();
        for (String name : names) {
            if (packages.stream().noneMatch(each -> name.startsWith(each + "."))) {
                try {
                    left.add(Class.forName(name, false, classes));
                } catch (ClassNotFoundException | LinkageError e) {
                    doubts.add("The change " + name + " cannot be loaded (" + e + ").");
                }
            }
        }
        BuilderAccess.leaveToApplication(builder, left);
        signOfOthers(names).ifPresent(doubts::add);
        if (!doubts.isEmpty() || !output.compiled()) {
            String remedy = BuildTool.current().isPresent()
                    ? "Compile the project first, as in mvn compile dynatus:apply"
                    : "Compile the project and give its classes with --classpath, as in --classpath=target/classes";
            BuilderAccess.classesUnknown(
                    builder,
                    !doubts.isEmpty(),
                    (doubts.isEmpty() ? "" : doubts.get(0) + " ") + remedy + ", or let the application run the file.");
        }
        return located(builder);
    }

    private Optional<String> signOfOthers(Set<String> compiled) {
        List<Path> sources = Stream.concat(Stream.of(project.root.resolve("src/main")), output.sources().stream())
                .distinct()
                .toList();
        if (output.compiled()) {
            return ChangeClasses.uncompiled(sources, compiled)
                    .map(file -> shown(file) + " has a change that is not among the compiled classes.");
        }
        return ChangeClasses.mention(sources)
                .map(file -> shown(file) + " uses io.dynatus.change.")
                .or(() -> ChangeClasses.namesIn(
                                OUTPUT.stream().map(project.root::resolve).toList())
                        .stream()
                        .findFirst()
                        .map(name -> "The build has the change " + name + "."));
    }

    private Path shown(Path file) {
        return file.startsWith(project.root) ? project.root.relativize(file) : file;
    }

    @Override
    public void close() throws IOException {
        classes.close();
    }
}
