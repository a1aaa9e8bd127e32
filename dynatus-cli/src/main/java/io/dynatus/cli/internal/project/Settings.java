package io.dynatus.cli.internal.project;

import io.dynatus.Dynatus;
import io.dynatus.cli.internal.UserErrorException;
import io.dynatus.internal.run.frontend.BuilderAccess;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;

/** The {@code dynatus.*} settings of a command: its options, then what Spring Boot would bind for the application. */
public final class Settings {
    /** What concerns the application's own start, and no command. */
    private static final Pattern OF_THE_APPLICATION = Pattern.compile(
            "enabled|mode|runat|failonerror|exitafterrun|waitfor(indexes|recheck)|changepackages|(resolve|targets|test).*");

    /** What the commands read themselves. Locations are the project's to set, since they may be plain paths. */
    private static final List<String> OWN = List.of(
            "endpoint",
            "region",
            "embedded.enabled",
            "embedded.path",
            "embedded.executable",
            "locations",
            "change-locations",
            "seed.locations");

    private static final Map<String, Class<?>> TYPES = Dynatus.Builder.options();

    private record Property(ConfigurationPropertyName name, boolean isList) {}

    private final SpringConfig config;
    private final Map<String, String> given;

    /** By the builder's name for each. They are bound when they are needed, since not all may have a value here. */
    private final Map<String, Property> properties = new LinkedHashMap<>();

    Settings(SpringConfig config, Map<String, String> given) {
        this.config = config;
        this.given = given;
        TYPES.forEach((name, type) -> {
            if (type != Map.class) {
                properties.put(name, property(name));
            }
        });
        config.namesBelow("dynatus.placeholders")
                .forEach(name -> properties.put("placeholders[" + from(2, name) + "]", new Property(name, false)));
        for (ConfigurationPropertyName name : config.namesBelow("dynatus.tables")) {
            BuilderAccess.tableTypes()
                    .forEach((option, type) -> properties.put(
                            "tables[" + name.getElement(2, Form.ORIGINAL) + "]." + option,
                            new Property(name.chop(3).append(option), type == List.class)));
        }
        properties.values().removeIf(property -> config.raw(property.name()).isEmpty());
    }

    /** The options under their whole names, for the placeholders that refer to them. */
    static Map<String, String> asProperties(Map<String, String> given) {
        Map<String, String> properties = new HashMap<>();
        given.forEach((name, text) -> {
            if (TYPES.containsKey(name) || OWN.contains(name) || name.startsWith("placeholders")) {
                properties.put("dynatus." + name, text);
            }
        });
        return properties;
    }

    static String normalise(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    private static Property property(String name) {
        return new Property(ConfigurationPropertyName.of("dynatus." + name), TYPES.get(name) == List.class);
    }

    private static String from(int first, ConfigurationPropertyName name) {
        return IntStream.range(first, name.getNumberOfElements())
                .mapToObj(index -> name.getElement(index, Form.ORIGINAL))
                .collect(Collectors.joining("."));
    }

    public Optional<String> get(String name) {
        return evenIfBlank(name).filter(text -> !text.isBlank());
    }

    Optional<String> evenIfBlank(String name) {
        return Optional.ofNullable(given.get(name)).or(() -> bind(property(name)));
    }

    private Optional<String> bind(Property property) {
        return config.bind(property.name(), property.isList());
    }

    public boolean isOption(String name) {
        return given.containsKey(name);
    }

    boolean hasAny(String group) {
        return !config.namesBelow("dynatus." + group).isEmpty()
                || given.keySet().stream().anyMatch(name -> name.startsWith(group));
    }

    /** Sets the settings whose names the filter accepts. */
    void applyTo(Dynatus.Builder builder, Predicate<String> wanted) {
        requireKnownNames(builder);
        requireBaselineAsText();
        List<String> overridden =
                given.keySet().stream().map(Settings::normalise).toList();
        properties.forEach((name, property) -> {
            if (!OF_THE_APPLICATION.matcher(normalise(name)).matches()
                    && !OWN.contains(name)
                    && !overridden.contains(normalise(name))
                    && wanted.test(name)) {
                bind(property).ifPresent(text -> set(builder, name, text, config.origin(property.name())));
            }
        });
        given.forEach((name, text) -> {
            if (!OWN.contains(name) && wanted.test(name)) {
                set(builder, name, text, "--" + name);
            }
        });
    }

    /** The builder knows what a misspelt name was meant to be. */
    private void requireKnownNames(Dynatus.Builder builder) {
        List<ConfigurationPropertyName> known = Stream.concat(
                        properties.values().stream(), OWN.stream().map(Settings::property))
                .map(Property::name)
                .toList();
        for (ConfigurationPropertyName name : config.namesInFilesBelow("dynatus")) {
            String written = from(1, name);
            if (known.stream()
                            .noneMatch(
                                    each -> each.equals(name) || (each.isParentOf(name) && name.isLastElementIndexed()))
                    && !OF_THE_APPLICATION.matcher(normalise(written)).matches()
                    && config.raw(name)
                            .filter(value -> !value.toString().isEmpty() && !value.equals(Map.of()))
                            .isPresent()) {
                try {
                    builder.option(written, String.valueOf(config.raw(name).orElseThrow()));
                } catch (IllegalArgumentException e) {
                    throw new UserErrorException(config.origin(name) + ": " + e.getMessage(), e);
                }
                throw new UserErrorException(config.origin(name) + ": The application ignores dynatus." + written
                        + ". Correct the name. A table's name with a dot goes in brackets, as in tables[my.table].");
            }
        }
    }

    /** YAML reads 0010 as the octal number 8, and 1.10 as 1.1. Later changes would then run again. */
    private void requireBaselineAsText() {
        ConfigurationPropertyName name = property("baseline").name();
        if (config.raw(name).orElse("") instanceof Number number
                && !number.toString().matches("[0-7]")) {
            throw new UserErrorException(config.origin(name) + ": dynatus.baseline was read as the number " + number
                    + ", which may not be what the file says: YAML reads 0010 as 8. Put the value in quotes.");
        }
    }

    private static void set(Dynatus.Builder builder, String name, String text, String origin) {
        try {
            if (!text.isBlank() || name.matches("(?i)table-?(pre|suf)fix|placeholders.*")) {
                builder.option(name, text);
            }
        } catch (IllegalArgumentException e) {
            throw new UserErrorException(origin + ": " + e.getMessage(), e);
        }
    }
}
