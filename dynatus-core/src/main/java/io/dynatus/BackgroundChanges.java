package io.dynatus;

/** What a sync does about background changes that are not applied. */
public enum BackgroundChanges {
    /** Starts them, and ends at once. They go on until the instance is closed. */
    START,
    /** Runs them to their end, for as long as that takes. The sync fails if one fails or is paused. */
    WAIT,
    /** Registers them, and leaves the work to other instances. */
    LEAVE
}
