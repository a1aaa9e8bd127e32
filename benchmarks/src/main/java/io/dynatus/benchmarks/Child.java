package io.dynatus.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Function;

/** A process that answers each line of input with a line of output. */
record Child(Process process) implements AutoCloseable {
    static Child start(String... command) {
        try {
            return new Child(new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Child jvm(Class<?> main, Object endpoint) {
        return start(
                "java", "-Xmx128m", "-cp", System.getProperty("java.class.path"), main.getName(), endpoint.toString());
    }

    String line() {
        try {
            return Objects.requireNonNull(process.inputReader(UTF_8).readLine(), "The process ended early");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String ask(String request) {
        try {
            process.outputWriter(UTF_8).append(request).append('\n').flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line();
    }

    /** The other side: answers the words of each line. */
    static void serve(Function<String[], Object> answer) {
        new BufferedReader(new InputStreamReader(System.in, UTF_8))
                .lines()
                .forEach(line -> System.out.println(answer.apply(line.split(" "))));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
