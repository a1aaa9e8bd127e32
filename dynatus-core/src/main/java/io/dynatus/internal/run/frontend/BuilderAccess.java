package io.dynatus.internal.run.frontend;

import io.dynatus.Dynatus;
import io.dynatus.internal.config.Option;
import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.TableOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Sets a builder's options by the names of their properties. */
public final class BuilderAccess {
    private static BiConsumer<Dynatus.Builder, UnaryOperator<Options>> access = (builder, change) -> {};

    private BuilderAccess() {}

    /** Called once by the builder, which so keeps this out of its public methods. */
    public static void install(BiConsumer<Dynatus.Builder, UnaryOperator<Options>> builders) {
        access = builders;
    }

    static Options options(Dynatus.Builder builder) {
        List<Options> seen = new ArrayList<>();
        access.accept(builder, options -> {
            seen.add(options);
            return options;
        });
        return seen.get(0);
    }

    /** The names below {@code dynatus.}, each with its default or, if it has none, an empty value. */
    public static Map<String, Optional<Object>> defaults() {
        Map<String, Optional<Object>> defaults = new LinkedHashMap<>();
        Options.properties().forEach(option -> defaults.put(option.property(), Optional.ofNullable(option.fallback())));
        return defaults;
    }

    /** The names below {@code tables.<name>.}, each with the type of its value. */
    public static Map<String, Class<?>> tableTypes() {
        Map<String, Class<?>> types = new LinkedHashMap<>();
        TableOptions.OF_ONE_TABLE.forEach(
                option -> types.put(option.property(), option.fallback() instanceof List ? List.class : option.type()));
        return types;
    }

    /** Takes each property's value, which must have the option's type. A map adds to what is there, and null changes nothing. */
    public static void bind(Dynatus.Builder builder, Function<String, @Nullable Object> values) {
        Options.properties()
                .forEach(option -> Optional.ofNullable(values.apply(option.property()))
                        .ifPresent(value -> set(builder, option, value)));
    }

    /** The same for the properties below {@code tables.<name>.}. */
    public static void bindTable(Dynatus.Builder builder, String table, Function<String, @Nullable Object> values) {
        Options own = options(builder).get(TableOptions.TABLES).getOrDefault(table, Options.DEFAULTS);
        for (Option<?> option : TableOptions.OF_ONE_TABLE) {
            Object value = values.apply(option.property());
            own = value == null ? own : own.withUntyped(option, value);
        }
        set(builder, TableOptions.TABLES, Map.of(table, own));
    }

    public static void set(Dynatus.Builder builder, Option<?> option, Object value) {
        access.accept(builder, options -> options.withUntyped(option, value));
    }
}
