package io.dynatus.cli.internal.commands;

import io.dynatus.DynatusException;
import io.dynatus.cli.internal.Mistake;
import io.dynatus.cli.internal.output.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import software.amazon.awssdk.core.exception.SdkException;

/** Parses the arguments, runs the command that they name, and reports its failure. */
public final class CommandRunner {
    private CommandRunner() {}

    /** Returns the exit code. */
    public static int run(List<String> arguments, Session session) {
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
    public static CommandLine commands(Session session, String named) {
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
                                    CommandRunner.class.getPackage().getImplementationVersion(), "(not packaged)"));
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
