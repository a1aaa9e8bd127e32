package io.dynatus;

/** What to do when a table's key or local indexes differ, which DynamoDB cannot change in place. */
public enum OnKeyChange {
    /** Refuse, and write nothing. */
    FAIL,
    /** Delete the table with its items, and create it anew. */
    RECREATE,
    /** Keep the items by copying them through a staging table. Writers must be stopped. */
    COPY
}
