package io.dynatus.maven;

import java.util.List;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Plans from one set of definitions to another, with no call. */
@Mojo(name = "diff", threadSafe = true)
public final class DiffMojo extends CommandMojo {
    /** A location, a git revision, or both with a colon between them. */
    @Parameter(property = "dynatus.old", required = true)
    String before = "";

    /** The same. By default, the project as it is. */
    @Parameter(property = "dynatus.new", defaultValue = ".")
    String after = ".";

    /** Whether a difference fails the build. */
    @Parameter(property = "dynatus.exit-code")
    @Nullable
    Boolean failOnDifference;

    /** For Maven. */
    public DiffMojo() {
        super("diff");
    }

    @Override
    List<String> operands() {
        return List.of(before, after);
    }

    @Override
    void addOptions(Map<String, @Nullable Object> all) {
        all.put("exit-code", failOnDifference);
    }

    @Override
    boolean hasNoTables(MavenBuild build, Map<String, String> all) {
        return after.equals(".") && super.hasNoTables(build, all);
    }
}
