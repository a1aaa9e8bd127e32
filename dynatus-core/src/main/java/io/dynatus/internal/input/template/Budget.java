package io.dynatus.internal.input.template;

import io.dynatus.internal.input.document.Node;
import java.util.function.Supplier;

/** Bounds the expansion of variables and functions in one document, which may refer to each other without end. */
public final class Budget {

    private static final int MOST_DEPTH = 200;
    private static final int MOST_STEPS = 1_000_000;
    private static final int LONGEST_TEXT = 100_000;

    private int depth;
    private long steps;

    public Node nested(Node at, Supplier<Node> work) {
        spend(at, 1);
        try {
            if (++depth > MOST_DEPTH) {
                throw at.error("Variables, functions or files refer to each other in a circle, or past the limit of "
                        + MOST_DEPTH + " levels. Break the chain.");
            }
            return work.get();
        } finally {
            depth--;
        }
    }

    public void spend(Node at, int cost) {
        steps += cost;
        if (steps > MOST_STEPS) {
            throw at.error("Variables and functions expand past the limit of 1,000,000 steps. Simplify the file.");
        }
    }

    public void append(StringBuilder text, String more, Node at) {
        spend(at, 1 + more.length() / 10);
        if (text.length() + more.length() > LONGEST_TEXT) {
            throw at.error("Variables expand to more than 100,000 characters, which is the limit. Shorten them.");
        }
        text.append(more);
    }
}
