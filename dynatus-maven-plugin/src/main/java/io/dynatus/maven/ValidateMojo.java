package io.dynatus.maven;

import org.apache.maven.plugins.annotations.Mojo;

/** Fails the build if the live tables differ from the definitions. Writes nothing to DynamoDB. */
@Mojo(name = "validate", threadSafe = true)
public final class ValidateMojo extends CommandMojo {

    /** For Maven. */
    public ValidateMojo() {
        super("validate");
    }
}
