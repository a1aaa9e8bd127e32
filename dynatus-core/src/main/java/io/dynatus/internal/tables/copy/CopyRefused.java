package io.dynatus.internal.tables.copy;

import io.dynatus.DynatusException;

/** A copy cannot go on until a person has acted. */
public final class CopyRefused extends DynatusException {
    private static final long serialVersionUID = 1L;

    CopyRefused(String message) {
        super(message);
    }
}
