package io.dynatus.internal.input.script;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Follows a script's commands from top to bottom, and gathers the tables that they would make. */
public final class Script {
    private static final String ALTERING =
            "(create|update|delete|import|restore)-(global-)?table[a-z-]*|update-time-to-live"
                    + "|update-continuous-backups|update-contributor-insights|(un)?tag-resource|(put|delete)-resource-policy"
                    + "|(enable|disable|update)-kinesis-streaming-destination";
    private static final Pattern ALTERS =
            Pattern.compile("(?<![\\w./-])(" + ALTERING + ")\\s[\\s\\\\]*(--|$|" + Argument.GAP + ")");
    private static final String WRITES =
            "(put|update|delete|batch-write)-item|transact-write-items|(batch-)?execute-(statement|transaction)";
    private static final String READS =
            "(describe|list|get|batch-get|transact-get|export)-.*|(create|delete)-backup|wait|scan|query|help";
    private static final String REMEDY =
            " Write it as a plain aws or awslocal command at the top level, or move the table to a definition file.";

    private final ShellVariables variables;
    private final ScriptFiles files;
    private final BiConsumer<Place, String> unread;
    private final Problems problems = new Problems();
    private final Set<String> functions = new HashSet<>();
    private final List<Node> tables = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private int mayEndAt;
    private boolean ended;

    /** The tables are in Dynatus's own format. */
    public record Contents(List<Node> tables, List<String> warnings) {}

    private Script(
            Includes includes, Function<String, Optional<String>> placeholders, BiConsumer<Place, String> unread) {
        this.variables = new ShellVariables(placeholders);
        this.files = new ScriptFiles(includes);
        this.unread = unread;
    }

    /** Tells {@code unread} of what else may add or alter a table. */
    public static Contents read(
            String text,
            Includes includes,
            Function<String, Optional<String>> placeholders,
            BiConsumer<Place, String> unread) {
        Script script = new Script(includes, placeholders, unread);
        if (text.length() > 1_000_000) {
            throw Place.of(includes.root().name())
                    .error("The script has more than 1,000,000 characters, which is the limit. Split it.");
        }
        for (Command command : Structure.commands(Lexer.tokens(includes.root().name(), text), script.functions)) {
            if (!script.ended) {
                script.problems.attempt(() -> script.follow(command));
            }
        }
        script.problems.throwIfAny();
        return new Contents(script.tables, script.warnings);
    }

    private void follow(Command command) {
        List<Token> words =
                command.words().stream().dropWhile(ShellVariables::isAssignment).toList();
        command.redirects().forEach(word -> variables.expand(word, command).forEach(files::touch));
        if (words.isEmpty() || words.get(0).text().matches("export|readonly|local|declare|typeset")) {
            boolean plain = words.stream().noneMatch(word -> word.text().matches("-.*[^rxg].*"));
            command.words().forEach(word -> variables.assign(word, command));
            if (!plain) {
                words.forEach(word -> variables.forget(word.text().replaceFirst("(?s)=.*", ""), command));
            }
            return;
        }
        List<Argument> arguments = words.stream()
                .flatMap(word -> variables.expand(word, command).stream())
                .toList();
        Optional<AwsCall> call = AwsCall.of(arguments);
        if (call.isPresent()) {
            aws(call.get(), command, functions.contains(arguments.get(0).text()));
        } else if (!arguments.isEmpty()) {
            other(arguments, command);
        }
    }

    private void other(List<Argument> arguments, Command command) {
        String program = arguments.get(0).text();
        String all = arguments.stream().map(Argument::text).collect(Collectors.joining(" ", "", " "));
        boolean prints = program.matches("echo|printf") && !command.piped() && !all.startsWith("printf -v");
        if (prints) {
            return;
        }
        if (ALTERS.matcher(all).find() || all.matches("(?s).*DynamoDB_\\d+\\.(Create|Update|Delete)Table.*")) {
            arguments.get(0).certain();
            throw command.place()
                    .error("This looks like a table command, but in a form that Dynatus does not read." + REMEDY);
        }
        switch (program) {
            case "cd", "pushd", "popd" -> {
                if (!command.inside().equals("$(...)")) {
                    files.changeFolder(arguments, command);
                }
            }
            case "for", "select" ->
                arguments.stream().skip(1).limit(1).forEach(name -> variables.forget(name.text(), command));
            case "read", "unset", "let", "getopts", "mapfile", "readarray", "printf" ->
                Pattern.compile("\\w+").matcher(all).results().forEach(name -> variables.forget(name.group(), command));
            case "alias" ->
                arguments.forEach(alias -> functions.add(alias.text().replaceFirst("(?s)=.*", "")));
            case "source", ".", "eval" -> {
                variables.forgetAll(command);
                unread.accept(command.place(), "What \"" + program + "\" runs");
            }
            case "exit" -> {
                if (command.inside().isEmpty() && !command.piped()) {
                    ended = true;
                } else if (!all.matches("exit [1-9]\\d* ")) {
                    mayEndAt = command.place().line();
                }
            }
            case "[", "[[", "test", "cat", "ls" -> {}
            default -> {
                arguments.forEach(files::touch);
                if (program.equals(Argument.GAP) || program.matches("(.*[./])?(ba)?sh|terraform|tflocal|cdk(local)?")) {
                    unread.accept(command.place(), "The program that runs here");
                }
            }
        }
    }

    private void aws(AwsCall call, Command command, boolean redefined) {
        Place at = command.place();
        String verb = call.verb();
        if (call.service().isEmpty()
                || call.service().matches(ALTERING)
                || (call.service().equals("cloudformation") && verb.matches("deploy|(create|update)-stack"))) {
            if (call.service().matches(ALTERING)) {
                call.options().forEach(Argument::certain);
            }
            unread.accept(at, "This AWS command");
        }
        if (!call.service().equals("dynamodb") || verb.matches(READS)) {
            return;
        }
        if (verb.matches(WRITES)) {
            if (warnings.isEmpty()) {
                warnings.add(at + ": The items that this script writes are not loaded. Put them in a file that"
                        + " dynatus.seed.locations or @DataSet names.");
            }
            return;
        }
        if (!command.inside().isEmpty()) {
            throw at.error(
                    "This table command is inside " + command.inside() + ", and Dynatus never runs a script." + REMEDY);
        }
        if (mayEndAt > 0) {
            throw at.error("This table command depends on the condition of the exit at line " + mayEndAt
                    + ", and Dynatus never runs a script. Remove that exit, or move the table to a definition file.");
        }
        if (redefined) {
            throw at.error("The script gives this command's name to a function or an alias." + REMEDY);
        }
        switch (verb) {
            case Request.CREATE -> tables.add(new Request(files).of(call, at));
            case Request.TIME_TO_LIVE -> update(call, at, "TimeToLiveSpecification");
            case Request.BACKUPS -> update(call, at, "PointInTimeRecoverySpecification");
            default -> {
                call.options().forEach(Argument::certain);
                throw at.error(
                        "Dynatus does not read \"dynamodb " + verb + "\", which may alter a table. Remove it, and"
                                + " state the result in create-table, update-time-to-live or update-continuous-backups.");
            }
        }
    }

    private void update(AwsCall call, Place at, String setting) {
        Node request = new Request(files).of(call, at);
        if (!request.has("TableName")
                || !request.has(setting)
                || request.entries().size() != 2) {
            throw at.error(call.verb() + " needs a TableName and a " + setting + ", and nothing else.");
        }
        String name = request.get("TableName").text();
        for (int i = 0; i < tables.size(); i++) {
            if (tables.get(i).get("TableName").text().equals(name)) {
                tables.set(i, tables.get(i).with(setting, request.get(setting)));
                return;
            }
        }
        if (problems.count() == 0) {
            throw at.error("The script does not create the table " + name
                    + " before this line. Move this command after its create-table.");
        }
    }
}
