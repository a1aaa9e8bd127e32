package io.dynatus.maven;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Brings the live tables into line. */
@Mojo(name = "apply", requiresDependencyResolution = ResolutionScope.RUNTIME, threadSafe = true)
public final class ApplyMojo extends CommandMojo {

    /** For Maven. */
    public ApplyMojo() {
        super("apply");
    }
}
