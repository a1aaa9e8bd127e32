package io.dynatus.embedded;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * A process that outlives the application just long enough to clean up, since dynoxide survives a killed parent. It
 * reads the engine's process id from its input, which the system closes however the parent ends. It runs from a copy
 * of this one class file, so it must use nothing but the JDK and have no nested class.
 */
final class Watchdog {

    private Watchdog() {}

    public static void main(String[] args) throws IOException {
        AtomicReference<Optional<ProcessHandle>> engine = new AtomicReference<>(Optional.empty());
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            Objects.requireNonNull(engine.get()).ifPresent(Watchdog::stop);
            delete(Path.of(args[0]));
        }));
        BufferedReader parent = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = parent.readLine(); line != null; line = parent.readLine()) {
            engine.set(ProcessHandle.of(Long.parseLong(line)));
        }
    }

    /** Asks the process to end, and insists after half a second. */
    static void stop(ProcessHandle process) {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
        for (int waited = 0; waited < 200 && process.isAlive(); waited++) {
            if (waited == 100) {
                process.destroyForcibly();
            }
            LockSupport.parkNanos(5_000_000);
        }
    }

    static void delete(Path path) {
        File[] children = path.toFile().listFiles();
        if (children != null) {
            for (File child : children) {
                delete(child.toPath());
            }
        }
        path.toFile().delete();
    }
}
