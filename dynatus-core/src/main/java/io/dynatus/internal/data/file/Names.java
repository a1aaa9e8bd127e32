package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The names of attributes, and the keywords of a change file. */
final class Names {
    private static final Pattern SIMPLE = Pattern.compile("[\\p{L}\\p{N}_.#:-]+");

    private Names() {}

    static String read(Node name) {
        if (!name.isScalar() || name.text().isEmpty()) {
            throw name.error("Expected the name of an attribute. Write one, in quotes if it has special characters.");
        }
        return name.text();
    }

    /** The entries of a map whose keys are names of attributes. */
    static List<Node.Entry> entries(Node map, String otherwise) {
        if (map.entries().isEmpty()) {
            throw map.error(otherwise);
        }
        map.entries().forEach(entry -> read(Node.of(entry.key(), entry.place())));
        return map.distinctEntries();
    }

    static <T extends Enum<T>> T choice(T[] choices, String what, String word, Place at) {
        return Arrays.stream(choices)
                .filter(choice -> Spelling.word(choice).equals(word))
                .findFirst()
                .orElseThrow(() -> at.error("Unknown " + what + " " + Json.write(word) + ". "
                        + Spelling.advice(
                                word, Arrays.stream(choices).map(Spelling::word).toList())));
    }

    /** In quotes, if it could be taken for a part of the sentence. */
    static String show(String name) {
        return SIMPLE.matcher(name).matches() ? name : Json.write(name);
    }
}
