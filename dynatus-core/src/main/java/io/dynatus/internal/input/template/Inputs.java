package io.dynatus.internal.input.template;

import io.dynatus.internal.input.document.Spelling;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values that files may refer to.
 *
 * @param placeholders ahead of the environment, and the only source of template parameters
 * @param region the client's region, if it tells
 */
public record Inputs(
        Map<String, String> placeholders,
        Function<String, Optional<String>> environment,
        @Nullable String region) {

    /** For definitions that refer to nothing. */
    public static final Inputs NONE = new Inputs(Map.of(), name -> Optional.empty(), null);

    /** Falls back on a match without case and punctuation, which environment variables cannot carry. */
    public Optional<String> placeholder(String name) {
        return Optional.ofNullable(placeholders.get(name))
                .or(() -> placeholders.entrySet().stream()
                        .filter(entry -> Spelling.alike(entry.getKey(), name))
                        .map(Map.Entry::getValue)
                        .findFirst());
    }

    Optional<String> value(String name) {
        return placeholder(name).or(() -> environment.apply(name));
    }
}
