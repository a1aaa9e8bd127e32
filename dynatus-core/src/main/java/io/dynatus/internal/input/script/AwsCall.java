package io.dynatus.internal.input.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A call of the AWS command line: its service, its verb, and the arguments that are left. */
record AwsCall(String service, String verb, List<Argument> options) {
    /** Options of every command that take a value. None of them changes the request. */
    static final Set<String> GLOBAL = Set.of(
            "--endpoint-url",
            "--endpoint",
            "--region",
            "--profile",
            "--output",
            "--query",
            "--color",
            "--ca-bundle",
            "--cli-read-timeout",
            "--cli-connect-timeout",
            "--cli-binary-format");

    static final Set<String> GLOBAL_FLAGS = Set.of(
            "--debug",
            "--no-verify-ssl",
            "--no-paginate",
            "--no-sign-request",
            "--no-cli-pager",
            "--no-cli-auto-prompt");

    private static final Pattern WRAPPER = Pattern.compile(
            "((sudo|command|exec|env( \\w+=\\S*)*) )?((docker|podman)([ -]compose( \\S+)*?)? exec( \\S+)*)?");

    static boolean isProgram(String name) {
        return name.matches("(\\S*/)?aws(local)?");
    }

    /** Empty if it is another program, or one behind a command that may change its arguments. */
    static Optional<AwsCall> of(List<Argument> arguments) {
        for (int i = 0; i < Math.min(arguments.size(), 30); i++) {
            String before = arguments.subList(0, i).stream().map(Argument::text).collect(Collectors.joining(" "));
            boolean container =
                    i + 1 < arguments.size() && isProgram(arguments.get(i + 1).text());
            if (isProgram(arguments.get(i).text())
                    && !container
                    && (WRAPPER.matcher(before).matches()
                            || WRAPPER.matcher(before + " ").matches())) {
                List<Argument> rest = arguments.subList(i + 1, arguments.size());
                boolean elsewhere = before.contains("docker") || before.contains("podman");
                return Optional.of(split(
                        elsewhere ? rest.stream().map(AwsCall::inContainer).toList() : rest));
            }
        }
        return Optional.empty();
    }

    private static Argument inContainer(Argument argument) {
        String doubt =
                "This file is in a container, where Dynatus cannot read it. Write the value out, or name the JSON file as a location.";
        return argument.text().contains("file://") ? new Argument(argument.text(), doubt, argument.place()) : argument;
    }

    private static AwsCall split(List<Argument> arguments) {
        List<String> names = new ArrayList<>();
        List<Argument> options = new ArrayList<>();
        boolean isValue = false;
        for (int i = 0; i < arguments.size(); i++) {
            Argument argument = arguments.get(i);
            String text = argument.text();
            if (GLOBAL.contains(text)) {
                i++;
            } else if (!GLOBAL_FLAGS.contains(text) && !GLOBAL.contains(text.replaceFirst("(?s)=.*", ""))) {
                if (names.size() < 2 && !isValue && argument.isKnown() && !text.startsWith("-")) {
                    names.add(text);
                } else {
                    options.add(argument);
                }
                isValue = text.startsWith("--") && !text.contains("=") && !text.endsWith("-enabled");
            }
        }
        return new AwsCall(names.isEmpty() ? "" : names.get(0), names.size() < 2 ? "" : names.get(1), options);
    }
}
