package io.dynatus.spring;

import io.dynatus.Dynatus;
import io.dynatus.Mode;
import io.dynatus.OnIndexChange;
import io.dynatus.OnKeyChange;
import io.dynatus.OnUnsupported;
import io.dynatus.Resolution;
import io.dynatus.UndeclaredIndexes;
import io.dynatus.internal.run.frontend.BuilderAccess;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.ReflectionUtils;

/**
 * The {@code dynatus.*} properties.
 *
 * @param enabled Whether to sync when the application starts.
 * @param locations Folders, files or patterns that hold table definitions, as classpath: or file: locations. Each one that is named must hold some.
 * @param entityPackages Packages whose mapped classes with a partition key each define a table.
 * @param seed Items that the tables start with.
 * @param mode Whether to apply differences, only log them, or fail on them.
 * @param runAt When to sync.
 * @param exitAfterRun Whether to sync, print the report and exit, with no web server or runners.
 * @param failOnError Whether a failed sync stops the application. Otherwise it starts, and its health is DOWN.
 * @param endpoint Endpoint of the client that Dynatus supplies when the context has none. DYNAMODB_LOCAL_ENDPOINT is the fallback.
 * @param region Region of the client that Dynatus supplies when the context has none.
 * @param embedded The embedded engine.
 * @param tablePrefix Text before each table's name, the history table's too.
 * @param tableSuffix Text after each table's name, the history table's too.
 * @param placeholders Values for variables and template parameters in definitions, ahead of the environment.
 * @param onKeyChange What to do when a table's key or local indexes differ.
 * @param onIndexChange What to do when a global index's keys or projection differ.
 * @param undeclaredIndexes What to do with live indexes that no definition names.
 * @param backup Whether a table is backed up, and that awaited, before it is deleted.
 * @param ignoreCapacity Whether provisioned capacity applies at creation only, as auto scaling needs.
 * @param tables What single tables have of their own, by their declared names.
 * @param emulator Whether the endpoint is an emulator, or is to be treated as AWS. By default, its address tells.
 * @param waitForIndexes Whether the start waits for index builds. Otherwise they go on in the background.
 * @param waitForRecheck Whether the start waits for rate-limited reads of settings that the history shows as applied. Otherwise they go on in the background.
 * @param onUnsupported What to do about a setting that the endpoint lacks or a template cannot resolve. By default, warn on a local emulator and fail elsewhere.
 * @param timeout Limit for the whole run.
 * @param maxConcurrency Number of tables in flight at once.
 * @param historyTable Table for history, lock and checkpoints. It is created only when needed.
 * @param lockLease Time after its owner's death at which the lock is taken over.
 * @param copy Copies that keep a table's items when its key changes.
 * @param changeLocations Folders, files or patterns that hold change files. By default classpath:dynamo-changes/, which may be missing.
 * @param changePackages Packages in which data changes are found, beside those that are beans. By default, the application's.
 * @param changesRegion The one region in which data changes and seeds run, as global tables need.
 * @param release Name of this build, by which a restart or a rollback is told from a new deploy. By default, its git commit, else its build version and time.
 * @param revert Whether these definitions may undo later ones. It counts once for each definition.
 * @param baseline Order of the last data change that has already run on the live tables, or none. It counts only while the history has no change for them.
 * @param outOfOrder Whether a new data change may be ordered before an applied one.
 * @param resolve How to resolve data changes that block the start, by their ids.
 * @param targets Further target systems, by their ids.
 */
@ConfigurationProperties("dynatus")
record DynatusProperties(
        @DefaultValue("true") boolean enabled,
        @Nullable List<String> locations,
        @DefaultValue List<String> entityPackages,
        @DefaultValue Seeding seed,
        @DefaultValue("apply") Mode mode,
        @DefaultValue("ready") RunAt runAt,
        @DefaultValue("false") boolean exitAfterRun,
        @DefaultValue("true") boolean failOnError,
        @Nullable String endpoint,
        @Nullable String region,
        @DefaultValue Embedded embedded,
        @DefaultValue("") String tablePrefix,
        @DefaultValue("") String tableSuffix,
        @DefaultValue Map<String, String> placeholders,
        @DefaultValue("fail") OnKeyChange onKeyChange,
        @DefaultValue("fail") OnIndexChange onIndexChange,
        @DefaultValue("keep") UndeclaredIndexes undeclaredIndexes,
        @DefaultValue("false") boolean backup,
        @DefaultValue("false") boolean ignoreCapacity,
        @DefaultValue Map<String, TableProperties> tables,
        @Nullable Boolean emulator,
        @DefaultValue("true") boolean waitForIndexes,
        @DefaultValue("false") boolean waitForRecheck,
        @Nullable OnUnsupported onUnsupported,
        @DefaultValue("30m") Duration timeout,
        @DefaultValue("50") int maxConcurrency,
        @DefaultValue("dynatus_history") String historyTable,
        @DefaultValue("30s") Duration lockLease,
        @DefaultValue Copying copy,
        @Nullable List<String> changeLocations,
        @Nullable List<String> changePackages,
        @Nullable String changesRegion,
        @Nullable String release,
        @DefaultValue("false") boolean revert,
        @Nullable String baseline,
        @DefaultValue("false") boolean outOfOrder,
        @DefaultValue Map<String, Resolution> resolve,
        @DefaultValue Map<String, TargetProperties> targets) {

    enum RunAt {
        /** As the first listener of the ready event, while readiness still refuses traffic. */
        READY,
        /** During the refresh, before the web server, the runners and the application's beans. */
        STARTUP
    }

    /**
     * The embedded engine.
     *
     * @param enabled Whether to start the embedded engine when no endpoint is given. Needs dynatus-embedded.
     * @param path File that keeps the engine's data. By default, data is in memory.
     * @param executable A dynoxide binary to run in place of the bundled one.
     */
    record Embedded(
            @DefaultValue("false") boolean enabled,
            @Nullable String path,
            @Nullable String executable) {}

    /**
     * Seeds.
     *
     * @param locations Fixture files or folders whose items are added where their keys are absent.
     */
    record Seeding(@DefaultValue List<String> locations) {}

    /**
     * Copies.
     *
     * @param segments Number of parallel segments in which a copy reads a table. By default 8, or 1 on an emulator.
     * @param capacityPerSecond Read and write units, together, that a copy may use each second. 0 is no limit.
     */
    record Copying(
            @Nullable Integer segments, @DefaultValue("0") int capacityPerSecond) {}

    /** The properties of a single table. */
    record TableProperties(
            @Nullable OnKeyChange onKeyChange,
            @Nullable OnIndexChange onIndexChange,
            @Nullable UndeclaredIndexes undeclaredIndexes,
            @Nullable Boolean ignoreCapacity,
            @Nullable Boolean backup,
            @Nullable List<String> dropIndexes,
            @Nullable String undo,
            @Nullable String mapAgain) {}

    /** A target system: the name of its client bean, and what differs from the default target. */
    record TargetProperties(
            @Nullable String client,
            @DefaultValue List<String> locations,
            @Nullable List<String> changeLocations,
            @Nullable String tablePrefix,
            @Nullable String tableSuffix,
            @Nullable String historyTable,
            @Nullable Boolean emulator,
            @DefaultValue Map<String, String> placeholders,
            @DefaultValue Map<String, TableProperties> tables,
            @DefaultValue Map<String, String> properties) {

        void applyTo(Dynatus.Builder builder) {
            bind(builder, this, tables);
            properties.forEach(builder::property);
        }
    }

    void applyTo(Dynatus.Builder builder) {
        bind(builder, this, tables);
    }

    private static void bind(Dynatus.Builder builder, Record group, Map<String, TableProperties> tables) {
        for (String name : Dynatus.Builder.options().keySet()) {
            if (!name.equals("tables")) {
                BuilderAccess.option(builder, name, valueOf(group, name));
            }
        }
        tables.forEach((table, own) -> {
            for (String name : BuilderAccess.tableTypes().keySet()) {
                BuilderAccess.option(builder, "tables[" + table + "]." + name, valueOf(own, name));
            }
        });
    }

    /** The value of a property such as {@code copy.segments}, or null if the record has none. */
    static @Nullable Object valueOf(Record group, String name) {
        String[] path = name.split("\\.", 2);
        for (RecordComponent member : group.getClass().getRecordComponents()) {
            if (DataObjectPropertyName.toDashedForm(member.getName()).equals(path[0])) {
                Method accessor = member.getAccessor();
                ReflectionUtils.makeAccessible(accessor);
                Object value = ReflectionUtils.invokeMethod(accessor, group);
                return path.length > 1 && value instanceof Record inner ? valueOf(inner, path[1]) : value;
            }
        }
        return null;
    }
}
