package io.dynatus;

/** What a run does about differences. */
public enum Mode {
    /** Removes them, and runs pending data changes. */
    APPLY,
    /** Logs what applying would do. Writes nothing. */
    PLAN,
    /** Fails on any difference or pending change. Writes nothing. */
    VALIDATE
}
