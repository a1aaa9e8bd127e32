package io.dynatus.internal.testing;

import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/** Endings that make a table's name a tester's own. */
public final class Suffixes {
    private static final AtomicLong LATEST = new AtomicLong();

    private Suffixes() {}

    public static String timestamp(String name) {
        return join(
                name, Long.toString(LATEST.updateAndGet(latest -> Math.max(latest + 1, System.currentTimeMillis()))));
    }

    public static String random(String name) {
        return join(name, HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()));
    }

    private static String join(String name, String suffix) {
        return name.substring(0, Math.min(name.length(), 254 - suffix.length())) + "-" + suffix;
    }
}
