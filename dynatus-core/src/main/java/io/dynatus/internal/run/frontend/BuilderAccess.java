package io.dynatus.internal.run.frontend;

import io.dynatus.Dynatus;
import io.dynatus.internal.config.Option;
import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.OptionsByName;
import io.dynatus.internal.config.RunOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reaches a builder's options in the ways that its public methods do not offer. */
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

    /** The names below {@code tables.<name>.}, each with the type of its value. */
    public static Map<String, Class<?>> tableTypes() {
        return OptionsByName.tableTypes();
    }

    /** As {@link Dynatus.Builder#option}, for a value that has the option's type already. Null changes nothing. */
    public static void option(Dynatus.Builder builder, String name, @Nullable Object value) {
        if (value != null) {
            access.accept(builder, options -> OptionsByName.with(options, name, value));
        }
    }

    public static void set(Dynatus.Builder builder, Option<?> option, Object value) {
        access.accept(builder, options -> options.withUntyped(option, value));
    }

    public static void withoutSeeds(Dynatus.Builder builder) {
        set(builder, RunOptions.LOADS_SEEDS, false);
    }

    /** These change classes are never run. A change after one that is not applied blocks. */
    public static void leaveToApplication(Dynatus.Builder builder, List<Class<?>> classes) {
        set(builder, RunOptions.LEFT_TO_APPLICATION, classes);
    }

    /** A pending change file blocks if the project has change classes, or the history shows one. */
    public static void classesUnknown(Dynatus.Builder builder, boolean projectHasSome, String remedy) {
        set(builder, RunOptions.UNKNOWN_CLASSES, new RunOptions.UnknownClasses(projectHasSome, remedy));
    }
}
