package io.dynatus;

import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.dynamodb.call.Time;
import io.dynatus.internal.run.frontend.BuilderAccess;

/** Reaches the one setting that only tests have. */
public final class Hooks {
    private Hooks() {}

    public static Dynatus.Builder withTime(Dynatus.Builder builder, Time time) {
        BuilderAccess.set(builder, RunOptions.TIME, time);
        return builder;
    }
}
