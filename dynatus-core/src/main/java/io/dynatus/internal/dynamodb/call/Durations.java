package io.dynatus.internal.dynamodb.call;

import java.time.Duration;
import java.util.Locale;

/** Small helpers for durations. */
public final class Durations {

    private Durations() {}

    public static Duration min(Duration a, Duration b) {
        return a.compareTo(b) <= 0 ? a : b;
    }

    /** Such as {@code 1m30s} or {@code 0.25s}. */
    public static String text(Duration duration) {
        Duration rounded = duration.toSeconds() >= 10
                ? Duration.ofSeconds(duration.toSeconds())
                : Duration.ofMillis(duration.toMillis());
        return rounded.toString().substring(2).toLowerCase(Locale.ROOT);
    }
}
