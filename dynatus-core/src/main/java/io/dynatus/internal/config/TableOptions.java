package io.dynatus.internal.config;

import io.dynatus.OnIndexChange;
import io.dynatus.OnKeyChange;
import io.dynatus.UndeclaredIndexes;
import io.dynatus.internal.plan.Consent;
import java.util.List;

/** What governs one table. */
public final class TableOptions {
    public static final Option<OnKeyChange> ON_KEY_CHANGE = Option.of("on-key-change", OnKeyChange.FAIL);
    public static final Option<OnIndexChange> ON_INDEX_CHANGE = Option.of("on-index-change", OnIndexChange.FAIL);
    public static final Option<UndeclaredIndexes> UNDECLARED_INDEXES =
            Option.of("undeclared-indexes", UndeclaredIndexes.KEEP);
    public static final Option<Boolean> IGNORE_CAPACITY = Option.of("ignore-capacity", false);
    public static final Option<Boolean> BACKUP = Option.of("backup", false);

    static final List<Option<?>> PROPERTIES =
            List.of(ON_KEY_CHANGE, ON_INDEX_CHANGE, UNDECLARED_INDEXES, IGNORE_CAPACITY, BACKUP);

    private TableOptions() {}

    public static Consent consent(Options options) {
        return new Consent(
                options.get(ON_KEY_CHANGE),
                options.get(ON_INDEX_CHANGE),
                options.get(UNDECLARED_INDEXES),
                options.get(IGNORE_CAPACITY),
                options.get(BACKUP));
    }
}
