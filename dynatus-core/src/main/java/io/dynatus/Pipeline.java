package io.dynatus;

import io.dynatus.internal.dynamodb.connection.Endpoints;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/**
 * What reviews and deploy jobs need beyond a sync. Get one from {@link Dynatus.Builder#buildPipeline()}. Only Dynatus
 * implements these interfaces, and later releases may add methods.
 */
public interface Pipeline extends AutoCloseable {
    /** Returns a client that can make no call, for {@link #check()} and {@link #diffTo}. Templates may ask for its region. */
    static DynamoDbAsyncClient offline(@Nullable String region) {
        return Endpoints.noClient(region);
    }

    /** Returns the instance with the same settings. Its report follows {@link #apply} too. */
    Dynatus dynatus();

    /** Reads and checks the definitions, change files and seeds, with no call. */
    SyncReport check();

    /** Plans from this pipeline's tables to another's, with what that one allows and with no call. */
    SyncReport diffTo(Pipeline next);

    /** Plans for the live tables. */
    CompletableFuture<Review> review();

    /**
     * Takes the steps of a saved plan and no others, whatever the mode. The plan, with its change files, stands in for
     * this pipeline's definitions, seeds and data changes. A setting that decides the steps or where they go is the plan's, and if this
     * pipeline was given another value for it, the future fails and nothing is written. Nothing is written either if a
     * table has changed since.
     */
    CompletableFuture<SyncReport> apply(SavedPlan plan);

    /**
     * Returns the definitions of live tables as JSON, by declared name. With no names, they are those of all tables that
     * have the prefix and the suffix, but for Dynatus's own.
     */
    CompletableFuture<Map<String, String>> definitionsOf(Collection<String> tables);

    /**
     * Returns this pipeline's own tables as JSON in Dynatus's format, by declared name and with variables filled in. It
     * makes no call.
     *
     * @param notes is told of all that the JSON does not carry over
     * @throws DynatusException if the definitions are not valid
     */
    default Map<String, String> definitions(Consumer<String> notes) {
        throw new UnsupportedOperationException(getClass().getName() + " does not pass definitions() on.");
    }

    /** Resolves a data change that the history has, whether or not its class is at hand. */
    CompletableFuture<Void> resolveRecorded(String changeId, Resolution resolution);

    /** As {@link Dynatus#close()}. */
    @Override
    void close();

    /** One look at the live tables. */
    interface Review {
        /** Returns the plan. */
        SyncReport report();

        /**
         * Returns the plan for later use.
         *
         * @throws DynatusException if it failed or is blocked, or has change classes, seeds or further targets
         */
        SavedPlan save();

        /**
         * Takes the steps of this plan and no others, and then runs its data changes and seeds. It writes nothing if a
         * table has changed since.
         */
        default CompletableFuture<SyncReport> apply() {
            return CompletableFuture.failedFuture(
                    new UnsupportedOperationException(getClass().getName() + " does not pass apply() on."));
        }

        /**
         * Reads the items of the tables whose steps could hurt some, and counts those. It also tries the pending
         * changes that can write through a backfill alone, and writes nothing.
         *
         * @param capacityPerSecond the read units to use. With 0 it is half of a table's provisioned reads, at most 1,000.
         */
        CompletableFuture<List<Impact>> scan(int capacityPerSecond, Consumer<SyncReport.Progress> progress);

        /** As {@link #scan}, and with the keys of the first items on which a change would fail. */
        default CompletableFuture<List<Impact>> scanWithKeys(
                int capacityPerSecond, Consumer<SyncReport.Progress> progress) {
            return scan(capacityPerSecond, progress);
        }
    }

    /** How many items a step or a data change would affect in one way. */
    interface Impact {
        /** Returns the table's physical name. */
        String table();

        /** Returns what would happen to them. It never holds a value. */
        String description();

        /** Returns how many they are. */
        long items();

        /** Returns how many items were read. */
        long scanned();

        /** Returns the id of the data change that would do it, if it is not a table's step. */
        default Optional<String> change() {
            return Optional.empty();
        }

        /** Returns whether it is what a change is meant to do, and so no harm. */
        default boolean intended() {
            return false;
        }

        /** Returns a change's estimated cost, or the reasons for its failures. It never holds a value. */
        default Optional<String> details() {
            return Optional.empty();
        }

        /** Returns the keys of at most 20 of the items, each as JSON, if they were asked for. */
        default List<String> keys() {
            return List.of();
        }
    }
}
