package io.dynatus;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What a run found and did, at one moment. It never holds credentials or items. Only Dynatus implements these
 * interfaces, and later releases may add methods and enum constants.
 */
public interface SyncReport {

    /**
     * Returns whether DynamoDB matches the definitions, apart from steps that are skipped, deferred or running, and no
     * data change is pending but for those in the background.
     */
    boolean sync();

    /**
     * Returns whether the application should not start. Differences in {@link Mode#PLAN}, and an empty default
     * location, make {@link #sync()} false without being failures.
     */
    boolean failed();

    /** Returns how a process should end: 2 if a validation found a difference, 1 for an error or a blocked plan, else 0. */
    default int exitCode() {
        return failed() ? 1 : 0;
    }

    /** Returns whether the run is still under way. Work that goes on in the background does not count. */
    boolean running();

    /** Returns the mode of the run. */
    Mode mode();

    /** Returns the number of tables in {@link #migrated()}. */
    default int count() {
        return migrated().size();
    }

    /** Returns when the run began. */
    Instant startedAt();

    /** Returns how long the run took, or has taken so far. */
    long durationMillis();

    /** Returns every declared table, changed or not. */
    List<Table> migrated();

    /** Returns this build's data changes in order, then any that only the history knows. */
    List<DataChange> changes();

    /** Returns the warnings that concern no single table. */
    List<String> warnings();

    /** Returns a sentence on why {@link #sync()} is false. */
    Optional<String> reason();

    /** Returns the cause and its remedy. Several causes have a line each. */
    Optional<String> error();

    /** Returns the first file or location at fault. */
    Optional<String> path();

    /** Returns the exception behind a failure. It is not part of the JSON. */
    Optional<Throwable> cause();

    /** Returns the members of {@link #toJson()} as maps, lists and scalars. */
    Map<String, Object> toMap();

    /** Returns the report as JSON. */
    String toJson();

    /** Returns the report for a person to review, a line for each step. */
    String toText();

    /** What a table needed. */
    enum Action {
        /** It was missing. */
        CREATE,
        /** It matched. */
        NOOP,
        /** It differed in ways that change in place. */
        UPDATE,
        /** Its key or local indexes differed. */
        RECREATE
    }

    /** How far a table or a step has come. */
    enum Status {
        /** DynamoDB was described again, and matches. */
        DONE,
        /** Not begun. */
        PLANNED,
        /** Under way, or queued in the background. */
        RUNNING,
        /** Needs a property that allows it, or a person. */
        BLOCKED,
        /** Tried without success. */
        FAILED,
        /** A step that the endpoint lacks or ignores, or that would undo a later definition. */
        SKIPPED,
        /** A step that waits for a cool-down or a quota. It is retried in the background and at the next start. */
        DEFERRED
    }

    /** Where a data change stands. */
    enum State {
        /** It will run. */
        PENDING,
        /** It is running, or was interrupted. */
        STARTED,
        /** It is complete. */
        APPLIED,
        /** It threw, and was not rolled back. */
        FAILED,
        /** It threw, and its rollback succeeded. */
        ROLLED_BACK
    }

    /** One table. */
    interface Table {
        /** Returns the physical name. */
        String table();

        /** Returns the id of its target system. */
        String target();

        /** Returns what the table needed. */
        Action action();

        /** Returns how far it has come. */
        Status status();

        /** Returns the file that defines it. */
        String source();

        /** Returns its steps in order. */
        List<Step> steps();

        /** Returns what a person should know about it. */
        List<String> warnings();

        /** Returns why it failed or is blocked. */
        Optional<String> error();
    }

    /** One change to a table, or one step of a change file. */
    interface Step {
        /** Returns what changes, with the old and the new value. The wording may change between releases. */
        String description();

        /** Returns how far it has come. */
        Status status();

        /** Returns whether it deletes a table or an index or, in a change file, overwrites or removes values. */
        boolean destructive();

        /** Returns why it is blocked, failed, skipped or deferred. */
        Optional<String> reason();

        /** Returns the latest pass of a copy. */
        Optional<Progress> progress();
    }

    /** One data change. */
    interface DataChange {
        /** Returns its id. */
        String id();

        /** Returns the id of its target system. */
        String target();

        /** Returns its place in the order. */
        String order();

        /** Returns its author, or an empty text. */
        String author();

        /** Returns where it stands. */
        State state();

        /** Returns when it was applied. */
        Optional<Instant> appliedAt();

        /** Returns how long its latest attempt took. */
        OptionalLong durationMillis();

        /** Returns the host of its latest attempt. */
        Optional<String> host();

        /** Returns why its latest attempt failed. */
        Optional<String> error();

        /** Returns the latest pass of its backfill: in this run or, for a background change, on any instance. */
        Optional<Progress> progress();

        /** Returns whether it runs in the background. Such a change does not affect {@link SyncReport#sync()}. */
        default boolean background() {
            return false;
        }

        /** Returns what a change file does, until it is applied. A class has no steps. */
        default List<Step> steps() {
            return List.of();
        }

        /** Returns whether it waits to be resumed. If it has paused itself, {@link #error()} says why. */
        default boolean paused() {
            return false;
        }
    }

    /** A pass over a table's items. */
    interface Progress {
        /** Returns what the pass does. */
        String pass();

        /** Returns the items done, counting those before a restart. */
        long items();

        /** Returns the rate since this instance took the pass up. */
        long itemsPerSecond();

        /** Returns which pass of a backfill it is, from 1. It is 0 for other work. */
        default int passNumber() {
            return 0;
        }

        /** Returns how many of the items a backfill has changed in this pass. */
        default long changed() {
            return 0;
        }

        /** Returns how many of the items a backfill could not change in this pass. */
        default long failed() {
            return 0;
        }

        /** Returns about how many items the table has. DynamoDB's count can be six hours old. */
        default OptionalLong total() {
            return OptionalLong.empty();
        }

        /** Returns about how long the rest of this pass takes, if that can be told. */
        default Optional<Duration> timeLeft() {
            return Optional.empty();
        }
    }
}
