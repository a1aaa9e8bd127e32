package io.dynatus.maven;

import java.io.File;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Creates or updates the live tables to match the definitions, and runs the change files. */
@Mojo(name = "apply", threadSafe = true)
public final class ApplyMojo extends CommandMojo {

    /** A file that the plan goal saved. Only its steps are run. */
    @Parameter(property = "dynatus.plan")
    @Nullable
    File plan;

    /** Whether to leave background changes to the application. By default, the goal runs them and waits until they finish. */
    @Parameter(property = "dynatus.no-wait")
    @Nullable
    Boolean noWait;

    /** For Maven. */
    public ApplyMojo() {
        super("apply");
    }

    @Override
    void addOptions(Map<String, @Nullable Object> all) {
        all.put("plan", plan);
        all.put("no-wait", noWait);
    }
}
