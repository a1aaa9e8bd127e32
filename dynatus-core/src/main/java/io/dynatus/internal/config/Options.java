package io.dynatus.internal.config;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values for options. It is immutable, and an option that has none has its default. */
public final class Options {
    public static final Options DEFAULTS = new Options(new IdentityHashMap<>());

    private final IdentityHashMap<Option<?>, Object> values;

    private Options(IdentityHashMap<Option<?>, Object> values) {
        this.values = values;
    }

    /** The options that are properties too. */
    public static List<Option<?>> properties() {
        return Stream.of(RunOptions.PROPERTIES, TargetOptions.PROPERTIES, TableOptions.PROPERTIES)
                .flatMap(List::stream)
                .toList();
    }

    public <T> T get(Option<T> option) {
        return Objects.requireNonNull(orNull(option));
    }

    @SuppressWarnings("unchecked") // Only with() puts values in, by the option's own type.
    public <T> @Nullable T orNull(Option<T> option) {
        return values.containsKey(option) ? (T) values.get(option) : option.fallback();
    }

    /** Null restores the default. */
    public <T> Options with(Option<T> option, @Nullable T value) {
        IdentityHashMap<Option<?>, Object> changed = new IdentityHashMap<>(values);
        if (value == null) {
            changed.remove(option);
        } else {
            option.check().accept(value);
            changed.put(option, value);
        }
        return new Options(changed);
    }

    /** For a value that has been bound to the option's type by other means. A map adds to what is there. */
    @SuppressWarnings("unchecked") // The binders' tests compare the types.
    public <T> Options withUntyped(Option<T> option, Object value) {
        return value instanceof Map<?, ?> map
                ? putting((Option<Map<Object, Object>>) option, (Map<Object, Object>) map)
                : with(option, (T) value);
    }

    public boolean isSet(Option<?> option) {
        return values.containsKey(option);
    }

    public <T> Options adding(Option<List<T>> option, List<T> more) {
        return with(option, Stream.concat(get(option).stream(), more.stream()).toList());
    }

    public <K, V> Options putting(Option<Map<K, V>> option, Map<K, V> more) {
        Map<K, V> all = new LinkedHashMap<>(get(option));
        all.putAll(more);
        return with(option, Collections.unmodifiableMap(all));
    }

    /** These values, but for those that the others have been given. */
    public Options overlaid(Options others) {
        IdentityHashMap<Option<?>, Object> all = new IdentityHashMap<>(values);
        all.putAll(others.values);
        return new Options(all);
    }

    /** What a further target system starts with. */
    public Options inherited() {
        IdentityHashMap<Option<?>, Object> kept = new IdentityHashMap<>(values);
        kept.keySet().removeIf(option -> !option.inherited());
        return new Options(kept)
                .with(TargetOptions.LOCATIONS, List.of())
                .with(TargetOptions.CHANGE_LOCATIONS, List.of())
                .with(TableOptions.INHERITED_TABLES, get(TableOptions.TABLES));
    }
}
