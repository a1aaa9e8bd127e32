package io.dynatus;

/** What to do with a live index that the table's definition does not name. */
public enum UndeclaredIndexes {
    /** Keep it and warn, so that an old instance in a rolling deploy does not drop a new index. */
    KEEP,
    /** Delete it. */
    DROP
}
