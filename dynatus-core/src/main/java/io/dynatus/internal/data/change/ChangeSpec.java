package io.dynatus.internal.data.change;

import java.util.List;
import java.util.function.Supplier;

/**
 * A data change, whatever its source.
 *
 * @param origin where it comes from, such as the name of its class
 * @param overtakes the ids of earlier background changes that it need not wait for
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
        boolean rerunnable,
        boolean background,
        List<String> overtakes) {
    public boolean isLeftToApplication() {
        return body.equals(ChangeBody.LEFT_TO_APPLICATION);
    }
}
