package io.dynatus.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Reads and checks the definitions, with no call. */
@Mojo(name = "check", threadSafe = true, defaultPhase = LifecyclePhase.PROCESS_CLASSES)
public final class CheckMojo extends CommandMojo {

    /** For Maven. */
    public CheckMojo() {
        super("check");
    }
}
