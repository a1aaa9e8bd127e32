package io.dynatus.internal.planning.plan;

import io.dynatus.OnIndexChange;
import io.dynatus.OnKeyChange;
import io.dynatus.UndeclaredIndexes;
import java.util.List;

/**
 * What the user allows a plan to do.
 *
 * @param table the declared name under which its properties are set
 * @param mayDeleteStagingTable whether the staging table of a copy that was cancelled may be deleted
 * @param dropIndexes the undeclared indexes that may be deleted, by name
 * @param undo the later definition that this one may undo; empty if none
 * @param mapAgain the id of a table whose items may pass through the mapper once more; empty if none
 * @param target the id of the table's target system; empty for the default one
 */
public record AllowedChanges(
        OnKeyChange onKeyChange,
        OnIndexChange onIndexChange,
        UndeclaredIndexes undeclaredIndexes,
        boolean ignoreCapacity,
        boolean backup,
        String table,
        boolean mayDeleteStagingTable,
        List<String> dropIndexes,
        String undo,
        String mapAgain,
        String target) {
    /** Nothing destructive. */
    public static final AllowedChanges NONE =
            new AllowedChanges(OnKeyChange.FAIL, OnIndexChange.FAIL, UndeclaredIndexes.KEEP, false, false, "<name>");

    public AllowedChanges(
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
                onKeyChange == OnKeyChange.COPY,
                List.of(),
                "",
                "",
                "");
    }

    /** With nothing that could cost the table an item or an index. */
    public AllowedChanges withoutDestructiveSteps() {
        return new AllowedChanges(
                NONE.onKeyChange,
                NONE.onIndexChange,
                NONE.undeclaredIndexes,
                ignoreCapacity,
                backup,
                table,
                mayDeleteStagingTable,
                List.of(),
                undo,
                mapAgain,
                target);
    }

    /** Whether this index may be deleted if the definition does not name it. */
    public boolean mayDrop(String index) {
        return undeclaredIndexes == UndeclaredIndexes.DROP || dropIndexes.contains(index);
    }

    /** The property that allows one kind of step for this table alone. */
    public String property(String kind) {
        return "dynatus." + (target.isEmpty() ? "" : "targets." + target + ".") + "tables."
                + (table.contains(".") ? "[" + table + "]" : table) + "." + kind;
    }

    /** The setting that lets this undeclared index be deleted, and no other. */
    public String toDrop(String index) {
        return property("drop-indexes") + "=" + index;
    }
}
