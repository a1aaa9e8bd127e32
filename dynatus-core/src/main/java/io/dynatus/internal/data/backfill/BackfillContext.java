package io.dynatus.internal.data.backfill;

import io.dynatus.SyncReport;
import io.dynatus.change.TableNames;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.scan.Scan;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What an attempt at a change lends to its backfills.
 *
 * @param version of the change. Checkpoints count only for the same one
 * @param firstPass the number of the pass to begin with
 * @param capacity a rate that replaces the change's own
 */
public record BackfillContext(
        Kind kind,
        TableNames names,
        Supplier<String> version,
        Calls calls,
        Function<String, Scan.Store> stores,
        Listener listener,
        int firstPass,
        OptionalInt capacity) {

    /** How a backfill goes about its work. */
    public enum Kind {
        /** One pass, which the first item that fails ends. */
        PLAIN,
        /** One pass, which goes on past items that fail, and writes no result that the function would change again. */
        CAREFUL,
        /** Careful passes, until one finds nothing to change, at a rate that leaves room for the application. */
        BACKGROUND
    }

    /** Hears how a backfill gets on. */
    public interface Listener {
        void progressed(SyncReport.Progress progress);

        /** Before the first read of this table. */
        default void begins(String table) {}

        /** Whether or not the change's code catches the exception. */
        default void stopped(RuntimeException cause) {}
    }

    public BackfillContext(
            Kind kind,
            TableNames names,
            Supplier<String> version,
            Calls calls,
            Function<String, Scan.Store> stores,
            Listener listener) {
        this(kind, names, version, calls, stores, listener, 1, OptionalInt.empty());
    }
}
