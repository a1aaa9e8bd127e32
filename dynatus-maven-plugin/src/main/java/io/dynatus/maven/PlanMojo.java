package io.dynatus.maven;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Shows the steps that would bring the live tables into line. */
@Mojo(name = "plan", requiresDependencyResolution = ResolutionScope.RUNTIME, threadSafe = true)
public final class PlanMojo extends CommandMojo {

    /** For Maven. */
    public PlanMojo() {
        super("plan");
    }
}
