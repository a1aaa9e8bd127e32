package io.dynatus.internal.input.script;

import io.dynatus.internal.input.document.Place;

/**
 * What a command is given, once variables are filled in.
 *
 * @param text with a {@link #GAP} for each piece that is not known
 * @param doubt why it is not known in full, as an error message; empty if it is
 */
record Argument(String text, String doubt, Place place) {
    static final String GAP = "\1";

    static Argument unknown(String doubt, Place place) {
        return new Argument(GAP, doubt, place);
    }

    boolean isKnown() {
        return doubt.isEmpty();
    }

    String certain() {
        if (!isKnown()) {
            throw place.error(doubt);
        }
        return text;
    }
}
