package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.template.Evaluator;
import io.dynatus.internal.input.template.Inputs;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a shape reads with, and where it hands what it finds. */
interface Reading {
    Inputs inputs();

    Includes includes();

    /** Takes one table, or none if it is switched off. A mistake in it does not stop the others. */
    void table(Supplier<Optional<Draft>> draft);

    /** Names something that may add or alter a table, and that is not honoured. */
    void unread(Place at, String what);

    /** Notes auto scaling for the table of this name, in whichever file, or else for every table of this file. */
    void scaled(@Nullable String table, Set<CreationOnly> capacity);

    default Evaluator evaluator(Node document) {
        return new Evaluator(document, inputs(), includes(), false);
    }
}
