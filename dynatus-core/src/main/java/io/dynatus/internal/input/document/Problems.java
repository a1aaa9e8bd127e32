package io.dynatus.internal.input.document;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers mistakes so that the user hears of all of them at once. */
public final class Problems {

    private static final int MOST = 100;

    private final Set<Problem> found = new LinkedHashSet<>();
    private int count;

    public void add(Place place, String message) {
        add(new Problem(place, message));
    }

    public void add(Problem problem) {
        count++;
        if (found.size() < MOST) {
            found.add(problem);
        }
    }

    /** Runs one piece of reading; a mistake in it is noted and does not stop the rest. */
    public void attempt(Runnable reading) {
        try {
            reading.run();
        } catch (InvalidInput e) {
            e.problems().forEach(this::add);
        }
    }

    public int count() {
        return count;
    }

    public void throwIfAny() {
        if (count > 0) {
            throw new InvalidInput(List.copyOf(found));
        }
    }
}
