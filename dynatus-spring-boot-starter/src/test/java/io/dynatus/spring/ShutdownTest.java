package io.dynatus.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Profile;

class ShutdownTest {
    @Change(id = "hangs", order = "1")
    @Profile("hanging")
    static class Hangs {
        @Apply
        void apply() throws InterruptedException {
            System.out.println("hanging");
            new CountDownLatch(1).await();
        }

        public static void main(String[] arguments) {
            Apps.app(Hangs.class).profiles("hanging").run(arguments);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ready", "startup"})
    void aTerminationDuringTheRunPrintsNoStackTrace(String runAt) throws IOException, InterruptedException {
        Process application = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Hangs.class.getName(),
                        "--dynatus.run-at=" + runAt)
                .redirectErrorStream(true)
                .start();
        try (BufferedReader output = application.inputReader(UTF_8)) {
            assertThat(output.lines().anyMatch("hanging"::equals)).isTrue();
            application.toHandle().destroy();

            assertThat(output.lines()).noneMatch(line -> line.startsWith("\tat "));
        } finally {
            application.destroyForcibly().waitFor();
        }
    }
}
