package io.dynatus;

import io.dynatus.change.DependencyResolver;
import io.dynatus.internal.run.DefaultDynatus;
import io.dynatus.internal.run.Options;
import io.dynatus.internal.sdk.SdkVersions;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * Brings DynamoDB tables into line with their definitions, and runs pending data changes. It is safe for any number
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
    String DEFAULT_TARGET = "default";

    /** Returns a builder. Dynatus borrows the client and never closes it. */
    static Builder builder(DynamoDbAsyncClient client) {
        return new Builder(new Options(DEFAULT_TARGET, client));
    }

    /** Runs in the configured mode. A failure is a report, not an exception. Cancelling the future stops the run. */
    CompletableFuture<SyncReport> sync();

    /** As {@link #sync()}, for these tables alone: no file is read and no data change runs. */
    CompletableFuture<SyncReport> sync(Collection<TableDefinition> definitions);

    /** Reports what applying would do as of now. It writes nothing, and leaves {@link #report()} as it is. */
    CompletableFuture<SyncReport> plan();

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
     * Records an operator's verdict on a data change, under the lock. The future fails with a {@link DynatusException}
     * if this build has no such change, or if an applied one is to be retried.
     */
    CompletableFuture<Void> resolve(String changeId, Resolution resolution);

    /** Stops runs and background work, and releases the lock. The next start goes on from there. */
    @Override
    void close();

    /** Settings, named after the {@code dynatus.*} properties. Methods that take things one by one add to them. */
    final class Builder {

        final Options options;

        private Builder(Options options) {
            this.options = options;
        }

        /**
         * Sets the {@code classpath:} or {@code file:} folders, files or patterns that hold definitions. Each must have
         * some. The default is {@code classpath:dynamo/}, which may be empty.
         */
        public Builder locations(String... locations) {
            options.locations = List.of(locations);
            return this;
        }

        /** Adds tables defined in code to those in files. */
        public Builder definitions(TableDefinition... definitions) {
            options.definitions.addAll(List.of(definitions));
            return this;
        }

        /**
         * Adds a table for each {@code @DynamoDbBean} or {@code @DynamoDbImmutable} class in these packages and below that
         * has a partition key. Where a file defines that table, the class is checked against the file instead.
         */
        public Builder entityPackages(String... packages) {
            options.entityPackages.addAll(List.of(packages));
            return this;
        }

        /** Sets the declared name of the table of a class that is found. The default is the class's, in snake case. */
        public Builder entityTableNames(Function<Class<?>, String> names) {
            options.entityNames = names;
            return this;
        }

        /**
         * Sets the fixture files whose items are added, after the data changes, where their keys are absent. Each content
         * is loaded once into each incarnation of its table.
         */
        public Builder seedLocations(String... locations) {
            options.seedLocations = List.of(locations);
            return this;
        }

        /** Sets where classpath locations and change packages are found. The default is the thread's class loader. */
        public Builder classLoader(ClassLoader classLoader) {
            options.classLoader = classLoader;
            return this;
        }

        /** Sets what {@link #sync()} does. The default is to apply. */
        public Builder mode(Mode mode) {
            options.mode = mode;
            return this;
        }

        /** Sets what goes before each table's name, the history table's too. */
        public Builder tablePrefix(String prefix) {
            options.prefix = prefix;
            return this;
        }

        /** Sets what goes after each table's name, the history table's too. */
        public Builder tableSuffix(String suffix) {
            options.suffix = suffix;
            return this;
        }

        /** Adds values for variables and template parameters in definitions. */
        public Builder placeholders(Map<String, String> placeholders) {
            options.placeholders.putAll(placeholders);
            return this;
        }

        /** Sets where variables are looked up after the placeholders. The default is system properties, then the environment. */
        public Builder environment(Function<String, Optional<String>> environment) {
            options.environment = environment;
            return this;
        }

        /** Sets what happens when a key or a local index differs. The default is to fail. */
        public Builder onKeyChange(OnKeyChange onKeyChange) {
            options.onKeyChange = onKeyChange;
            return this;
        }

        /** Sets what happens when a global index differs. The default is to fail. */
        public Builder onIndexChange(OnIndexChange onIndexChange) {
            options.onIndexChange = onIndexChange;
            return this;
        }

        /** Sets what happens to indexes that no definition names. The default is to keep them. */
        public Builder undeclaredIndexes(UndeclaredIndexes undeclaredIndexes) {
            options.undeclaredIndexes = undeclaredIndexes;
            return this;
        }

        /** Sets whether a table is backed up, and that awaited, before it is deleted. The default is false. */
        public Builder backup(boolean backup) {
            options.backup = backup;
            return this;
        }

        /** Sets whether provisioned capacity applies at creation only, as auto scaling needs. The default is false. */
        public Builder ignoreCapacity(boolean ignoreCapacity) {
            options.ignoreCapacity = ignoreCapacity;
            return this;
        }

        /** Sets whether a run waits for index builds, or leaves them to the background. The default is to wait. */
        public Builder waitForIndexes(boolean waitForIndexes) {
            options.waitForIndexes = waitForIndexes;
            return this;
        }

        /** Sets what happens to a setting that the endpoint lacks. The default, null, decides by endpoint. */
        public Builder onUnsupported(@Nullable OnUnsupported onUnsupported) {
            options.onUnsupported = onUnsupported;
            return this;
        }

        /** Sets the limit for a whole run. The default is 30 minutes. */
        public Builder timeout(Duration timeout) {
            options.timeout = Options.atLeast("timeout", timeout, Duration.ofMillis(1));
            return this;
        }

        /** Sets how many tables are in flight at once. The default is 50. */
        public Builder maxConcurrency(int tables) {
            options.maxConcurrency = Options.atLeast("max-concurrency", tables, 1);
            return this;
        }

        /** Sets the table for history, lock and checkpoints. The default is {@code dynatus_history}. */
        public Builder historyTable(String name) {
            options.historyTable = name;
            return this;
        }

        /** Sets how long after its owner's death the lock is taken over. The default is 30 seconds. */
        public Builder lockLease(Duration lease) {
            options.lockLease = Options.atLeast("lock-lease", lease, Duration.ofSeconds(1));
            return this;
        }

        /** Sets how a KMS key alias is turned into its ARN. Without one, an encrypted table is taken to match. See {@link KmsKeys}. */
        public Builder kmsKeyResolver(UnaryOperator<String> aliasToArn) {
            options.kmsKeyResolver = aliasToArn;
            return this;
        }

        /** Adds the mapper that derives one table's new key attributes in a copy. */
        public Builder itemMapper(ItemMapper mapper) {
            if (options.mappers.putIfAbsent(mapper.table(), mapper) != null) {
                throw new IllegalArgumentException("The table " + mapper.table() + " has two item mappers. Keep one.");
            }
            return this;
        }

        /** Sets into how many parallel segments a copy splits a table. The default is 8, or 1 on an emulator. */
        public Builder copySegments(int segments) {
            options.copySegments = Options.atLeast("copy.segments", segments, 1);
            return this;
        }

        /** Sets the read and write units, together, that a copy may use each second. The default, 0, is no limit. */
        public Builder copyCapacityPerSecond(int units) {
            options.copyCapacity = Options.atLeast("copy.capacity-per-second", units, 0);
            return this;
        }

        /** Adds the {@code @Change} classes in these packages and below. */
        public Builder changePackages(String... packages) {
            options.changePackages.addAll(List.of(packages));
            return this;
        }

        /** Adds {@code @Change} classes. Each is constructed only when it has to run. */
        public Builder changes(Class<?>... classes) {
            Arrays.stream(classes).forEach(type -> options.changes.putIfAbsent(type, Optional.empty()));
            return this;
        }

        /** Adds a {@code @Change} class whose instance comes from elsewhere, such as a container. */
        public <T> Builder change(Class<T> type, Supplier<? extends T> instance) {
            options.changes.put(type, Optional.of(instance));
            return this;
        }

        /** Sets the name that the history shows. It helps to tell services apart, and never decides that alone. */
        public Builder application(String name) {
            options.application = name;
            return this;
        }

        /** Sets the one region in which data changes and seeds run, as global tables need. The default, null, is any. */
        public Builder changesRegion(@Nullable String region) {
            options.changesRegion = region == null || region.isBlank() ? null : region.strip();
            return this;
        }

        /** Sets whether a new change may be ordered before an applied one. The default is false. */
        public Builder outOfOrder(boolean allowed) {
            options.outOfOrder = allowed;
            return this;
        }

        /** Adds a verdict that the next sync uses if this change blocks it. A retry is granted once. */
        public Builder resolve(String changeId, Resolution resolution) {
            options.resolutions.put(changeId, resolution);
            return this;
        }

        /** Adds an object that changes can have injected by type. */
        public Builder dependency(Object value) {
            options.dependencies.add(value);
            return this;
        }

        /** Adds an object that changes can have injected by type or by name. */
        public Builder dependency(String name, Object value) {
            return dependency(value).property(name, value);
        }

        /** Adds a value that changes can have injected by name. A text is converted to a number, boolean or enum. */
        public Builder property(String name, Object value) {
            options.properties.put(name, value);
            return this;
        }

        /** Sets where the parameters of changes are looked up last. */
        public Builder dependencyResolver(DependencyResolver resolver) {
            options.resolver = resolver;
            return this;
        }

        /**
         * Adds a target system, which {@code @TargetSystem} picks by its id. Its builder starts with this one's settings
         * as they are at {@link #build()}, but with no locations, definitions, entities, seeds, mappers, dependencies or properties. The
         * mode, the timeout, the changes and their resolutions belong to the whole run, and are this builder's.
         */
        public Builder target(String id, DynamoDbAsyncClient client, Consumer<Builder> settings) {
            Function<Options, Options> derive = parent -> {
                Builder target = new Builder(parent.forTarget(id, client));
                settings.accept(target);
                return target.options;
            };
            if (id.equals(DEFAULT_TARGET) || options.targets.putIfAbsent(id, derive) != null) {
                throw new IllegalArgumentException("There already is a target system \"" + id + "\". Use another id.");
            }
            return this;
        }

        /** Returns the instance. Nothing is read or called until it is used. */
        public Dynatus build() {
            SdkVersions.requireSupported();
            return new DefaultDynatus(options.withTargets());
        }
    }
}
