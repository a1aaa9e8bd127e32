package io.dynatus.maven;

import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Plans from one set of definitions to another, with no call. */
@Mojo(name = "diff", requiresDependencyResolution = ResolutionScope.RUNTIME, threadSafe = true)
public final class DiffMojo extends CommandMojo {
    /** A location, a git revision, or both with a colon between them. */
    @Parameter(property = "dynatus.old", required = true)
    String before = "";

    /** The same. By default, the project as it is. */
    @Parameter(property = "dynatus.new", defaultValue = ".")
    String after = ".";

    /** For Maven. */
    public DiffMojo() {
        super("diff");
    }

    @Override
    List<String> operands() {
        return List.of(before, after);
    }
}
