package io.dynatus.maven;

import java.util.List;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Shows the steps from one version of the definitions to another. Does not connect to DynamoDB. */
@Mojo(name = "diff", threadSafe = true)
public final class DiffMojo extends CommandMojo {
    /** The old definitions: a file, folder or pattern, a git revision, or REVISION:PATH. */
    @Parameter(property = "dynatus.old", required = true)
    String before = "";

    /** The new definitions, in any of the same forms. By default, the project's current files. */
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
