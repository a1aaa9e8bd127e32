package io.dynatus.cli;

import io.dynatus.Dynatus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The {@code dynatus.*} settings of a command: its options, then the environment, then the project's files. */
final class Settings {
    /** What concerns the application's own start, and no command. */
    private static final Pattern OF_THE_APPLICATION = Pattern.compile(
            "enabled|mode|runat|failonerror|exitafterrun|waitfor(indexes|recheck)|changepackages|(resolve|targets|test).*");

    /** What the commands read themselves. */
    private static final List<String> OWN =
            List.of("endpoint", "region", "embedded.enabled", "embedded.path", "embedded.executable");

    private static final Pattern ONE_TABLE =
            Pattern.compile("tables_(.+)_(on_?key_?change|on_?index_?change|undeclared_?indexes|ignore_?capacity)");

    private final SpringConfig config;
    private final Map<String, SpringConfig.Value> values = new LinkedHashMap<>();
    private final Map<String, String> given;

    Settings(SpringConfig config, Map<String, String> environment, Map<String, String> given) {
        this.config = config;
        this.given = given;
        config.ofDynatus()
                .forEach(value -> put(value.name().substring("dynatus.".length()), value.text(), value.origin()));
        new TreeMap<>(environment)
                .forEach((variable, text) ->
                        ofVariable(variable).ifPresent(name -> put(name, text, "the variable " + variable)));
        given.keySet().forEach(name -> values.remove(SpringConfig.bare(name)));
    }

    /** A name in the environment has lost its case, which a name that it overrides still has. */
    private void put(String name, String text, String origin) {
        values.merge(
                SpringConfig.bare(name),
                new SpringConfig.Value("dynatus." + name, text, origin),
                (old, next) -> new SpringConfig.Value(old.name(), text, origin));
    }

    private static Optional<String> ofVariable(String variable) {
        if (!variable.startsWith("DYNATUS_")) {
            return Optional.empty();
        }
        String rest = variable.substring("DYNATUS_".length()).toLowerCase(Locale.ROOT);
        Matcher table = ONE_TABLE.matcher(rest);
        if (table.matches()) {
            return Optional.of("tables." + table.group(1) + "." + table.group(2));
        }
        return rest.startsWith("placeholders_")
                ? Optional.of(rest.replace('_', '.'))
                : Stream.concat(OWN.stream(), Dynatus.Builder.options().keySet().stream())
                        .filter(name -> SpringConfig.bare(name).equals(SpringConfig.bare(rest)))
                        .findFirst();
    }

    Optional<String> get(String name) {
        return Optional.ofNullable(given.get(name))
                .or(() ->
                        Optional.ofNullable(values.get(SpringConfig.bare(name))).map(config::resolve))
                .filter(text -> !text.isBlank());
    }

    boolean isOption(String name) {
        return given.containsKey(name);
    }

    boolean hasAny(String prefix) {
        return Stream.concat(values.keySet().stream(), given.keySet().stream())
                .anyMatch(name -> name.startsWith(prefix));
    }

    /** Sets the settings whose names the filter accepts. */
    void applyTo(Dynatus.Builder builder, Predicate<String> wanted) {
        values.forEach((key, value) -> {
            String name = value.name().substring("dynatus.".length());
            if (!OF_THE_APPLICATION.matcher(key).matches() && isOfTheBuilder(name) && wanted.test(name)) {
                set(builder, name, config.resolve(value), value.origin());
            }
        });
        given.forEach((name, text) -> {
            if (isOfTheBuilder(name) && wanted.test(name)) {
                set(builder, name, text, "--" + name);
            }
        });
    }

    /** Locations are the project's to set, since they may be plain paths. */
    private static boolean isOfTheBuilder(String name) {
        return Stream.concat(OWN.stream(), Stream.of("locations", "seed.locations"))
                .noneMatch(own -> SpringConfig.bare(own).equals(SpringConfig.bare(name)));
    }

    private static void set(Dynatus.Builder builder, String name, String text, String origin) {
        try {
            if (!text.isBlank() || name.matches("(?i)table-?(pre|suf)fix|placeholders.*")) {
                builder.option(name, text);
            }
        } catch (IllegalArgumentException e) {
            throw new Mistake(origin + ": " + e.getMessage(), e);
        }
    }
}
