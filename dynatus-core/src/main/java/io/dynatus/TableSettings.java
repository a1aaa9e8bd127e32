package io.dynatus;

import io.dynatus.internal.config.Option;
import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.TableOptions;
import java.util.List;

/** What one table has of its own: {@code dynatus.tables.<name>.*}. The rest is as on the {@link Dynatus.Builder}. */
public final class TableSettings {
    Options options;

    TableSettings(Options options) {
        this.options = options;
    }

    /** Sets what happens when its key or a local index differs. */
    public TableSettings onKeyChange(OnKeyChange onKeyChange) {
        return set(TableOptions.ON_KEY_CHANGE, onKeyChange);
    }

    /** Sets what happens when a global index differs. */
    public TableSettings onIndexChange(OnIndexChange onIndexChange) {
        return set(TableOptions.ON_INDEX_CHANGE, onIndexChange);
    }

    /** Sets what happens to indexes that its definition does not name. */
    public TableSettings undeclaredIndexes(UndeclaredIndexes undeclaredIndexes) {
        return set(TableOptions.UNDECLARED_INDEXES, undeclaredIndexes);
    }

    /** Sets the undeclared indexes that may be deleted, by name. */
    public TableSettings dropIndexes(String... names) {
        return set(TableOptions.DROP_INDEXES, List.of(names));
    }

    /** Sets the fingerprint of a later definition that this one may undo. The report of a skipped step names it. */
    public TableSettings undo(String fingerprint) {
        return set(TableOptions.UNDO, fingerprint);
    }

    /** Lets one copy map items that a mapper has seen before. The error that asks for this gives the table's id. */
    public TableSettings mapAgain(String tableId) {
        return set(TableOptions.MAP_AGAIN, tableId);
    }

    /** Sets whether its provisioned capacity applies at creation only. */
    public TableSettings ignoreCapacity(boolean ignoreCapacity) {
        return set(TableOptions.IGNORE_CAPACITY, ignoreCapacity);
    }

    private <T> TableSettings set(Option<T> option, T value) {
        options = options.with(option, value);
        return this;
    }
}
