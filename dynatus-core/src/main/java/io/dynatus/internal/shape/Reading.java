package io.dynatus.internal.shape;

import io.dynatus.internal.definition.Draft;
import io.dynatus.internal.template.Inputs;
import java.util.Optional;
import java.util.function.Supplier;

/** What a shape reads with, and where it hands its tables. */
interface Reading {

    Inputs inputs();

    /** Takes one table, or none if it is switched off. A mistake in it does not stop the others. */
    void table(Supplier<Optional<Draft>> draft);
}
