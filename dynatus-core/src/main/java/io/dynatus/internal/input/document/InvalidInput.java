package io.dynatus.internal.input.document;

import io.dynatus.DynatusException;
import java.util.List;
import java.util.stream.Collectors;

/** Files or definitions are at fault. The message lists each mistake on a line of its own. */
public final class InvalidInput extends DynatusException {

    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    InvalidInput(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = problems;
    }

    public List<Problem> problems() {
        return problems;
    }
}
