package io.dynatus.change;

/** Turns the name in a definition into the table's physical name, which has the prefix and the suffix. */
@FunctionalInterface
public interface TableNames {

    /** Returns the physical name. */
    String tableName(String declared);
}
