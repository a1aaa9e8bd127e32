package io.dynatus.internal.plan;

import io.dynatus.OnIndexChange;
import io.dynatus.OnKeyChange;
import io.dynatus.UndeclaredIndexes;

/**
 * What the user allows a plan to do.
 *
 * @param table the declared name by which consent is given
 * @param clearsCopies whether the staging table of a copy that was called off may be deleted
 */
public record Consent(
        OnKeyChange onKeyChange,
        OnIndexChange onIndexChange,
        UndeclaredIndexes undeclaredIndexes,
        boolean ignoreCapacity,
        boolean backup,
        String table,
        boolean clearsCopies) {

    /** Nothing destructive. */
    public static final Consent NONE =
            new Consent(OnKeyChange.FAIL, OnIndexChange.FAIL, UndeclaredIndexes.KEEP, false, false, "<name>");

    public Consent(
            OnKeyChange onKeyChange,
            OnIndexChange onIndexChange,
            UndeclaredIndexes undeclaredIndexes,
            boolean ignoreCapacity,
            boolean backup,
            String table) {
        this(
                onKeyChange,
                onIndexChange,
                undeclaredIndexes,
                ignoreCapacity,
                backup,
                table,
                onKeyChange == OnKeyChange.COPY);
    }

    /** With nothing that could cost the table an item or an index. */
    public Consent withheld() {
        return new Consent(
                NONE.onKeyChange,
                NONE.onIndexChange,
                NONE.undeclaredIndexes,
                ignoreCapacity,
                backup,
                table,
                clearsCopies);
    }

    /** The property that gives one kind of consent for this table alone. */
    public String property(String kind) {
        return "dynatus.tables." + (table.contains(".") ? "[" + table + "]" : table) + "." + kind;
    }
}
