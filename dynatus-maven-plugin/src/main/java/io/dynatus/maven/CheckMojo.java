package io.dynatus.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Checks that the definitions and change files are valid. Does not connect to DynamoDB. */
@Mojo(name = "check", threadSafe = true, defaultPhase = LifecyclePhase.PROCESS_CLASSES)
public final class CheckMojo extends CommandMojo {

    /** For Maven. */
    public CheckMojo() {
        super("check");
    }
}
