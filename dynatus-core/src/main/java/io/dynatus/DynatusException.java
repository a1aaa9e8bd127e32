package io.dynatus;

import org.jspecify.annotations.Nullable;

/** Something that Dynatus cannot do. The message says why, and what to do about it. */
public class DynatusException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    /** With a message for the user. */
    public DynatusException(String message) {
        super(message);
    }

    /** With a message for the user, and what led to it. */
    public DynatusException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
