package io.dynatus;

import io.dynatus.internal.config.Option;
import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.TableOptions;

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

    /** Sets whether its provisioned capacity applies at creation only. */
    public TableSettings ignoreCapacity(boolean ignoreCapacity) {
        return set(TableOptions.IGNORE_CAPACITY, ignoreCapacity);
    }

    private <T> TableSettings set(Option<T> option, T value) {
        options = options.with(option, value);
        return this;
    }
}
