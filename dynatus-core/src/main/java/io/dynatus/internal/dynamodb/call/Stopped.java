package io.dynatus.internal.dynamodb.call;

import io.dynatus.DynatusException;

/** The work was told to stop, ran out of time or lost its lock. Nothing more may be written. */
public final class Stopped extends DynatusException {

    private static final long serialVersionUID = 1L;

    public Stopped(String message) {
        super(message);
    }

    public static Stopped interrupted() {
        Thread.currentThread().interrupt();
        return new Stopped("Dynatus was stopped before it finished.");
    }
}
