package io.dynatus.internal.data.classes;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Turns a property's text into the type of the parameter that takes it. */
final class TextConversion {
    private static final Map<Class<?>, Function<String, Object>> PARSERS = Map.of(
            Integer.class, Integer::valueOf,
            Long.class, Long::valueOf,
            Double.class, Double::valueOf,
            BigDecimal.class, BigDecimal::new,
            Duration.class, Duration::parse);

    private TextConversion() {}

    static boolean isTarget(Class<?> type) {
        return type == Boolean.class || type.isEnum() || PARSERS.containsKey(type);
    }

    static Optional<Object> convert(String text, Class<?> type) {
        if (type == Boolean.class || type.isEnum()) {
            Object[] constants = type.isEnum() ? type.getEnumConstants() : new Object[] {true, false};
            return Arrays.stream(constants)
                    .filter(constant ->
                            constant.toString().equalsIgnoreCase(text.strip().replace('-', '_')))
                    .findFirst();
        }
        try {
            return Optional.ofNullable(PARSERS.get(type)).map(parser -> parser.apply(text.strip()));
        } catch (NumberFormatException | DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
