package io.dynatus.internal.config;

import io.dynatus.BackgroundChanges;
import io.dynatus.Mode;
import io.dynatus.Resolution;
import io.dynatus.internal.dynamodb.call.Time;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What governs a whole run. Only the default target's values count. */
public final class RunOptions {
    public static final Option<Mode> MODE = Option.of("mode", Mode.APPLY);
    public static final Option<Duration> TIMEOUT =
            Option.atLeast(Duration.ofMillis(1), Option.of("timeout", Duration.ofMinutes(30)));
    public static final Option<Boolean> OUT_OF_ORDER = Option.of("out-of-order", false);
    public static final Option<String> CHANGES_REGION = Option.unset("changes-region", String.class);
    public static final Option<Map<String, Resolution>> RESOLUTIONS = Option.map("resolve", Resolution.class);

    public static final Option<String> BASELINE = Option.unset("baseline", String.class);
    public static final Option<String> RELEASE = Option.unset("release", String.class);
    public static final Option<Boolean> REVERT = Option.of("revert", false);

    static final List<Option<?>> PROPERTIES =
            List.of(MODE, TIMEOUT, OUT_OF_ORDER, CHANGES_REGION, RESOLUTIONS, RELEASE, REVERT, BASELINE);

    public static final Option<String> APPLICATION = Option.of("", "");
    public static final Option<Time> TIME = Option.of("", Time.SYSTEM);

    /** Not bound by name, since Spring finds the classes itself, with their profiles. */
    public static final Option<List<String>> CHANGE_PACKAGES = Option.list("", String.class);

    public static final Option<Map<Class<?>, Optional<Supplier<?>>>> CHANGES = Option.map("", Optional.class);

    /** Whether a sync goes on to the data changes and the seeds. */
    public static final Option<Boolean> WRITES_ITEMS = Option.of("", true);

    public static final Option<BackgroundChanges> BACKGROUND_CHANGES = Option.of("", BackgroundChanges.START);

    /** The command line runs change files, and leaves seeds to the application. */
    public static final Option<Boolean> LOADS_SEEDS = Option.of("", true);

    /** Change classes that keep their place in the order, and that only the application runs. */
    public static final Option<List<Class<?>>> LEFT_TO_APPLICATION = Option.list("", Class.class);

    public static final Option<UnknownClasses> UNKNOWN_CLASSES = Option.unset("", UnknownClasses.class);

    /**
     * The application's classes are not at hand, so a change file may have to wait for one that cannot be seen.
     *
     * @param areKnownToExist whether its project shows that it has change classes
     */
    public record UnknownClasses(boolean areKnownToExist, String remedy) {}

    private RunOptions() {}
}
