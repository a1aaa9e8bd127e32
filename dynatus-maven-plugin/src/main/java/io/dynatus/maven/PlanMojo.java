package io.dynatus.maven;

import java.io.File;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Shows what the apply goal would do to the live tables. Writes nothing to DynamoDB. */
@Mojo(name = "plan", threadSafe = true)
public final class PlanMojo extends CommandMojo {

    /** A file to save the plan to, so that the apply goal can run it later. */
    @Parameter(property = "dynatus.out")
    @Nullable
    File out;

    /** Whether to count the items that a step would lose or affect, and try the pending backfills without writing. */
    @Parameter(property = "dynatus.scan")
    @Nullable
    Boolean scan;

    /** Whether a difference fails the build. */
    @Parameter(property = "dynatus.exit-code")
    @Nullable
    Boolean failOnDifference;

    /** For Maven. */
    public PlanMojo() {
        super("plan");
    }

    @Override
    void addOptions(Map<String, @Nullable Object> all) {
        all.put("out", out);
        all.put("scan", scan);
        all.put("exit-code", failOnDifference);
    }
}
