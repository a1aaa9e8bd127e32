package io.dynatus.internal.config;

import io.dynatus.ItemMapper;
import io.dynatus.OnUnsupported;
import io.dynatus.TableDefinition;
import io.dynatus.change.DependencyResolver;
import io.dynatus.internal.input.definition.EntityClasses;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** What governs one target system. */
public final class TargetOptions {
    /** Without a value it is the default location, which may be empty. */
    public static final Option<List<String>> LOCATIONS = Option.unset("locations", String.class);

    public static final Option<List<String>> ENTITY_PACKAGES =
            Option.notInherited(Option.list("entity-packages", String.class));
    public static final Option<List<String>> SEED_LOCATIONS =
            Option.notInherited(Option.list("seed.locations", String.class));
    /** Without a value it is the default location, which may be missing. */
    public static final Option<List<String>> CHANGE_LOCATIONS = Option.unset("change-locations", String.class);

    public static final Option<String> PREFIX = Option.of("table-prefix", "");
    public static final Option<String> SUFFIX = Option.of("table-suffix", "");
    public static final Option<Map<String, String>> PLACEHOLDERS = Option.map("placeholders", String.class);
    public static final Option<Boolean> WAIT_FOR_INDEXES = Option.of("wait-for-indexes", true);
    public static final Option<Boolean> WAIT_FOR_RECHECK = Option.of("wait-for-recheck", true);
    public static final Option<OnUnsupported> ON_UNSUPPORTED = Option.unset("on-unsupported", OnUnsupported.class);
    public static final Option<Boolean> EMULATOR = Option.notInherited(Option.unset("emulator", Boolean.class));
    public static final Option<Integer> MAX_CONCURRENCY = Option.atLeast(1, Option.of("max-concurrency", 50));
    public static final Option<String> HISTORY_TABLE = Option.of("history-table", "dynatus_history");
    public static final Option<Duration> LOCK_LEASE =
            Option.atLeast(Duration.ofSeconds(1), Option.of("lock-lease", Duration.ofSeconds(30)));
    public static final Option<Integer> COPY_SEGMENTS = Option.atLeast(1, Option.unset("copy.segments", Integer.class));
    public static final Option<Integer> COPY_CAPACITY = Option.atLeast(0, Option.of("copy.capacity-per-second", 0));

    static final List<Option<?>> PROPERTIES = List.of(
            LOCATIONS,
            ENTITY_PACKAGES,
            SEED_LOCATIONS,
            CHANGE_LOCATIONS,
            PREFIX,
            SUFFIX,
            PLACEHOLDERS,
            WAIT_FOR_INDEXES,
            WAIT_FOR_RECHECK,
            ON_UNSUPPORTED,
            EMULATOR,
            MAX_CONCURRENCY,
            HISTORY_TABLE,
            LOCK_LEASE,
            COPY_SEGMENTS,
            COPY_CAPACITY);

    public static final Option<List<TableDefinition>> DEFINITIONS =
            Option.notInherited(Option.list("", TableDefinition.class));
    public static final Option<Map<String, ItemMapper>> MAPPERS = Option.notInherited(Option.map("", ItemMapper.class));
    public static final Option<List<Object>> DEPENDENCIES = Option.notInherited(Option.list("", Object.class));
    public static final Option<Map<String, Object>> NAMED_VALUES = Option.notInherited(Option.map("", Object.class));
    public static final Option<ClassLoader> CLASS_LOADER = Option.unset("", ClassLoader.class);
    public static final Option<Function<Class<?>, String>> ENTITY_NAMES = Option.of("", EntityClasses::snakeCase);
    public static final Option<Function<String, Optional<String>>> ENVIRONMENT = Option.of(
            "", name -> Optional.ofNullable(name.isEmpty() ? null : System.getProperty(name, System.getenv(name))));
    public static final Option<UnaryOperator<String>> KMS_KEY_RESOLVER = Option.unset("", UnaryOperator.class);
    public static final Option<DependencyResolver> RESOLVER = Option.unset("", DependencyResolver.class);

    private TargetOptions() {}
}
