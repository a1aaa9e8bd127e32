package io.dynatus.testing;

/** How a fixture writes its values. */
public enum FixtureFormat {
    /** Typed if the first item has no bare value, since a plain item's key is one. */
    AUTO,
    /** As in {@code {"age": 3}}. */
    PLAIN,
    /** DynamoDB JSON, as in {@code {"age": {"N": "3"}}}. */
    TYPED
}
