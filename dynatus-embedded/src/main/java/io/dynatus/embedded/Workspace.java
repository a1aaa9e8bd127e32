package io.dynatus.embedded;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A temporary folder and the engine process that runs from it, both guarded by a {@link Watchdog}. */
final class Workspace implements AutoCloseable {

    /** Keeps each pipe reachable: were it collected, the watchdog would take this JVM for dead. */
    private static final Set<Workspace> OPEN = ConcurrentHashMap.newKeySet();

    /** Only Linux has it. It becomes the program that it runs, so the process id stays the same. */
    private static final Path SETSID = Path.of("/usr/bin/setsid");

    private final Path folder;
    private final Process watchdog;
    private @Nullable Process engine;

    Workspace() {
        try {
            folder = Files.createTempDirectory("dynatus-embedded-");
        } catch (IOException e) {
            throw new UncheckedIOException("The embedded engine needs a writable java.io.tmpdir", e);
        }
        try {
            watchdog = startWatchdog(folder);
        } catch (IOException e) {
            Watchdog.delete(folder);
            throw new UncheckedIOException("The embedded engine's watchdog could not be started", e);
        }
        OPEN.add(this);
    }

    private static Process startWatchdog(Path folder) throws IOException {
        // The class is copied out because a plain JVM cannot read it from a jar inside a jar.
        String resource = Watchdog.class.getName().replace('.', '/') + ".class";
        Path copy = folder.resolve(resource);
        Files.createDirectories(copy.getParent());
        try (InputStream in = Watchdog.class.getResourceAsStream("/" + resource)) {
            Files.copy(Objects.requireNonNull(in, resource), copy);
        }
        ProcessBuilder builder = outsideOurProcessGroup(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx16m",
                "-Xint",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                folder.toString(),
                Watchdog.class.getName(),
                folder.toString()));
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    /**
     * Ctrl-C signals the whole process group, and the application needs its engine until it has released its locks.
     * A program that cannot run is started directly, for the sake of the error.
     */
    private static ProcessBuilder outsideOurProcessGroup(List<String> command) {
        List<String> whole = new ArrayList<>(command);
        if (Files.isExecutable(SETSID) && Files.isExecutable(Path.of(command.get(0)))) {
            whole.add(0, SETSID.toString());
        }
        return new ProcessBuilder(whole);
    }

    Path folder() {
        return folder;
    }

    synchronized Process run(List<String> command) throws IOException {
        Process process = outsideOurProcessGroup(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("engine.log").toFile())
                .start();
        engine = process;
        watchdog.getOutputStream()
                .write(Long.toString(process.pid()).concat("\n").getBytes(StandardCharsets.UTF_8));
        watchdog.getOutputStream().flush();
        return process;
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(folder.resolve("engine.log")), StandardCharsets.UTF_8).strip();
    }

    @Override
    public synchronized void close() {
        if (OPEN.remove(this)) {
            if (engine != null) {
                Watchdog.stop(engine.toHandle());
            }
            watchdog.destroyForcibly();
            Watchdog.delete(folder);
        }
    }
}
