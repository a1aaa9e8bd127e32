package io.dynatus.internal.input.document;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/** Compares names loosely, and suggests what a misspelt one was meant to be. */
public final class Spelling {

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    private Spelling() {}

    /** A sentence naming the nearest known word, or all of them if none is near. */
    public static String advice(String word, Collection<String> known) {
        return nearest(word, known)
                .map(nearest -> "Did you mean \"" + nearest + "\"?")
                .orElseGet(() -> "Use one of: " + String.join(", ", known) + ".");
    }

    /** The known word that this is, or is a typo away from. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String lower = word.toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance = candidate -> distance(lower, candidate.toLowerCase(Locale.ROOT));
        return known.stream()
                .filter(candidate -> word.length() < 100)
                .filter(candidate -> distance.applyAsInt(candidate) <= Math.max(1, candidate.length() / 3))
                .min(Comparator.comparingInt(distance));
    }

    /** The known word that is least unlike this one, however far that is. */
    public static String closest(String word, Collection<String> known) {
        return Collections.min(known, Comparator.comparingInt(candidate -> distance(word, candidate)));
    }

    /** Without letter case and punctuation. */
    public static String bare(String name) {
        return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** Whether they differ only in letter case and punctuation, which environment variables do not keep. */
    public static boolean alike(String a, String b) {
        return bare(a).equals(bare(b));
    }

    /** A constant as properties, reports and messages spell it: {@code up-to-date} for {@code UP_TO_DATE}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
