package io.dynatus;

import io.dynatus.change.DependencyResolver;
import io.dynatus.internal.config.Option;
import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.OptionsByName;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.TableOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.input.document.Locations;
import io.dynatus.internal.input.sdk.SdkVersions;
import io.dynatus.internal.run.DefaultDynatus;
import io.dynatus.internal.run.DefaultPipeline;
import io.dynatus.internal.run.frontend.BuilderAccess;
import io.dynatus.internal.testing.TestSeam;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * Makes DynamoDB tables match their definitions, and runs pending data changes. It is safe for any number
 * of threads and instances at once. Only Dynatus implements this interface, and later releases may add methods.
 *
 * <pre>{@code
 * try (Dynatus dynatus = Dynatus.builder(client).locations("classpath:dynamo/").build()) {
 *     SyncReport report = dynatus.sync().join();
 * }
 * }</pre>
 */
public interface Dynatus extends AutoCloseable {

    /** The id of the target system that {@link #builder} starts with. */
    String DEFAULT_TARGET = Target.DEFAULT_ID;

    /** Returns a builder. Dynatus borrows the client and never closes it. */
    static Builder builder(DynamoDbAsyncClient client) {
        return new Builder(
                DEFAULT_TARGET, client, Options.DEFAULTS.with(TargetOptions.CLASS_LOADER, Locations.defaultLoader()));
    }

    /** Runs in the configured mode. A failure is a report, not an exception. Cancelling the future stops the run. */
    CompletableFuture<SyncReport> sync();

    /** As {@link #sync()}, for these tables alone: no file is read and no data change runs. */
    CompletableFuture<SyncReport> sync(Collection<TableDefinition> definitions);

    /** Reports what applying would do as of now. It writes nothing, and leaves {@link #report()} as it is. */
    CompletableFuture<SyncReport> plan();

    /**
     * Reads the definitions that the tables have had, and the data changes. A wrapper that was written before this method
     * does not pass it on, and its future fails.
     */
    default CompletableFuture<SyncHistory> history() {
        return notPassedOn("history");
    }

    /** Returns the latest sync as it stands now, with the progress of a run or of background work. */
    Optional<SyncReport> report();

    /**
     * Waits until the table with this declared name and all its global indexes are active, and no copy is filling it.
     * The future fails with a
     * {@link DynatusException} when the timeout passes.
     */
    CompletableFuture<TableDescription> awaitActive(String table, Duration timeout);

    /** Returns the physical name for a declared one: with the prefix and the suffix. */
    String tableName(String table);

    /**
     * Resolves a data change, under the lock. The future fails with a {@link DynatusException}
     * if this build has no such change, or if an applied one is to be retried.
     */
    CompletableFuture<Void> resolve(String changeId, Resolution resolution);

    /**
     * Stops a background change within 5 seconds, on whichever instance runs it, until it is resumed. The future fails with a
     * {@link DynatusException} if the history has no such change, or if it is applied.
     */
    default CompletableFuture<Void> pause(String changeId) {
        return notPassedOn("pause");
    }

    /** Lets a paused or failed background change go on, on any instance that has it. */
    default CompletableFuture<Void> resume(String changeId) {
        return notPassedOn("resume");
    }

    /** As {@link #resume(String)}, with so many read and write units a second from now on. 0 is no limit. */
    default CompletableFuture<Void> resume(String changeId, int capacityPerSecond) {
        return notPassedOn("resume");
    }

    private <T> CompletableFuture<T> notPassedOn(String method) {
        return CompletableFuture.failedFuture(
                new UnsupportedOperationException(getClass().getName() + " does not pass " + method + "() on."));
    }

    /** Stops runs and background work, and releases the lock. The next start goes on from there. */
    @Override
    void close();

    /** Settings, named after the {@code dynatus.*} properties. Methods that take things one by one add to them. */
    final class Builder {

        private final String id;
        private final DynamoDbAsyncClient client;
        private final Map<String, Function<Options, Target>> targets = new LinkedHashMap<>();
        private Options options;

        static {
            BuilderAccess.install((builder, change) -> builder.options = change.apply(builder.options));
        }

        private Builder(String id, DynamoDbAsyncClient client, Options options) {
            this.id = id;
            this.client = Objects.requireNonNull(client, "client");
            this.options = options;
        }

        private <T> Builder set(Option<T> option, @Nullable T value) {
            options = options.with(option, value);
            return this;
        }

        private <T> Builder add(Option<List<T>> option, List<T> more) {
            options = options.adding(option, more);
            return this;
        }

        private <K, V> Builder put(Option<Map<K, V>> option, Map<K, V> more) {
            options = options.putting(option, more);
            return this;
        }

        /** Returns the names that {@link #option} takes, each with the type of its value, or with {@code List} or {@code Map}. */
        public static Map<String, Class<?>> options() {
            return OptionsByName.types();
        }

        /**
         * Sets a property by its name below {@code dynatus.}, as in {@code table-prefix} or {@code placeholders.stage}.
         *
         * @throws IllegalArgumentException if there is no such property, or the text is no value for it
         */
        public Builder option(String name, String text) {
            options = OptionsByName.with(options, name, text);
            return this;
        }

        /** Sets whether data changes and seeds are left out, and neither checked nor reported. The default is false. */
        public Builder tablesOnly(boolean tablesOnly) {
            return set(RunOptions.WRITES_ITEMS, !tablesOnly);
        }

        /**
         * Sets the {@code classpath:} or {@code file:} folders, files or patterns that hold definitions. Each must have
         * some. The default is {@code classpath:dynamo/}, which may be empty.
         */
        public Builder locations(String... locations) {
            return set(TargetOptions.LOCATIONS, List.of(locations));
        }

        /** Adds tables defined in code to those in files. */
        public Builder definitions(TableDefinition... definitions) {
            return add(TargetOptions.DEFINITIONS, List.of(definitions));
        }

        /**
         * Adds a table for each {@code @DynamoDbBean} or {@code @DynamoDbImmutable} class in these packages and below that
         * has a partition key. Where a file defines that table, the class is checked against the file instead.
         */
        public Builder entityPackages(String... packages) {
            return add(TargetOptions.ENTITY_PACKAGES, List.of(packages));
        }

        /** Sets the declared name of the table of a class that is found. The default is the class's, in snake case. */
        public Builder entityTableNames(Function<Class<?>, String> names) {
            return set(TargetOptions.ENTITY_NAMES, names);
        }

        /**
         * Sets the fixture files whose items are added, after the data changes, where their keys are absent. Each content
         * is loaded once into each incarnation of its table.
         */
        public Builder seedLocations(String... locations) {
            return set(TargetOptions.SEED_LOCATIONS, List.of(locations));
        }

        /** Sets where classpath locations and change packages are found. The default is the thread's class loader. */
        public Builder classLoader(ClassLoader classLoader) {
            return set(TargetOptions.CLASS_LOADER, classLoader);
        }

        /** Sets what {@link #sync()} does. The default is to apply. */
        public Builder mode(Mode mode) {
            return set(RunOptions.MODE, mode);
        }

        /** Sets what goes before each table's name, the history table's too. */
        public Builder tablePrefix(String prefix) {
            return set(TargetOptions.PREFIX, prefix);
        }

        /** Sets what goes after each table's name, the history table's too. */
        public Builder tableSuffix(String suffix) {
            return set(TargetOptions.SUFFIX, suffix);
        }

        /** Adds values for variables and template parameters in definitions. */
        public Builder placeholders(Map<String, String> placeholders) {
            return put(TargetOptions.PLACEHOLDERS, placeholders);
        }

        /** Sets where variables are looked up after the placeholders. The default is system properties, then the environment. */
        public Builder environment(Function<String, Optional<String>> environment) {
            return set(TargetOptions.ENVIRONMENT, environment);
        }

        /** Sets what happens when a key or a local index differs. The default is to fail. */
        public Builder onKeyChange(OnKeyChange onKeyChange) {
            return set(TableOptions.ON_KEY_CHANGE, onKeyChange);
        }

        /** Sets what happens when a global index differs. The default is to fail. */
        public Builder onIndexChange(OnIndexChange onIndexChange) {
            return set(TableOptions.ON_INDEX_CHANGE, onIndexChange);
        }

        /** Sets what happens to indexes that no definition names. The default is to keep them. */
        public Builder undeclaredIndexes(UndeclaredIndexes undeclaredIndexes) {
            return set(TableOptions.UNDECLARED_INDEXES, undeclaredIndexes);
        }

        /** Sets whether a table is backed up, and that awaited, before it is deleted. The default is false. */
        public Builder backup(boolean backup) {
            return set(TableOptions.BACKUP, backup);
        }

        /** Sets whether provisioned capacity applies at creation only, as auto scaling needs. The default is false. */
        public Builder ignoreCapacity(boolean ignoreCapacity) {
            return set(TableOptions.IGNORE_CAPACITY, ignoreCapacity);
        }

        /** Sets what is allowed, and other settings, for the one table with this declared name. */
        public Builder table(String name, Consumer<TableSettings> settings) {
            TableSettings table =
                    new TableSettings(options.get(TableOptions.TABLES).getOrDefault(name, Options.DEFAULTS));
            settings.accept(table);
            return put(TableOptions.TABLES, Map.of(name, table.options));
        }

        /** Sets whether the endpoint is an emulator, or is to be treated as AWS. The default, null, guesses by its address. */
        public Builder emulator(@Nullable Boolean emulator) {
            return set(TargetOptions.EMULATOR, emulator);
        }

        /** Sets whether a run waits for index builds, or leaves them to the background. The default is to wait. */
        public Builder waitForIndexes(boolean waitForIndexes) {
            return set(TargetOptions.WAIT_FOR_INDEXES, waitForIndexes);
        }

        /**
         * Sets whether a sync waits for the reads that AWS limits, where the history shows the definition as applied, or leaves
         * them to the background. The default is to wait.
         */
        public Builder waitForRecheck(boolean waitForRecheck) {
            return set(TargetOptions.WAIT_FOR_RECHECK, waitForRecheck);
        }

        /** Sets what happens to a setting that the endpoint lacks. The default, null, decides by endpoint. */
        public Builder onUnsupported(@Nullable OnUnsupported onUnsupported) {
            return set(TargetOptions.ON_UNSUPPORTED, onUnsupported);
        }

        /** Sets the limit for a whole run. The default is 30 minutes. */
        public Builder timeout(Duration timeout) {
            return set(RunOptions.TIMEOUT, timeout);
        }

        /** Sets how many tables are in flight at once. The default is 50. */
        public Builder maxConcurrency(int tables) {
            return set(TargetOptions.MAX_CONCURRENCY, tables);
        }

        /** Sets the table for history, lock and checkpoints. The default is {@code dynatus_history}. */
        public Builder historyTable(String name) {
            return set(TargetOptions.HISTORY_TABLE, name);
        }

        /** Sets how long after its owner's death the lock is taken over. The default is 30 seconds. */
        public Builder lockLease(Duration lease) {
            return set(TargetOptions.LOCK_LEASE, lease);
        }

        /** Sets how a KMS key alias is turned into its ARN. Without one, an encrypted table is taken to match. See {@link KmsKeys}. */
        public Builder kmsKeyResolver(UnaryOperator<String> aliasToArn) {
            return set(TargetOptions.KMS_KEY_RESOLVER, aliasToArn);
        }

        /** Adds the mapper that derives one table's new key attributes in a copy. */
        public Builder itemMapper(ItemMapper mapper) {
            if (options.get(TargetOptions.MAPPERS).containsKey(mapper.table())) {
                throw new IllegalArgumentException("The table " + mapper.table() + " has two item mappers. Keep one.");
            }
            return put(TargetOptions.MAPPERS, Map.of(mapper.table(), mapper));
        }

        /** Sets into how many parallel segments a copy splits a table. The default is 8, or 1 on an emulator. */
        public Builder copySegments(int segments) {
            return set(TargetOptions.COPY_SEGMENTS, segments);
        }

        /** Sets the read and write units, together, that a copy may use each second. The default, 0, is no limit. */
        public Builder copyCapacityPerSecond(int units) {
            return set(TargetOptions.COPY_CAPACITY, units);
        }

        /**
         * Sets the folders, files or patterns that hold change files. Each must have some. The default is
         * {@code classpath:dynamo-changes/}, which may be missing.
         */
        public Builder changeLocations(String... locations) {
            return set(TargetOptions.CHANGE_LOCATIONS, List.of(locations));
        }

        /** Adds the {@code @Change} classes in these packages and below. */
        public Builder changePackages(String... packages) {
            return add(RunOptions.CHANGE_PACKAGES, List.of(packages));
        }

        /** Adds {@code @Change} classes. Each is constructed only when it has to run. */
        public Builder changes(Class<?>... classes) {
            Arrays.stream(classes)
                    .filter(type -> !options.get(RunOptions.CHANGES).containsKey(type))
                    .forEach(type -> put(RunOptions.CHANGES, Map.of(type, Optional.empty())));
            return this;
        }

        /** Adds a {@code @Change} class whose instance comes from elsewhere, such as a container. */
        public <T> Builder change(Class<T> type, Supplier<? extends T> instance) {
            return put(RunOptions.CHANGES, Map.of(type, Optional.of(instance)));
        }

        /** Sets the name that the history shows. It helps to tell services apart, and never decides that alone. */
        public Builder application(String name) {
            return set(RunOptions.APPLICATION, name);
        }

        /** Sets the name of this build, by which a restart or a rollback is told from a new deploy. The default, null, is none. */
        public Builder release(@Nullable String release) {
            return set(RunOptions.RELEASE, release);
        }

        /** Sets whether these definitions may undo later ones, once. {@link TableSettings#undo} is more exact. The default is false. */
        public Builder revert(boolean revert) {
            return set(RunOptions.REVERT, revert);
        }

        /** Sets the one region in which data changes and seeds run, as global tables need. The default, null, is any. */
        public Builder changesRegion(@Nullable String region) {
            return set(RunOptions.CHANGES_REGION, region);
        }

        /**
         * Sets the order of the last change that has already run on the live tables, or {@code none}. It counts only while the
         * history has no change for them, and never if all of them are empty or were created under it.
         */
        public Builder baseline(@Nullable String order) {
            return set(RunOptions.BASELINE, order);
        }

        /** Sets what a sync does about background changes. The default is to start them, and not to wait. */
        public Builder backgroundChanges(BackgroundChanges what) {
            return set(RunOptions.BACKGROUND_CHANGES, what);
        }

        /** Sets whether a new change may be ordered before an applied one. The default is false. */
        public Builder outOfOrder(boolean allowed) {
            return set(RunOptions.OUT_OF_ORDER, allowed);
        }

        /** Adds an answer that the next sync uses if this change blocks it. A retry is granted once. */
        public Builder resolve(String changeId, Resolution resolution) {
            return put(RunOptions.RESOLUTIONS, Map.of(changeId, resolution));
        }

        /** Adds an object that changes can have injected by type. */
        public Builder dependency(Object value) {
            return add(TargetOptions.DEPENDENCIES, List.of(value));
        }

        /** Adds an object that changes can have injected by type or by name. */
        public Builder dependency(String name, Object value) {
            return dependency(value).property(name, value);
        }

        /** Adds a value that changes can have injected by name. A text is converted to a number, boolean or enum. */
        public Builder property(String name, Object value) {
            return put(TargetOptions.NAMED_VALUES, Collections.singletonMap(name, value));
        }

        /** Sets where the parameters of changes are looked up last. */
        public Builder dependencyResolver(DependencyResolver resolver) {
            return set(TargetOptions.RESOLVER, resolver);
        }

        /**
         * Adds a target system, which {@code @TargetSystem} picks by its id. Its builder starts with this one's settings
         * as they are at {@link #build()}, but with no locations, definitions, entities, change files, seeds, mappers, dependencies or properties. The
         * mode, the timeout, the changes and their resolutions belong to the whole run, and are this builder's.
         */
        public Builder target(String id, DynamoDbAsyncClient client, Consumer<Builder> settings) {
            Function<Options, Target> derive = parent -> {
                Builder target = new Builder(id, client, parent.inherited());
                settings.accept(target);
                return target.asTarget();
            };
            if (id.equals(DEFAULT_TARGET) || targets.putIfAbsent(id, derive) != null) {
                throw new IllegalArgumentException("There already is a target system \"" + id + "\". Use another id.");
            }
            return this;
        }

        /** Returns the instance. Nothing is read or called until it is used. */
        public Dynatus build() {
            return new DefaultDynatus(allTargets());
        }

        /** Returns the instance with what reviews and deploy jobs need. */
        public Pipeline buildPipeline() {
            return new DefaultPipeline(allTargets());
        }

        private List<Target> allTargets() {
            SdkVersions.requireSupported();
            return TestSeam.intercept(Stream.concat(
                            Stream.of(asTarget()), targets.values().stream().map(derive -> derive.apply(options)))
                    .toList());
        }

        private Target asTarget() {
            return new Target(id, client, options);
        }
    }
}
