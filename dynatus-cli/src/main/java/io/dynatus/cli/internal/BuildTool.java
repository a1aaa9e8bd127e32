package io.dynatus.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;

/** A build tool that runs a command, and knows what the application is made of. */
public abstract class BuildTool {
    private static final ThreadLocal<BuildTool> CURRENT = new ThreadLocal<>();

    /**
     * What the application would run with.
     *
     * @param classpath folders and jars, with the project's own folder first
     * @param compiled whether they hold the classes too
     * @param sources the source folders of the modules among them
     */
    public record Output(List<Path> classpath, boolean compiled, List<Path> sources) {}

    /** For the tool. */
    protected BuildTool() {}

    /** The tool that runs this thread's command, if any. */
    public static Optional<BuildTool> current() {
        return Optional.ofNullable(CURRENT.get());
    }

    /** Runs the command with this tool, and returns its exit code. */
    public final int run(IntSupplier command) {
        CURRENT.set(this);
        try {
            return command.getAsInt();
        } finally {
            CURRENT.remove();
        }
    }

    /** The folder is the project's, or that of a side of a diff. */
    public abstract Output outputOf(Path folder);

    /** The settings of Spring that the tool was started with. */
    public abstract Map<String, String> springProperties();
}
