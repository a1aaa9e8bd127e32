package io.dynatus.internal.config;

import io.dynatus.internal.input.document.Spelling;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets options by the names of their properties. */
public final class OptionsByName {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,12})(ms|s|m|h|d)?");
    private static final Map<String, ChronoUnit> UNITS = Map.of(
            "ms",
            ChronoUnit.MILLIS,
            "s",
            ChronoUnit.SECONDS,
            "m",
            ChronoUnit.MINUTES,
            "h",
            ChronoUnit.HOURS,
            "d",
            ChronoUnit.DAYS);
    private static final String TABLES = "tables";

    private OptionsByName() {}

    /** The names below {@code dynatus.}, each with the type of its value, which for a list or a map is that interface. */
    public static Map<String, Class<?>> types() {
        Map<String, Class<?>> types = new TreeMap<>(typesOf(Options.properties()));
        types.put(TABLES, Map.class);
        return types;
    }

    /** The same for the names below {@code tables.<name>.}. */
    public static Map<String, Class<?>> tableTypes() {
        return typesOf(TableOptions.OF_ONE_TABLE);
    }

    private static Map<String, Class<?>> typesOf(List<Option<?>> options) {
        Map<String, Class<?>> types = new LinkedHashMap<>();
        for (Option<?> option : options) {
            types.put(option.property(), isMap(option) ? Map.class : isList(option) ? List.class : option.type());
        }
        return types;
    }

    private static boolean isMap(Option<?> option) {
        return option.fallback() instanceof Map;
    }

    private static boolean isList(Option<?> option) {
        return option.fallback() instanceof List
                || option.equals(TargetOptions.LOCATIONS)
                || option.equals(TargetOptions.CHANGE_LOCATIONS);
    }

    /** The value is text to be parsed, or has the option's type already. A map adds to what is there. */
    public static Options with(Options options, String name, Object value) {
        for (Option<?> option : Options.properties()) {
            if (option.property().equals(name) && isMap(option) == (value instanceof Map)) {
                return options.withUntyped(option, valueOf(option, name, value));
            }
        }
        String[] path = name.split("\\.|(?=\\[)", 2);
        if (path.length == 2 && path[0].equals(TABLES) && path[1].contains(".")) {
            String table = unbracketed(path[1].substring(0, path[1].lastIndexOf('.')));
            Option<?> option = find(TableOptions.OF_ONE_TABLE, path[1].substring(path[1].lastIndexOf('.') + 1), name);
            Options own = options.get(TableOptions.TABLES).getOrDefault(table, Options.DEFAULTS);
            return options.putting(
                    TableOptions.TABLES, Map.of(table, own.withUntyped(option, valueOf(option, name, value))));
        }
        for (Option<?> option : Options.properties()) {
            if (isMap(option) && path.length == 2 && option.property().equals(path[0])) {
                return options.withUntyped(option, Map.of(unbracketed(path[1]), valueOf(option, name, value)));
            }
        }
        Option<?> option =
                find(Options.properties().stream().filter(each -> !isMap(each)).toList(), name, name);
        return options.withUntyped(option, valueOf(option, name, value));
    }

    private static Object valueOf(Option<?> option, String name, Object value) {
        if (!(value instanceof String text)) {
            return value;
        }
        return isList(option)
                ? Arrays.stream(text.split(","))
                        .map(String::strip)
                        .filter(each -> !each.isEmpty())
                        .toList()
                : parse(option.type(), name, text);
    }

    private static String unbracketed(String key) {
        return key.replaceAll("^\\[|]$", "");
    }

    private static Option<?> find(List<Option<?>> options, String name, String whole) {
        return options.stream()
                .filter(option -> Spelling.alike(option.property(), name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no property dynatus." + whole + ". "
                        + Spelling.advice(
                                name, options.stream().map(Option::property).toList())));
    }

    private static Object parse(Class<?> type, String name, String given) {
        String text = given.strip().toLowerCase(Locale.ROOT);
        if (type == String.class) {
            return given;
        }
        if (type == Integer.class && text.matches("-?\\d{1,9}")) {
            return Integer.valueOf(text);
        }
        if (type == Boolean.class && text.matches("true|on|yes|1|false|off|no|0")) {
            return text.matches("true|on|yes|1");
        }
        if (type == Duration.class) {
            return duration(name, text);
        }
        List<Object> constants = type.isEnum() ? List.of(type.getEnumConstants()) : List.of();
        return constants.stream()
                .filter(each -> Spelling.alike(each.toString(), text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("dynatus." + name + " must be "
                        + (type.isEnum()
                                ? "one of " + constants.toString().toLowerCase(Locale.ROOT)
                                : type == Integer.class ? "a whole number" : "true or false")
                        + "."));
    }

    private static Duration duration(String name, String text) {
        Matcher simple = DURATION.matcher(text);
        try {
            return simple.matches()
                    ? Duration.of(
                            Long.parseLong(simple.group(1)),
                            UNITS.getOrDefault(Objects.toString(simple.group(2), ""), ChronoUnit.MILLIS))
                    : Duration.parse(text);
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("dynatus." + name + " must be a duration, such as 30s or 10m.", e);
        }
    }
}
