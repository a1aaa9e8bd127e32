package io.dynatus.maven;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Makes a module take its resources and filters from the same places in another copy of the source. */
record MovedResources(MavenProject module, Path from, Path to) {

    static MavenProject of(MavenProject module, Path from, Path to) {
        MovedResources moved = new MovedResources(module, from, to);
        MavenProject copy = module.clone();
        copy.getResources().forEach(resource -> resource.setDirectory(moved.path(resource.getDirectory())));
        copy.getBuild()
                .getFilters()
                .replaceAll(filter -> Files.exists(Path.of(moved.path(filter))) ? moved.path(filter) : filter);
        for (Plugin plugin : copy.getBuildPlugins()) {
            if (plugin.getKey().equals(ModuleOutput.RESOURCES_PLUGIN)) {
                plugin.getExecutions().forEach(execution -> {
                    if (execution.getConfiguration() instanceof Xpp3Dom configuration) {
                        moved.directoriesIn(configuration);
                    }
                });
            }
        }
        return copy;
    }

    private void directoriesIn(Xpp3Dom element) {
        if (element.getName().equals("directory") && element.getValue() != null) {
            element.setValue(path(element.getValue()));
        }
        for (Xpp3Dom child : element.getChildren()) {
            directoriesIn(child);
        }
    }

    /** What the build generates is not in the source, and stays where it is. */
    private String path(String given) {
        Path path = module.getBasedir().toPath().resolve(given);
        return path.startsWith(module.getBuild().getDirectory())
                ? given
                : to.resolve(from.relativize(path)).normalize().toString();
    }
}
