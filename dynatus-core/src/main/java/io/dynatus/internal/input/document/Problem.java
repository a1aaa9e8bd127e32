package io.dynatus.internal.input.document;

/** One mistake in a user's file, with its remedy. */
public record Problem(Place place, String message, Kind kind) {
    /** What callers tell apart. */
    public enum Kind {
        MISTAKE,
        LIMIT,
        EMPTY_LOCATION
    }

    public Problem(Place place, String message) {
        this(place, message, Kind.MISTAKE);
    }

    @Override
    public String toString() {
        return place + ": " + message;
    }
}
