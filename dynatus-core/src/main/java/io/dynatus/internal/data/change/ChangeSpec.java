package io.dynatus.internal.data.change;

import java.util.function.Supplier;

/**
 * A data change, whatever its source.
 *
 * @param origin where it comes from, such as the name of its class
 * @param version differs once the change has been edited. It is worked out only when it is needed
 */
public record ChangeSpec(
        String id,
        String order,
        String origin,
        Supplier<String> version,
        ChangeBody body,
        String author,
        String target,
        boolean rerunnable) {}
