package io.dynatus.maven;

import io.dynatus.DynatusException;
import io.dynatus.cli.internal.BuildTool;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DefaultProjectBuildingRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectBuildingException;
import org.apache.maven.project.ProjectBuildingRequest;
import org.apache.maven.project.ProjectBuildingResult;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystemSession;
import org.springframework.util.FileSystemUtils;

/** Asks Maven for the class path of the project, or of another copy of it, such as a git revision. */
final class MavenBuild extends BuildTool implements AutoCloseable {
    private static final Set<String> SHIPPED_SCOPES = Set.of("compile", "runtime");

    /** What goes on the class path besides the module's resources and classes. */
    record ClasspathOptions(boolean generatedFiles, boolean dependencies, List<String> folders) {}

    private final MavenSession session;
    private final MavenProject project;
    private final ModuleOutput output;
    private final ProjectBuilder builder;
    private final ProjectDependenciesResolver resolver;
    private final ClasspathOptions wanted;
    private final Path temporary = Files.createTempDirectory("dynatus-build").toRealPath();

    /** By identity, since two revisions of a module are equal to Maven. */
    private final IdentityHashMap<MavenProject, Path> folders = new IdentityHashMap<>();

    private final Set<Path> uncompiled = new HashSet<>();
    private final Map<Path, Output> outputs = new HashMap<>();

    MavenBuild(
            MavenProject project,
            ModuleOutput output,
            ProjectBuilder builder,
            ProjectDependenciesResolver resolver,
            ClasspathOptions wanted)
            throws IOException {
        this.session = output.session();
        this.project = project;
        this.output = output;
        this.builder = builder;
        this.resolver = resolver;
        this.wanted = wanted;
    }

    @Override
    public Output outputOf(Path folder) {
        return outputs.computeIfAbsent(folder.normalize(), root -> {
            if (root.equals(project.getBasedir().toPath().normalize())) {
                return outputOf(project, session.getProjects());
            }
            File pom = root.resolve(project.getFile().getName()).toFile();
            return pom.isFile() ? outputOfCopy(root, pom) : outputOfResources(root);
        });
    }

    /** Each {@code -Dspring.*} counts as it would for the application: above the environment and the files. */
    @Override
    public Map<String, String> springProperties() {
        Properties given = session.getUserProperties();
        return given.stringPropertyNames().stream()
                .filter(name -> name.startsWith("spring."))
                .collect(Collectors.toMap(name -> name, given::getProperty));
    }

    /** A copy that has no POM, such as a revision from before the module, is read with this build's. */
    private Output outputOfResources(Path root) {
        List<MavenProject> modules = session.getProjects().stream()
                .map(module -> MovedResources.of(module, project.getBasedir().toPath(), root))
                .toList();
        return outputOf(modules.get(session.getProjects().indexOf(project)), modules);
    }

    /** The copy is read with its own POMs, and with this build's profiles, properties and choice of modules. */
    private Output outputOfCopy(Path root, File pom) {
        // Maven 3.8 would otherwise give the copy this build's parent POM, which has the same coordinates.
        System.setProperty("maven.defaultProjectBuilder.disableGlobalModelCache", "true");
        ProjectBuildingRequest request = new DefaultProjectBuildingRequest(session.getProjectBuildingRequest())
                .setRepositorySession(repositories(List.of()))
                .setResolveDependencies(false);
        request.setProject(null);
        File top = root.resolve(project.getBasedir()
                        .toPath()
                        .relativize(session.getRequest().getPom().toPath().toAbsolutePath()))
                .normalize()
                .toFile();
        try {
            List<MavenProject> modules = builder.build(List.of(top.isFile() ? top : pom), true, request).stream()
                    .map(ProjectBuildingResult::getProject)
                    .filter(module ->
                            isAmong(module, session.getProjects()) || !isAmong(module, session.getAllProjects()))
                    .map(module -> withUntrackedFilters(module, root))
                    .toList();
            for (MavenProject module : modules) {
                if (module.getFile().equals(pom)) {
                    return outputOf(module, modules);
                }
            }
            return outputOf(withUntrackedFilters(builder.build(pom, request).getProject(), root), modules);
        } catch (ProjectBuildingException e) {
            throw new DynatusException("Maven cannot read " + pom + ": " + e.getMessage(), e);
        }
    }

    /** A filter file that the copy lacks, such as one that git ignores, is taken from the working tree. */
    private MavenProject withUntrackedFilters(MavenProject module, Path root) {
        module.getBuild().getFilters().replaceAll(filter -> {
            Path file = module.getBasedir().toPath().resolve(filter).normalize();
            Path today =
                    project.getBasedir().toPath().resolve(root.relativize(file)).normalize();
            return Files.exists(file) || !Files.exists(today) ? filter : today.toString();
        });
        return module;
    }

    private static boolean isAmong(MavenProject module, List<MavenProject> modules) {
        return modules.stream()
                .anyMatch(each -> each.getGroupId().equals(module.getGroupId())
                        && each.getArtifactId().equals(module.getArtifactId()));
    }

    private Output outputOf(MavenProject module, List<MavenProject> modules) {
        List<Path> classpath = new ArrayList<>(List.of(folderOf(module)));
        wanted.folders()
                .forEach(name -> classpath.add(module.getBasedir().toPath().resolve(name)));
        if (wanted.dependencies()) {
            classpath.addAll(dependencies(module, modules));
        }
        List<Path> sources = new ArrayList<>();
        folders.forEach((each, folder) -> {
            if (classpath.contains(folder)) {
                sources.add(each.getBasedir().toPath().resolve("src/main"));
                each.getCompileSourceRoots().forEach(root -> sources.add(Path.of(root)));
            }
        });
        return new Output(classpath, classpath.stream().noneMatch(uncompiled::contains), sources);
    }

    private List<Path> dependencies(MavenProject module, List<MavenProject> modules) {
        try {
            return resolver
                    .resolve(new DefaultDependencyResolutionRequest(module, repositories(modules))
                            .setResolutionFilter((node, parents) -> node.getDependency() != null
                                    && SHIPPED_SCOPES.contains(
                                            node.getDependency().getScope())
                                    && node.getArtifact().getExtension().equals("jar")))
                    .getResolvedDependencies()
                    .stream()
                    .map(dependency -> dependency.getArtifact().getFile().toPath())
                    .toList();
        } catch (DependencyResolutionException e) {
            throw new DynatusException(String.valueOf(e.getMessage()), e);
        }
    }

    /** With a cache of its own, since a module's POM may differ between revisions that have one version. */
    private RepositorySystemSession repositories(List<MavenProject> modules) {
        RepositorySystemSession shared = session.getRepositorySession();
        return new DefaultRepositorySystemSession(shared)
                .setCache(new DefaultRepositoryCache())
                .setWorkspaceReader(new ModuleWorkspaceReader(modules, this::folderOf, shared.getWorkspaceReader()));
    }

    private Path folderOf(MavenProject module) {
        return folders.computeIfAbsent(module, key -> {
            try {
                Path folder = Files.createDirectories(
                        temporary.resolve(String.valueOf(folders.size())).resolve(module.getArtifactId()));
                output.writeResources(module, folder);
                if (!ModuleOutput.addCompiled(module, folder, wanted.generatedFiles())) {
                    uncompiled.add(folder);
                }
                return folder;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** The text with each module's name in place of its temporary folder. */
    String withoutTemporaryPaths(String text) {
        String named = text;
        for (Path folder : folders.values()) {
            named = named.replace(folder.toString(), String.valueOf(folder.getFileName()));
        }
        return named;
    }

    @Override
    public void close() throws IOException {
        FileSystemUtils.deleteRecursively(temporary);
    }
}
