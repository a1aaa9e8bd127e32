package io.dynatus.maven;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Fails if the live tables differ. */
@Mojo(name = "validate", requiresDependencyResolution = ResolutionScope.RUNTIME, threadSafe = true)
public final class ValidateMojo extends CommandMojo {

    /** For Maven. */
    public ValidateMojo() {
        super("validate");
    }
}
