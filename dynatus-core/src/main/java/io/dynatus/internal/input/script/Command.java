package io.dynatus.internal.input.script;

import io.dynatus.internal.input.document.Place;
import java.util.List;

/**
 * One simple command.
 *
 * @param redirects the files that it reads or writes with {@code <} and {@code >}
 * @param inside what makes it uncertain that it runs exactly once, such as "a loop"; empty if nothing does
 * @param piped whether it is in a pipe or in the background, where its variables are its own
 */
record Command(List<Token> words, List<Token> redirects, String inside, boolean piped) {
    static final String FUNCTION = "a function";

    Place place() {
        return (words.isEmpty() ? redirects : words).get(0).place();
    }
}
