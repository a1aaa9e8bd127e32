package io.dynatus.benchmarks;

import static io.dynatus.benchmarks.Benchmarks.print;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What a check of its tables adds to the cold start of the sample. */
final class StartBenchmarks {
    private static final Path SAMPLE = Path.of("../dynatus-sample-app/target/dynatus-sample-app.jar");
    private static final String BY_HAND = "io.dynatus.benchmarks.CheckByHand";
    private static final String DISABLED = "--dynatus.enabled=false";

    private StartBenchmarks() {}

    static void withDynatus() {
        compare("Dynatus", SAMPLE);
    }

    static void byHand() {
        compare("its three calls made by hand", sampleWithCheckByHand(), DISABLED, "--spring.main.sources=" + BY_HAND);
    }

    private static void compare(String with, Path jar, String... arguments) {
        try (SlowEngine slow = new SlowEngine(Benchmarks.DELAY, 0)) {
            start(slow, jar);
            Pairs pairs = Pairs.of(() -> start(slow, jar, arguments), () -> start(slow, jar, DISABLED));
            print(
                    pairs.high() <= 5,
                    "Cold start of the sample with %s: %+.1f%% (95%% interval %+.1f%% to %+.1f%%) on the %.0f ms without"
                            .formatted(with, pairs.percent(), pairs.low(), pairs.high(), pairs.baseline()));
        }
    }

    private static Path sampleWithCheckByHand() {
        String file = "/" + BY_HAND.replace('.', '/') + ".class";
        try {
            Path copy = Files.copy(SAMPLE, Path.of("target/sample-by-hand.jar"), StandardCopyOption.REPLACE_EXISTING);
            try (FileSystem jar = FileSystems.newFileSystem(copy);
                    InputStream bytes = Objects.requireNonNull(StartBenchmarks.class.getResourceAsStream(file))) {
                Path entry = jar.getPath("BOOT-INF/classes" + file);
                Files.createDirectories(entry.getParent());
                Files.copy(bytes, entry);
            }
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** From the launch until the application is ready and has answered a request with one call of its own. */
    private static double start(SlowEngine slow, Path jar, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                "java",
                "-jar",
                jar.toString(),
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--dynatus.endpoint=" + slow.endpoint,
                "--logging.level.org.springframework.boot.availability=debug"));
        command.addAll(List.of(arguments));
        long start = System.nanoTime();
        try (Child app = Child.start(command.toArray(String[]::new))) {
            String port = "";
            for (String line = ""; !line.contains("ACCEPTING_TRAFFIC"); line = app.line()) {
                port = line.contains("started on port") ? line.replaceFirst(".*on port (\\d+).*", "$1") : port;
            }
            if (SlowEngine.get(URI.create("http://127.0.0.1:" + port + "/events/none"))
                            .statusCode()
                    != 404) {
                throw new IllegalStateException("The sample could not read its table");
            }
            return (System.nanoTime() - start) / 1e6;
        }
    }
}
