package io.dynatus.internal.data.change;

/** What a start does next with a change. */
public enum Move {
    NOTHING,
    /** Runs it from its first item. Here and below, a background change is registered instead. */
    RUN,
    /** Runs it from its checkpoints. */
    RESUME,
    /** Runs it from its first item, and uses up a {@code retry}. */
    RETRY,
    /** Leaves it to the background job that it is registered for. */
    FOLLOW_JOB,
    /** Records it as applied, on the operator's word. */
    RECORD_APPLIED,
    /** Records it as applied, together with the others within the baseline. */
    RECORD_BASELINE,
    /** Stops the start before any write. */
    STOP,
    /** Stops the start if the change is still as it is once this instance has the lock. */
    STOP_UNDER_LOCK
}
