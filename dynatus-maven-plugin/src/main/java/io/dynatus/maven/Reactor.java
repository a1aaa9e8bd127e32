package io.dynatus.maven;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.SessionData;

/** How a goal in one module fits in with the other modules of the build. */
record Reactor(MavenSession session, MavenProject project, MojoExecution execution) {

    /**
     * Why the goal is not for this module, if so.
     *
     * @param named whether the options say what to work on
     */
    Optional<String> reasonToSkip(boolean named) throws IOException {
        List<MavenProject> others = session.getProjects().stream()
                .filter(module -> !module.equals(project) && !isPom(module) && runsGoal(module))
                .toList();
        if (isPom(project) && ModuleOutput.resourceFolders(project).isEmpty()) {
            return others.isEmpty() && (named || isTyped())
                    ? Optional.empty()
                    : Optional.of("it has the packaging pom, and no resources");
        }
        if (named || hasSettings()) {
            return Optional.empty();
        }
        return others.stream()
                .filter(this::isShippedIn)
                .findFirst()
                .map(module -> "it has no settings of its own, and counts as a part of " + module.getArtifactId());
    }

    /** Whether the goal is for several modules, of which some may have no tables. */
    boolean isShared() {
        MavenProject parent = project.getParent();
        return session.getProjects().size() > 1 || (!isTyped() && parent != null && runsGoal(parent));
    }

    private static boolean isPom(MavenProject module) {
        return module.getPackaging().equals("pom");
    }

    private boolean isTyped() {
        return execution.getSource() == MojoExecution.Source.CLI;
    }

    private boolean runsGoal(MavenProject module) {
        Plugin plugin = module.getPlugin(execution.getPlugin().getKey());
        return !Boolean.parseBoolean(module.getProperties().getProperty("dynatus.skip"))
                && (isTyped()
                        || (plugin != null
                                && plugin.getExecutions().stream()
                                        .anyMatch(each -> each.getGoals().contains(execution.getGoal())
                                                && !"none".equals(each.getPhase()))));
    }

    private boolean isShippedIn(MavenProject module) {
        return module.getDependencies().stream()
                .anyMatch(dependency -> dependency.getGroupId().equals(project.getGroupId())
                        && dependency.getArtifactId().equals(project.getArtifactId())
                        && dependency.getVersion().equals(project.getVersion())
                        && (dependency.getScope() == null
                                || dependency.getScope().matches("compile|runtime")));
    }

    private boolean hasSettings() throws IOException {
        for (Path folder : ModuleOutput.resourceFolders(project)) {
            if (ModuleOutput.filesIn(folder).stream()
                    .anyMatch(file -> file.toString().matches("(config.)?application(-.+)?\\.(properties|ya?ml)"))) {
                return true;
            }
        }
        return false;
    }

    /** Fails if another module of this build writes the file too. */
    void reserve(Path file, String parameter) throws IOException, MojoFailureException {
        SessionData data = session.getRepositorySession().getData();
        String key = "dynatus:" + file.toFile().getCanonicalPath();
        if (!data.set(key, null, project.getId()) && !project.getId().equals(data.get(key))) {
            throw new MojoFailureException(
                    file + " is already the output of " + data.get(key) + ", and " + project.getId()
                            + " would overwrite it. Give " + parameter
                            + " a relative path, which starts at each module's folder, or choose one module with -pl.");
        }
    }
}
