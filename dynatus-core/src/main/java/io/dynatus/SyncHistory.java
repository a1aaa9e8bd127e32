package io.dynatus;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the history tables hold. Only Dynatus implements these interfaces, and later releases may add methods. */
public interface SyncHistory {
    /** Returns the definitions that the tables have had, by table and then oldest first. */
    List<Definition> definitions();

    /** Returns the data changes that any application has recorded, in their order. */
    List<SyncReport.DataChange> changes();

    /** Returns the members of {@link #toJson()} as maps, lists and scalars. */
    Map<String, Object> toMap();

    /** Returns the history as JSON. */
    String toJson();

    /** One definition of one table. */
    interface Definition {
        /** Returns the table's physical name. */
        String table();

        /** Returns the id of its target system. */
        String target();

        /** Returns a short text that is the same for all definitions that say the same. */
        String fingerprint();

        /** Returns whether it was seen in place. Otherwise its steps were only begun. */
        boolean applied();

        /** Returns the id of the table on which it was in place. */
        Optional<String> tableId();

        /** Returns the steps that were taken, which are none if it was found in place. */
        List<String> steps();

        /** Returns the application that recorded it. */
        Optional<String> application();

        /** Returns the release of that application that came with it. */
        Optional<String> release();

        /** Returns the last releases that started with it, oldest first. */
        default List<String> releases() {
            return release().stream().toList();
        }

        /** Returns the host that recorded it. */
        Optional<String> host();

        /** Returns when, by that host's clock. */
        Optional<Instant> time();
    }
}
