package io.dynatus.maven;

import org.apache.maven.plugins.annotations.Mojo;

/** Fails if the live tables differ. */
@Mojo(name = "validate", threadSafe = true)
public final class ValidateMojo extends CommandMojo {

    /** For Maven. */
    public ValidateMojo() {
        super("validate");
    }
}
