package io.dynatus.internal.plan;

import io.dynatus.OnIndexChange;
import io.dynatus.OnKeyChange;
import io.dynatus.UndeclaredIndexes;

/** What the user allows a plan to do. */
public record Consent(
        OnKeyChange onKeyChange,
        OnIndexChange onIndexChange,
        UndeclaredIndexes undeclaredIndexes,
        boolean ignoreCapacity,
        boolean backup) {

    /** Nothing destructive. */
    public static final Consent NONE =
            new Consent(OnKeyChange.FAIL, OnIndexChange.FAIL, UndeclaredIndexes.KEEP, false, false);
}
