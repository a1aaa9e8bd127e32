package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression of HCL. */
sealed interface Expression {
    Place place();

    record Literal(Node value) implements Expression {
        @Override
        public Place place() {
            return value.place();
        }
    }

    record Name(String name, Place place) implements Expression {}

    /** Both {@code owner.key} and {@code owner[key]}. */
    record Member(Expression owner, Expression key, Place place) implements Expression {}

    /** Operators, templates and the brackets of a list are calls too, under names that no function can have. */
    record Call(String function, List<Expression> arguments, boolean expandsLast, Place place) implements Expression {
        static final String TEMPLATE = "\"\"";
        static final String LIST = "[]";
        static final String MAP = "{}";
        static final String NEGATION = "-x";
        static final String CONDITIONAL = "?:";

        Call(String function, Place place, Expression... arguments) {
            this(function, List.of(arguments), false, place);
        }
    }

    /**
     * A {@code for} expression, or a splat.
     *
     * @param key null if it makes a list
     */
    record For(
            String keyName,
            String valueName,
            Expression collection,
            @Nullable Expression key,
            Expression value,
            @Nullable Expression condition,
            boolean groups,
            Place place)
            implements Expression {}
}
