package io.dynatus;

/** What to do when a global index's keys or projection differ. */
public enum OnIndexChange {
    /** Refuse, and write nothing. */
    FAIL,
    /** Delete the index and create it anew. Queries on it fail until it is built. */
    REBUILD
}
