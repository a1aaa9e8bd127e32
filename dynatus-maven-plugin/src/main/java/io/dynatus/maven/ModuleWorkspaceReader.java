package io.dynatus.maven;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.repository.WorkspaceReader;
import org.eclipse.aether.repository.WorkspaceRepository;
import org.jspecify.annotations.Nullable;

/** Lets Maven resolve a dependency on another module to a folder, whether or not that module has been built. */
final class ModuleWorkspaceReader implements WorkspaceReader {
    private final WorkspaceRepository repository = new WorkspaceRepository("dynatus");
    private final List<MavenProject> modules;
    private final Function<MavenProject, Path> outputs;
    private final @Nullable WorkspaceReader others;

    ModuleWorkspaceReader(
            List<MavenProject> modules, Function<MavenProject, Path> outputs, @Nullable WorkspaceReader others) {
        this.modules = modules;
        this.outputs = outputs;
        this.others = others;
    }

    private Optional<MavenProject> find(Artifact artifact) {
        return modules.stream()
                .filter(module -> module.getGroupId().equals(artifact.getGroupId())
                        && module.getArtifactId().equals(artifact.getArtifactId()))
                .findFirst();
    }

    @Override
    public WorkspaceRepository getRepository() {
        return repository;
    }

    @Override
    public @Nullable File findArtifact(Artifact artifact) {
        MavenProject module = find(artifact)
                .filter(each -> each.getVersion().equals(artifact.getBaseVersion()))
                .orElse(null);
        if (module == null || !artifact.getClassifier().isEmpty()) {
            return others == null ? null : others.findArtifact(artifact);
        }
        return artifact.getExtension().equals("pom")
                ? module.getFile()
                : outputs.apply(module).toFile();
    }

    @Override
    public List<String> findVersions(Artifact artifact) {
        return find(artifact).stream().map(MavenProject::getVersion).toList();
    }
}
