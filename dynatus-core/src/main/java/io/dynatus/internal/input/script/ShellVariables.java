package io.dynatus.internal.input.script;

import io.dynatus.internal.input.document.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The script's variables, and what they make of a word. */
final class ShellVariables {
    /** Stands for the script's own folder. No argument of a real command can hold this character. */
    static final String FOLDER = "\0";

    private static final int LONGEST = 100_000;
    private static final Pattern ASSIGNMENT = Pattern.compile("([A-Za-z_]\\w*)(\\+|\\[[^]]*])?=");
    private static final String DIRNAME = "dirname (-- )?\\$\\{?(0|BASH_SOURCE(\\[0])?)}?";
    private static final Pattern OWN_FOLDER =
            Pattern.compile(DIRNAME + "|cd (-- )?\\$\\(" + DIRNAME + "\\) ?(&&|;) ?pwd");

    private final Function<String, Optional<String>> placeholders;
    private final Map<String, Argument> values = new HashMap<>();
    private final Map<String, Argument> setByFunctions = new HashMap<>();
    private int sourcedAt;

    ShellVariables(Function<String, Optional<String>> placeholders) {
        this.placeholders = placeholders;
    }

    static boolean isAssignment(Token word) {
        return ASSIGNMENT.matcher(word.text()).lookingAt();
    }

    void assign(Token word, Command command) {
        Matcher name = ASSIGNMENT.matcher(word.text());
        if (name.lookingAt()) {
            Argument whole = joined(word.parts(), word.place(), command);
            if (name.group(2) == null) {
                String value = whole.text().substring(whole.text().indexOf('=') + 1);
                set(name.group(1), new Argument(value, whole.doubt(), word.place()), command);
            } else {
                forget(name.group(1), command);
            }
        }
    }

    private void set(String name, Argument value, Command command) {
        if (command.inside().isEmpty() && !command.piped()) {
            values.put(name, value);
        } else {
            forget(name, command);
        }
    }

    /** Notes that the command changes the variable in a way that cannot be followed. */
    void forget(String name, Command command) {
        String where = command.inside().isEmpty() ? "" : ", inside " + command.inside();
        String doubt =
                "$" + name + " is known only when line " + command.place().line() + " runs" + where
                        + ". Assign it a plain value at the top level of the script.";
        (command.inside().equals(Command.FUNCTION) ? setByFunctions : values)
                .put(name, Argument.unknown(doubt, command.place()));
    }

    /** Notes that the command, such as {@code source}, may set any variable. */
    void forgetAll(Command command) {
        values.clear();
        sourcedAt = command.place().line();
    }

    private static Argument unknown(String what, Place at) {
        return Argument.unknown(
                "This depends on " + what + ", and Dynatus never runs a script. Write the value out.", at);
    }

    private Argument value(Token.Part part, Place at, Command command) {
        if (part instanceof Token.Literal literal) {
            return new Argument(literal.text(), "", at);
        } else if (part instanceof Token.Variable variable) {
            return variable(variable, at, command);
        } else if (part instanceof Token.Output output) {
            return OWN_FOLDER
                            .matcher(output.text().replace("\"", "").strip().replaceAll("\\s+", " "))
                            .matches()
                    ? new Argument(FOLDER, "", at)
                    : unknown("another command's output", at);
        }
        return unknown(((Token.Unknown) part).what(), at);
    }

    private Argument variable(Token.Variable variable, Place at, Command command) {
        String name = variable.name();
        Argument value = Optional.ofNullable(setByFunctions.getOrDefault(name, values.get(name)))
                .or(() -> placeholders.apply(name).map(text -> new Argument(text, "", at)))
                .orElse(null);
        String remedy = " Set dynatus.placeholders." + name + ".";
        if (value == null && sourcedAt > 0) {
            return Argument.unknown(
                    "$" + name + " may be set by line " + sourcedAt + ", which is not read." + remedy, at);
        }
        String operator = variable.operator();
        if (value != null && !(value.isKnown() && value.text().isEmpty() && operator.startsWith(":"))) {
            return value;
        }
        if (operator.isEmpty() || operator.endsWith("?")) {
            return Argument.unknown("$" + name + " has no value." + remedy, at);
        }
        if (!variable.quoted()
                && variable.fallback().stream()
                        .anyMatch(part -> part instanceof Token.Literal literal
                                && literal.quoted()
                                && literal.text().matches("(?s).*\\s.*"))) {
            return unknown("a quoted default with spaces", at);
        }
        Argument fallback = joined(variable.fallback(), at, command);
        if (operator.endsWith("=")) {
            set(name, fallback, command);
        }
        return fallback;
    }

    private Argument joined(List<Token.Part> parts, Place at, Command command) {
        StringBuilder text = new StringBuilder();
        String doubt = "";
        for (Token.Part part : parts) {
            Argument value = value(part, at, command);
            append(text, value.text(), at);
            doubt = doubt.isEmpty() ? value.doubt() : doubt;
        }
        return new Argument(text.toString(), doubt, at);
    }

    private static void append(StringBuilder text, String more, Place at) {
        if (text.append(more).length() > LONGEST) {
            throw at.error("This value has more than 100,000 characters, which is the limit. Shorten it.");
        }
    }

    /** The arguments that a word becomes: the shell splits an unquoted variable at its spaces. */
    List<Argument> expand(Token word, Command command) {
        Place at = word.place();
        List<Argument> arguments = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        String always = hasBraceList(word)
                ? "Bash makes several words of an unquoted {a,b}, and other shells do not. Put the value in quotes."
                : "";
        String doubt = always;
        boolean quoted = false;
        for (Token.Part part : word.parts()) {
            Argument value = value(part, at, command);
            boolean splits = part instanceof Token.Variable variable && !variable.quoted();
            if (splits
                    && values.containsKey("IFS")
                    && value.isKnown()
                    && !value.text().matches("\\w*")) {
                doubt = always = "The script changes IFS. Put this variable in double quotes.";
            }
            List<String> pieces = splits ? List.of(value.text().split("[ \t\n]+", -1)) : List.of(value.text());
            for (int i = 0; i < pieces.size(); i++) {
                if (i > 0 && (quoted || !text.isEmpty())) {
                    arguments.add(new Argument(text.toString(), doubt, at));
                    text.setLength(0);
                    quoted = false;
                    doubt = always;
                }
                append(text, pieces.get(i), at);
                doubt = doubt.isEmpty() && pieces.get(i).contains(Argument.GAP) ? value.doubt() : doubt;
            }
            quoted |= !splits;
        }
        if (quoted || !text.isEmpty() || !doubt.isEmpty()) {
            arguments.add(new Argument(text.toString(), doubt, at));
        }
        return arguments;
    }

    private static boolean hasBraceList(Token word) {
        int open = 0;
        String last = "";
        for (Token.Part part : word.parts()) {
            if (part instanceof Token.Literal literal && !literal.quoted()) {
                String text = literal.text();
                open = Math.max(0, open + (text.startsWith("{") ? 1 : text.startsWith("}") ? -1 : 0));
                if (open > 0 && (text.startsWith(",") || (text.startsWith(".") && last.equals(".")))) {
                    return true;
                }
                last = text;
            }
        }
        return false;
    }
}
