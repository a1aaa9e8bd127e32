package io.dynatus.cli.internal.commands;

import io.dynatus.Dynatus;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Offers each {@code dynatus.*} property as an option without its prefix. */
final class PropertyOptions {
    private static final Pattern OF_A_MAP = Pattern.compile("(?s)--((?:placeholders|tables|resolve)[.\\[][^=]+)=(.*)");
    private static final String ENTRY = "--set";

    /** The options that the help shows. */
    private static final Map<String, String> HELP = Map.of(
            "endpoint",
            "The URL of DynamoDB, such as http://localhost:8000. Default: the project's setting, or else AWS.",
            "region",
            "The AWS region, such as eu-west-1. Default: the project's setting, or else the AWS SDK's.",
            "table-prefix",
            "Prefix for every table name, such as dev_. Default: the project's setting.",
            "on-key-change",
            "What to do when a table's key or local indexes differ: 'fail', 'recreate' (deletes all items) or 'copy' (keeps them; stop all writers first). Default: the project's setting, or else fail.");

    private PropertyOptions() {}

    private static Map<String, Class<?>> types() {
        Map<String, Class<?>> types = new TreeMap<>(Dynatus.Builder.options());
        Stream.of("endpoint", "region", "embedded.path", "embedded.executable")
                .forEach(name -> types.put(name, String.class));
        types.values().removeIf(type -> type == Map.class);
        types.keySet().removeAll(List.of("mode", "wait-for-recheck"));
        return types;
    }

    static void addTo(CommandSpec command) {
        types().forEach((name, type) -> {
            OptionSpec.Builder option = OptionSpec.builder("--" + name).hidden(!HELP.containsKey(name));
            if (type == Boolean.class) {
                option.type(Boolean.class).arity("0..1").fallbackValue("true");
            } else {
                option.type(String.class).paramLabel("VALUE").description(HELP.getOrDefault(name, ""));
            }
            if (type.isEnum()) {
                option.completionCandidates(Arrays.stream(type.getEnumConstants())
                        .map(each -> each.toString().toLowerCase(Locale.ROOT))
                        .toList());
            }
            command.addOption(option.build());
        });
        command.addOption(OptionSpec.builder(ENTRY)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .hidden(true)
                .build());
    }

    /** The entries of maps have names of the user's own, so they travel as the values of one option. */
    static String[] normalised(List<String> arguments) {
        return arguments.stream()
                .map(each -> OF_A_MAP.matcher(each).matches() ? ENTRY + "=" + each.substring(2) : each)
                .toArray(String[]::new);
    }

    static Map<String, String> given(ParseResult parsed) {
        Map<String, String> given = new LinkedHashMap<>();
        types().keySet().stream()
                .filter(name -> parsed.hasMatchedOption("--" + name))
                .forEach(name -> given.put(
                        name, String.valueOf(parsed.matchedOption("--" + name).<Object>getValue())));
        parsed.matchedOptionValue(ENTRY, List.<String>of())
                .forEach(entry -> given.put(entry.replaceFirst("(?s)=.*", ""), entry.replaceFirst("^[^=]*=?", "")));
        return given;
    }
}
