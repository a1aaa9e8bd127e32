package io.dynatus.internal.run;

import io.dynatus.ItemMapper;
import io.dynatus.Mode;
import io.dynatus.OnIndexChange;
import io.dynatus.OnKeyChange;
import io.dynatus.OnUnsupported;
import io.dynatus.Resolution;
import io.dynatus.TableDefinition;
import io.dynatus.UndeclaredIndexes;
import io.dynatus.change.DependencyResolver;
import io.dynatus.internal.call.Durations;
import io.dynatus.internal.call.Time;
import io.dynatus.internal.definition.EntityClasses;
import io.dynatus.internal.files.Locations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** The settings of one target system. The builder fills them in, and a built instance has a copy of its own. */
public final class Options {
    final String id;
    final DynamoDbAsyncClient client;

    /** Null for the default location, which may be empty. */
    public @Nullable List<String> locations;

    public final List<TableDefinition> definitions = new ArrayList<>();
    public List<String> seedLocations = List.of();
    public final List<String> entityPackages = new ArrayList<>();
    public Function<Class<?>, String> entityNames = EntityClasses::snakeCase;
    public final Map<String, ItemMapper> mappers = new HashMap<>();
    public final List<Object> dependencies = new ArrayList<>();
    public final Map<String, Object> properties = new HashMap<>();

    public ClassLoader classLoader = Locations.defaultLoader();
    public String prefix = "";
    public String suffix = "";
    public final Map<String, String> placeholders = new LinkedHashMap<>();
    public Function<String, Optional<String>> environment =
            name -> Optional.ofNullable(name.isEmpty() ? null : System.getProperty(name, System.getenv(name)));
    public OnKeyChange onKeyChange = OnKeyChange.FAIL;
    public OnIndexChange onIndexChange = OnIndexChange.FAIL;
    public UndeclaredIndexes undeclaredIndexes = UndeclaredIndexes.KEEP;
    public boolean ignoreCapacity;
    public boolean backup;
    public boolean waitForIndexes = true;
    public @Nullable OnUnsupported onUnsupported;
    public int maxConcurrency = 50;
    public String historyTable = "dynatus_history";
    public Duration lockLease = Duration.ofSeconds(30);
    public @Nullable UnaryOperator<String> kmsKeyResolver;
    public @Nullable Integer copySegments;
    public int copyCapacity;
    public @Nullable DependencyResolver resolver;

    // These belong to the whole run, so only the default target's count.
    public Mode mode = Mode.APPLY;
    public Duration timeout = Duration.ofMinutes(30);
    public Time time = Time.SYSTEM;
    public final Set<String> changePackages = new LinkedHashSet<>();
    public final Map<Class<?>, Optional<Supplier<?>>> changes = new LinkedHashMap<>();
    public boolean outOfOrder;
    public @Nullable String changesRegion;
    public String application = "";
    public final Map<String, Resolution> resolutions = new HashMap<>();
    public final Map<String, Function<Options, Options>> targets = new LinkedHashMap<>();

    public Options(String id, DynamoDbAsyncClient client) {
        this.id = id;
        this.client = Objects.requireNonNull(client, "client");
    }

    public static <T extends Comparable<T>> T atLeast(String name, T value, T least) {
        if (value.compareTo(least) < 0) {
            throw new IllegalArgumentException("dynatus." + name + " must be at least "
                    + (least instanceof Duration length ? Durations.text(length) : least) + ".");
        }
        return value;
    }

    /** These settings for another client, without what says which tables there are and what changes get. */
    public Options forTarget(String targetId, DynamoDbAsyncClient targetClient) {
        Options copy = new Options(targetId, targetClient);
        copy.locations = List.of();
        copy.classLoader = classLoader;
        copy.entityNames = entityNames;
        copy.prefix = prefix;
        copy.suffix = suffix;
        copy.placeholders.putAll(placeholders);
        copy.environment = environment;
        copy.onKeyChange = onKeyChange;
        copy.onIndexChange = onIndexChange;
        copy.undeclaredIndexes = undeclaredIndexes;
        copy.ignoreCapacity = ignoreCapacity;
        copy.backup = backup;
        copy.waitForIndexes = waitForIndexes;
        copy.onUnsupported = onUnsupported;
        copy.maxConcurrency = maxConcurrency;
        copy.historyTable = historyTable;
        copy.lockLease = lockLease;
        copy.kmsKeyResolver = kmsKeyResolver;
        copy.copySegments = copySegments;
        copy.copyCapacity = copyCapacity;
        copy.resolver = resolver;
        copy.mode = mode;
        copy.timeout = timeout;
        copy.time = time;
        copy.changePackages.addAll(changePackages);
        copy.changes.putAll(changes);
        copy.outOfOrder = outOfOrder;
        copy.changesRegion = changesRegion;
        copy.application = application;
        copy.resolutions.putAll(resolutions);
        return copy;
    }

    /** A copy of these settings, followed by those of the other targets. */
    public List<Options> withTargets() {
        Options own = forTarget(id, client);
        own.locations = locations;
        own.seedLocations = seedLocations;
        own.definitions.addAll(definitions);
        own.entityPackages.addAll(entityPackages);
        own.mappers.putAll(mappers);
        own.dependencies.addAll(dependencies);
        own.properties.putAll(properties);
        return Stream.concat(Stream.of(own), targets.values().stream().map(derive -> derive.apply(own)))
                .toList();
    }

    String tableName(String declared) {
        return prefix + declared + suffix;
    }
}
