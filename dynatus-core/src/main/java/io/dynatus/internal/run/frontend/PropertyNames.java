package io.dynatus.internal.run.frontend;

import io.dynatus.internal.input.document.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds typos in the names of properties. Names match without case and punctuation, which environment variables lack. */
public final class PropertyNames {
    private static final String PREFIX = "dynatus.";

    private final List<String> known;
    private final Pattern bound;

    /** In a known name, a star stands for a key of the user's own. */
    public PropertyNames(List<String> known) {
        this.known = known;
        this.bound = Pattern.compile(known.stream()
                .map(name ->
                        Arrays.stream(name.split("\\*", -1)).map(Spelling::bare).collect(Collectors.joining(".*"))
                                + "\\d*")
                .collect(Collectors.joining("|")));
    }

    /** Whether it may be meant for Dynatus, and nothing binds it. */
    public boolean isSuspect(String name) {
        return name.regionMatches(true, 0, PREFIX, 0, 1)
                && !bound.matcher(Spelling.bare(name)).matches();
    }

    /** Whether a suspect property was probably meant to keep Dynatus from writing. */
    public static boolean isTypoForMode(String name, String value) {
        String dotted = dotted(name);
        boolean readOnly = value.strip().matches("(?i)plan|validate");
        return dotted.startsWith(PREFIX)
                ? (readOnly || isNear(dotted.substring(PREFIX.length()), "mode"))
                : (readOnly
                        && dotted.endsWith("mode")
                        && isNear(Spelling.bare(dotted.replaceFirst("mode$", "")), "dynatus"));
    }

    /** The known name that is most like a suspect one, if that is below {@code dynatus.}. */
    public Optional<String> nearest(String name) {
        String dotted = dotted(name);
        String[] parts = dotted.split("\\.", -1);
        String key = parts.length > 3 ? parts[2] : "<id>";
        return dotted.startsWith(PREFIX)
                ? Optional.of(Spelling.closest(
                        dotted,
                        known.stream()
                                .map(each -> each.replaceFirst("\\.\\*$", "").replace("*", key))
                                .toList()))
                : Optional.empty();
    }

    /** A constant as properties and reports spell it. */
    public static String word(Enum<?> constant) {
        return Spelling.word(constant);
    }

    private static String dotted(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '.');
    }

    private static boolean isNear(String word, String meant) {
        return Spelling.nearest(word, List.of(meant)).isPresent();
    }
}
