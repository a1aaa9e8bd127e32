package io.dynatus.internal.data.change;

import java.util.Optional;

/** The work of a change. */
public interface ChangeBody {
    /** Whether its writes commit together with its history row. */
    boolean isTransactional();

    /** Gets ready for one attempt. It may run the user's code, such as a constructor, but writes nothing. */
    Attempt prepare(ChangeContext context);

    /**
     * One attempt.
     *
     * @param rollback undoes what a failed {@code apply} has done
     */
    record Attempt(Runnable apply, Optional<Runnable> rollback) {}
}
