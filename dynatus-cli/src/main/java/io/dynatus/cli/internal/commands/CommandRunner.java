package io.dynatus.cli.internal.commands;

import io.dynatus.DynatusException;
import io.dynatus.cli.internal.UserErrorException;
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
    public static int run(List<String> arguments, CommandContext context) {
        Terminal terminal = context.terminal();
        try {
            OldPlanFile.remove(arguments, context);
        } catch (IOException | InvalidPathException e) {
            terminal.note(explain(e));
            return 1;
        }
        CommandLine line = commands(context, arguments.isEmpty() ? "" : arguments.get(0));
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

    /** Building the model of every command takes time, so only the named one is built. */
    public static CommandLine commands(CommandContext context, String named) {
        Map<String, Function<CommandContext, BaseCommand>> factories = new LinkedHashMap<>();
        factories.put("check", CheckCommand::new);
        factories.put("diff", DiffCommand::new);
        factories.put("plan", PlanCommand::new);
        factories.put("validate", ValidateCommand::new);
        factories.put("apply", ApplyCommand::new);
        factories.put("import", ImportCommand::new);
        factories.put("history", HistoryCommand::new);
        factories.put("status", StatusCommand::new);
        factories.put("pause", PauseCommand::new);
        factories.put("resume", ResumeCommand::new);
        factories.put("resolve", ResolveCommand::new);
        factories.put("serve", ServeCommand::new);
        CommandSpec root = CommandSpec.create().name("dynatus");
        if (factories.containsKey(named)) {
            factories.keySet().retainAll(List.of(named));
        } else {
            root.mixinStandardHelpOptions(true)
                    .version("Dynatus "
                            + Objects.toString(
                                    CommandRunner.class.getPackage().getImplementationVersion(), "(not packaged)"));
            root.usageMessage()
                    .description("Creates and updates a project's DynamoDB tables from its table definitions.")
                    .footer(
                            "",
                            "Exit codes: 0 success; 1 an error or a blocked plan; 2 differences found%n(by validate, or with --exit-code).",
                            "Example, in a project's folder:",
                            "  dynatus diff origin/main");
        }
        factories.forEach((name, factory) -> {
            CommandSpec command = CommandSpec.forAnnotatedObject(factory.apply(context));
            PropertyOptions.addTo(command);
            command.usageMessage()
                    .abbreviateSynopsis(true)
                    .footerHeading(
                            "%nEach dynatus.* property is an option too, as in --placeholders.stage=dev.%n%nExample:%n");
            root.addSubcommand(name, command);
        });
        if (factories.size() > 1) {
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

    /** Only a bug in Dynatus gets a stack trace. */
    private static String explain(Exception e) {
        if (e instanceof UserErrorException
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
        return "Unexpected error. This is probably a bug in Dynatus: " + trace;
    }
}
