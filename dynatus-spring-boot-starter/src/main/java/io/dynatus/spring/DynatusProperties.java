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
import java.util.LinkedHashMap;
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
 * @param enabled Whether Dynatus creates and updates the tables, and runs the data changes, when the application starts.
 * @param locations Folders, files or patterns that hold table definitions, as classpath: or file: locations. A location that you set must hold at least one definition.
 * @param entityPackages Packages to scan for mapped classes, such as those annotated with DynamoDbBean. Each one that has a partition key defines a table.
 * @param seed Items that the tables start with.
 * @param mode What to do when DynamoDB differs from the definitions: update it (apply), only log the steps (plan), or fail (validate).
 * @param runAt When Dynatus runs: once the application is ready (ready), or before your beans, runners and web server start (startup).
 * @param exitAfterRun Whether to run as a deploy job: run Dynatus, print the report and exit, without starting the web server or the runners.
 * @param failOnError Whether the application stops when Dynatus fails. If false, it starts and its health is DOWN.
 * @param endpoint URL of DynamoDB, for the client that Dynatus creates when the application has none. By default, DYNAMODB_LOCAL_ENDPOINT, or else the AWS SDK's default.
 * @param region AWS region, for the client that Dynatus creates when the application has none. By default, the AWS SDK's region.
 * @param embedded The embedded engine.
 * @param tablePrefix Prefix for every table name, including the history table's.
 * @param tableSuffix Suffix for every table name, including the history table's.
 * @param placeholders Values for the variables and template parameters in table definitions, by name. They take precedence over the environment.
 * @param onKeyChange What to do when a table's key or local indexes differ from its definition: stop (fail), delete the table with its items and create it again (recreate), or replace it and keep the items (copy). Stop all writers before a copy.
 * @param onIndexChange What to do when a global index's keys or projection differ from its definition: stop (fail), or delete the index and create it again (rebuild).
 * @param undeclaredIndexes What to do with an index that exists in DynamoDB but not in the table's definition: warn (keep), or delete it (drop).
 * @param backup Whether to back a table up, and wait for the backup, before a key change deletes the table.
 * @param ignoreCapacity Whether to set provisioned capacity only at creation, and never update it. Use this with auto scaling.
 * @param tables Settings for individual tables, such as on-key-change or drop-indexes, by the table's name in its definition.
 * @param emulator Whether the endpoint is an emulator (true) or should be treated as AWS (false). By default, an endpoint on this machine or with plain HTTP is an emulator.
 * @param waitForIndexes Whether the start waits until new indexes are built. If false, they are built in the background.
 * @param waitForRecheck Whether the start waits to read back settings that AWS only allows to be read at a low rate, even if the history table shows them as applied. If false, they are checked in the background.
 * @param onUnsupported Whether to skip a table setting with a warning (warn) or stop (fail) when the endpoint does not support it or a template cannot resolve it. By default, warn on a local emulator and fail elsewhere.
 * @param timeout Maximum time for the whole run, including all tables and the data changes that the start waits for.
 * @param maxConcurrency Maximum number of tables that Dynatus works on at the same time.
 * @param historyTable Name of the table in which Dynatus keeps its history, its lock and the progress of long changes. It is created only when needed.
 * @param lockLease How long other instances wait before they take over the lock of an instance that has died.
 * @param copy Copies that keep a table's items when its key changes.
 * @param changeLocations Folders, files or patterns that hold change files. By default classpath:dynamo-changes/, which does not have to exist.
 * @param changePackages Packages to scan for change classes, in addition to those that are beans. By default, the application's packages.
 * @param changesRegion The only AWS region in which data changes and seeds run. Set it for global tables, so that they do not run once in each region.
 * @param release Name of this build. Dynatus uses it to tell a new deploy from a restart or a rollback. By default, the git commit, or else the build's version and time.
 * @param revert Whether this build's definitions may undo those that a later release applied. It works once for each definition.
 * @param baseline Order of the last data change that already ran on the live tables before you used Dynatus, or 'none'. Ignored once the history table records a change for those tables.
 * @param outOfOrder Whether to run a new data change whose order is before that of a change already applied.
 * @param resolve What to do with an interrupted or failed data change that blocks the start, by its id: record it as done (applied), or run it again (retry).
 * @param targets Additional DynamoDB accounts, regions or endpoints to manage, each with its own client bean, by an id that you choose.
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
     * @param path File in which the embedded engine stores its data. By default, data is kept in memory and lost when the application stops.
     * @param executable A dynoxide binary to run in place of the bundled one.
     */
    record Embedded(
            @DefaultValue("false") boolean enabled,
            @Nullable String path,
            @Nullable String executable) {}

    /**
     * Seeds.
     *
     * @param locations Fixture files or folders with items to add to the tables. An item is added only if no item has its key.
     */
    record Seeding(@DefaultValue List<String> locations) {}

    /**
     * Copies.
     *
     * @param segments Number of parallel scan segments when a key change copies a table. By default 8, or 1 on an emulator.
     * @param capacityPerSecond Read and write capacity units, added together, that copying a table may use per second. 0 means no limit.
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
        Map<String, Object> values = valuesOf(group);
        for (String name : Dynatus.Builder.options().keySet()) {
            if (!name.equals("tables")) {
                BuilderAccess.option(builder, name, values.get(name));
            }
        }
        tables.forEach((table, own) -> valuesOf(own)
                .forEach((name, value) -> BuilderAccess.option(builder, "tables[" + table + "]." + name, value)));
    }

    /** The members that are set, by property name, such as {@code copy.segments}. */
    static Map<String, Object> valuesOf(Record group) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (RecordComponent member : group.getClass().getRecordComponents()) {
            String name = DataObjectPropertyName.toDashedForm(member.getName());
            Method accessor = member.getAccessor();
            ReflectionUtils.makeAccessible(accessor);
            Object value = ReflectionUtils.invokeMethod(accessor, group);
            if (value instanceof Record inner) {
                valuesOf(inner).forEach((key, nested) -> values.put(name + "." + key, nested));
            } else if (value != null) {
                values.put(name, value);
            }
        }
        return values;
    }
}
