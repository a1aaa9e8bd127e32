package io.dynatus.internal.input.script;

import io.dynatus.internal.input.document.Place;
import java.util.List;

/** A word of a script, or an operator, which has no parts. The text is as it was written. */
record Token(String text, List<Part> parts, Place place) {

    /** A piece of a word. */
    sealed interface Part {}

    record Literal(String text, boolean quoted) implements Part {}

    /** The operator is empty, or one that gives a default, such as {@code :-}. */
    record Variable(String name, String operator, List<Part> fallback, boolean quoted) implements Part {}

    /** A command whose output becomes a part of the word. */
    record Output(String text, List<Token> tokens) implements Part {}

    record Unknown(String what) implements Part {}

    boolean isWord() {
        return !parts.isEmpty();
    }
}
