package io.dynatus;

import io.dynatus.internal.call.Time;

/** Reaches the one setting that only tests have. */
public final class Hooks {
    private Hooks() {}

    public static Dynatus.Builder withTime(Dynatus.Builder builder, Time time) {
        builder.options.time = time;
        return builder;
    }
}
