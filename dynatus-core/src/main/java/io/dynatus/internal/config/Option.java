package io.dynatus.internal.config;

import io.dynatus.internal.dynamodb.call.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One setting, with its default and its limits.
 *
 * @param property its name below {@code dynatus.}; empty if only the builder has it
 * @param type of its value or, for a list or a map, of the members
 * @param inherited whether a further target system starts with the default target's value
 */
public record Option<T>(
        String property, Class<?> type, @Nullable T fallback, boolean inherited, Consumer<T> check) {
    static <T> Option<T> of(String property, T fallback) {
        return new Option<>(property, fallback.getClass(), fallback, true, value -> {});
    }

    /** One that has no value unless it is given one. */
    static <T> Option<T> unset(String property, Class<?> type) {
        return new Option<>(property, type, null, true, value -> {});
    }

    static <T> Option<List<T>> list(String property, Class<?> members) {
        return new Option<>(property, members, List.of(), true, value -> {});
    }

    static <K, V> Option<Map<K, V>> map(String property, Class<?> members) {
        return new Option<>(property, members, Map.of(), true, value -> {});
    }

    static <T extends Comparable<T>> Option<T> atLeast(T least, Option<T> option) {
        return new Option<>(option.property, option.type, option.fallback, option.inherited, value -> {
            if (value.compareTo(least) < 0) {
                throw new IllegalArgumentException("dynatus." + option.property + " must be at least "
                        + (least instanceof Duration length ? Durations.text(length) : least) + ".");
            }
        });
    }

    /** For what says which tables there are, and what changes get. */
    static <T> Option<T> notInherited(Option<T> option) {
        return new Option<>(option.property, option.type, option.fallback, false, option.check);
    }
}
