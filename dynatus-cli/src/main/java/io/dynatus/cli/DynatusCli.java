package io.dynatus.cli;

import io.dynatus.DynatusException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import software.amazon.awssdk.core.exception.SdkException;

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
            code = run(List.of(arguments), new Session(Path.of("").toAbsolutePath(), System.getenv(), terminal));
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
        return run(
                arguments,
                new Session(
                        folder.toAbsolutePath(),
                        System.getenv(),
                        new Terminal(
                                text -> text.lines().forEach(out),
                                text -> text.lines().forEach(err),
                                null,
                                false)));
    }

    static int run(List<String> arguments, Session session) {
        Terminal terminal = session.terminal();
        try {
            EarlierPlan.remove(arguments, session);
        } catch (IOException | InvalidPathException e) {
            terminal.note(explain(e));
            return 1;
        }
        CommandLine line = commands(session, arguments.isEmpty() ? "" : arguments.get(0));
        StringWriter help = new StringWriter();
        int code = line.setOut(new PrintWriter(help))
                .setColorScheme(CommandLine.Help.defaultColorScheme(
                        terminal.isColoured() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((e, given) -> {
                    StringWriter advice = new StringWriter();
                    CommandLine.UnmatchedArgumentException.printSuggestions(e, new PrintWriter(advice, true));
                    terminal.note(e.getMessage() + "\n" + advice + "See: "
                            + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
                    return 1;
                })
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    terminal.note(explain(e));
                    return 1;
                })
                .execute(PropertyOptions.normalised(arguments.isEmpty() ? List.of("--help") : arguments));
        if (!help.toString().isEmpty()) {
            terminal.result(help.toString());
        }
        return arguments.isEmpty() ? 1 : code;
    }

    /** Building the model of every command takes time, so one that is named stands alone. */
    static CommandLine commands(Session session, String named) {
        Map<String, Function<Session, Task>> tasks = new LinkedHashMap<>();
        tasks.put("check", CheckTask::new);
        tasks.put("diff", DiffTask::new);
        tasks.put("plan", PlanTask::new);
        tasks.put("validate", ValidateTask::new);
        tasks.put("apply", ApplyTask::new);
        tasks.put("import", ImportTask::new);
        tasks.put("history", HistoryTask::new);
        tasks.put("resolve", ResolveTask::new);
        tasks.put("serve", ServeTask::new);
        CommandSpec root = CommandSpec.create().name("dynatus");
        if (tasks.containsKey(named)) {
            tasks.keySet().retainAll(List.of(named));
        } else {
            root.mixinStandardHelpOptions(true)
                    .version("Dynatus "
                            + Objects.toString(
                                    DynatusCli.class.getPackage().getImplementationVersion(), "(not packaged)"));
            root.usageMessage()
                    .description("Reviews and applies the DynamoDB tables of a project.")
                    .footer(
                            "",
                            "Exit codes: 0 success; 1 an error or a blocked plan; 2 a difference.",
                            "Example, in a project's folder:",
                            "  dynatus diff origin/main");
        }
        tasks.forEach((name, task) -> {
            CommandSpec command = CommandSpec.forAnnotatedObject(task.apply(session));
            PropertyOptions.addTo(command);
            command.usageMessage()
                    .abbreviateSynopsis(true)
                    .footerHeading(
                            "%nEach dynatus.* property is an option too, as in --placeholders.stage=dev.%n%nExample:%n");
            root.addSubcommand(name, command);
        });
        if (tasks.size() > 1) {
            CommandSpec completion = CommandSpec.forAnnotatedObject(new AutoComplete.GenerateCompletion())
                    .name("completion");
            completion
                    .usageMessage()
                    .description("Print a completion script for bash and zsh.")
                    .footer("Example:", "  source <(dynatus completion)");
            root.addSubcommand("completion", completion);
            root.addSubcommand("help", CommandSpec.forAnnotatedObject(new CommandLine.HelpCommand()));
        }
        return new CommandLine(root);
    }

    /** Only a fault of ours gets a stack trace. */
    private static String explain(Exception e) {
        if (e instanceof Mistake
                || e instanceof DynatusException
                || e instanceof SdkException
                || e instanceof InvalidPathException) {
            return String.valueOf(e.getMessage());
        }
        if (e instanceof NoSuchFileException) {
            return "There is no file or folder for " + e.getMessage() + ". Correct the path.";
        }
        if (e instanceof IOException || e instanceof UncheckedIOException) {
            return "A file or a program could not be used: " + e.getMessage() + " ("
                    + e.getClass().getSimpleName() + ").";
        }
        StringWriter trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        return "Dynatus has a fault: " + trace;
    }
}
