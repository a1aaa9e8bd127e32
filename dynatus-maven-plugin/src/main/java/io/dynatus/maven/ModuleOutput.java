package io.dynatus.maven;

import io.dynatus.DynatusException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * Fills a folder with what one module ships. The module's own resources plugin writes the resources, since the build's
 * copy may be missing, out of date, or made with another profile.
 */
record ModuleOutput(MavenSession session, LifecycleExecutor lifecycle, BuildPluginManager plugins) {
    static final String RESOURCES_PLUGIN = "org.apache.maven.plugins:maven-resources-plugin";
    private static final Set<String> COPYING_GOALS = Set.of("resources", "copy-resources");
    private static final String SHIPPED_PHASES =
            "validate|initialize|(generate|process)-(re)?sources|compile|process-classes|prepare-package";

    /** Those that exist. */
    static List<Path> resourceFolders(MavenProject module) {
        return module.getResources().stream()
                .map(resource -> module.getBasedir().toPath().resolve(resource.getDirectory()))
                .filter(Files::isDirectory)
                .toList();
    }

    private static Path classes(MavenProject module) {
        return Path.of(module.getBuild().getOutputDirectory()).normalize();
    }

    void writeResources(MavenProject module, Path folder) throws IOException {
        Plugin plugin = module.getPlugin(RESOURCES_PLUGIN);
        if (plugin == null) {
            for (Path source : resourceFolders(module)) {
                for (Path file : filesIn(source)) {
                    copy(source, file, folder);
                }
            }
            return;
        }
        MavenSession own = session.clone();
        own.setCurrentProject(withShippedResources(module));
        for (PluginExecution execution : plugin.getExecutions()) {
            for (String goal : execution.getGoals()) {
                if (COPYING_GOALS.contains(goal)
                        && (execution.getPhase() == null
                                ? goal.equals("resources")
                                : execution.getPhase().matches(SHIPPED_PHASES))) {
                    run(own, plugin.getId() + ":" + goal + "@" + execution.getId(), folder);
                }
            }
        }
    }

    /** A target path may lead out of the output folder, and so out of the one that stands in for it. */
    private static MavenProject withShippedResources(MavenProject module) {
        MavenProject copy = module.clone();
        List<Resource> shipped = new ArrayList<>();
        for (Resource resource : copy.getResources()) {
            Path target = classes(module)
                    .resolve(Objects.toString(resource.getTargetPath(), ""))
                    .normalize();
            if (target.startsWith(classes(module))) {
                resource.setTargetPath(
                        target.equals(classes(module))
                                ? null
                                : classes(module).relativize(target).toString());
                shipped.add(resource);
            }
        }
        copy.getBuild().setResources(shipped);
        return copy;
    }

    private void run(MavenSession own, String task, Path folder) {
        MavenProject module = own.getCurrentProject();
        try {
            for (MojoExecution execution :
                    lifecycle.calculateExecutionPlan(own, task).getMojoExecutions()) {
                Xpp3Dom configuration = new Xpp3Dom(execution.getConfiguration());
                Xpp3Dom output = configuration.getChild("outputDirectory");
                Object stated = new PluginParameterExpressionEvaluator(own, execution)
                        .evaluate(output.getValue() == null ? output.getAttribute("default-value") : output.getValue());
                Path target = module.getBasedir()
                        .toPath()
                        .resolve(Objects.toString(stated, classes(module).toString()))
                        .normalize();
                if (target.startsWith(classes(module))) {
                    output.setValue(
                            folder.resolve(classes(module).relativize(target)).toString());
                    execution.setConfiguration(configuration);
                    plugins.executeMojo(own, execution);
                }
            }
        } catch (Exception e) {
            // Maven's two calls have a dozen exceptions with no common parent.
            throw new DynatusException(
                    "Maven cannot process the resources of " + module.getFile() + ": " + e.getMessage(), e);
        }
    }

    /**
     * Adds the classes and, if wanted, what other plugins have generated. A file in a folder that the resources have too
     * counts as left over from an earlier build.
     *
     * @return false if the module has yet to be compiled
     */
    static boolean addCompiled(MavenProject module, Path folder, boolean generated) throws IOException {
        List<Path> sources = new ArrayList<>(resourceFolders(module));
        sources.add(folder);
        List<Path> wanted = filesIn(classes(module)).stream()
                .filter(file -> isClass(file)
                        || (generated && isGenerated(file.getName(0).toString(), sources)))
                .toList();
        for (Path file : wanted) {
            copy(classes(module), file, folder);
        }
        return wanted.stream().anyMatch(ModuleOutput::isClass)
                || module.getCompileSourceRoots().stream().noneMatch(root -> Files.exists(Path.of(root)));
    }

    private static boolean isClass(Path file) {
        return file.toString().endsWith(".class");
    }

    private static boolean isGenerated(String topName, List<Path> sources) {
        return topName.equals("META-INF")
                || (!topName.matches("application.*|config")
                        && sources.stream().noneMatch(source -> Files.exists(source.resolve(topName))));
    }

    /** Relative to the folder. */
    static List<Path> filesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        Path real = folder.toRealPath();
        try (Stream<Path> files = Files.walk(real)) {
            return files.filter(Files::isRegularFile).map(real::relativize).toList();
        }
    }

    private static void copy(Path from, Path file, Path to) throws IOException {
        Path target = to.resolve(file);
        if (!Files.exists(target)) {
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            Files.copy(from.resolve(file), target);
        }
    }
}
