package io.dynatus.cli;

import io.dynatus.cli.internal.commands.CommandContext;
import io.dynatus.cli.internal.commands.CommandRunner;
import io.dynatus.cli.internal.output.Terminal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Starts a command. */
public final class DynatusCli {
    private static final int STOP_SECONDS = 15;

    private DynatusCli() {}

    /** Runs a command in the current folder, and exits with its code. */
    public static void main(String[] arguments) {
        Terminal terminal = Terminal.ofThisProcess();
        logTo(terminal);
        Thread main = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        // Ctrl-C lets the command release its lock and stop its engine.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (ended.getCount() > 0 && !terminal.isAsking()) {
                main.interrupt();
                try {
                    ended.await(STOP_SECONDS, TimeUnit.SECONDS);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            }
        }));
        int code;
        try {
            code = CommandRunner.run(
                    List.of(arguments), new CommandContext(Path.of("").toAbsolutePath(), System.getenv(), terminal));
        } finally {
            ended.countDown();
        }
        System.exit(code);
    }

    /** The run's own summary is off, since the command prints the report. */
    private static void logTo(Terminal terminal) {
        System.setErr(terminal.asLog());
        Map.of(
                        "defaultLogLevel",
                        "error",
                        "log.io.dynatus",
                        "info",
                        "log.io.dynatus.Dynatus",
                        "off",
                        "showThreadName",
                        "false",
                        "showLogName",
                        "false")
                .forEach((name, value) -> System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + name, value));
    }

    /**
     * Runs a command inside another program, such as a build tool. It never asks a question.
     *
     * @param out takes each line of the result
     * @param err takes each line of the notes and errors
     * @return the exit code
     */
    public static int run(List<String> arguments, Path folder, Consumer<String> out, Consumer<String> err) {
        return CommandRunner.run(
                arguments,
                new CommandContext(
                        folder.toAbsolutePath(),
                        System.getenv(),
                        new Terminal(
                                text -> text.lines().forEach(out),
                                text -> text.lines().forEach(err),
                                null,
                                false)));
    }
}
