package io.dynatus.internal.tables.history;

/**
 * A table's definition, as one start brings it.
 *
 * @param release empty if it has no name
 * @param undo the later definition that it may undo; empty if none
 */
public record Candidate(
        String table, String fingerprint, String application, String release, boolean revert, String undo) {}
