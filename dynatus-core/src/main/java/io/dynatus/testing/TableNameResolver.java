package io.dynatus.testing;

import io.dynatus.internal.testing.Suffixes;

/** Names a tester's own copy of a table. A tester asks once for each table, and remembers the answer. */
@FunctionalInterface
public interface TableNameResolver {
    /** Returns the physical name for a table. */
    String resolve(String name);

    /** Returns a resolver that keeps names as they are. Testers that use it cannot share an engine at one time. */
    static TableNameResolver unchanged() {
        return name -> name;
    }

    /** Returns a resolver that appends the time in milliseconds, never the same twice in one JVM. */
    static TableNameResolver timestamp() {
        return Suffixes::timestamp;
    }

    /** Returns a resolver that appends random characters. It is the default. */
    static TableNameResolver random() {
        return Suffixes::random;
    }
}
