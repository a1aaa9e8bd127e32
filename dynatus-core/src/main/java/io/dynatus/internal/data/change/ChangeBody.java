package io.dynatus.internal.data.change;

import io.dynatus.internal.data.backfill.BackfillContext;
import java.util.List;
import java.util.Optional;

/** The work of a change. */
public interface ChangeBody {
    /** Stands in for a class that the command line cannot run. */
    ChangeBody LEFT_TO_APPLICATION = new ChangeBody() {
        @Override
        public boolean isTransactional() {
            return false;
        }

        @Override
        public Attempt prepare(ChangeContext context) {
            throw new IllegalStateException("Only the application runs this change.");
        }
    };

    /** Whether its writes commit together with its history row. */
    boolean isTransactional();

    /** How its backfills work when it runs in the foreground. */
    default BackfillContext.Kind backfills() {
        return BackfillContext.Kind.PLAIN;
    }

    /** Whether it can write through its backfill alone, so that it can be tried with one that writes nothing. */
    default boolean isOnlyBackfill() {
        return false;
    }

    /** As {@link ChangeSpec#version()}, for its checkpoints in the foreground, where no later pass makes up for other code. */
    default String widerVersion(String version) {
        return version;
    }

    /** What must stay the same once it is applied. A class has none: it may be edited and deleted. */
    default Optional<String> checksum() {
        return Optional.empty();
    }

    /** What it does, for a review. That cannot be told of a class. */
    default List<Action> actions() {
        return List.of();
    }

    /** One thing that a change does, in plain words. */
    record Action(String description, boolean losesValues) {}

    /** Gets ready for one attempt. It may run the user's code, such as a constructor, but writes nothing. */
    Attempt prepare(ChangeContext context);

    /**
     * One attempt.
     *
     * @param rollback undoes what a failed {@code apply} has done
     */
    record Attempt(Runnable apply, Optional<Runnable> rollback) {}
}
