package io.dynatus.internal.planning.plan;

/**
 * Something that DynamoDB is still working on.
 *
 * @param key of the step that starts such work
 */
public record Wait(String key, String description, Scope scope) {

    /** What has to wait for it. */
    public enum Scope {
        /** The table is being created or deleted, and cannot be used. */
        TABLE,
        /** A setting is changing. */
        UPDATE,
        /** A declared index is being built. */
        DECLARED_INDEX,
        /** An index is being deleted, or one that the definition does not know is being built. */
        OTHER_INDEX
    }

    public boolean isIndex() {
        return scope == Scope.DECLARED_INDEX || scope == Scope.OTHER_INDEX;
    }
}
