package io.dynatus.internal.files;

/** One mistake in a user's file, with its remedy. */
public record Problem(Place place, String message) {

    @Override
    public String toString() {
        return place + ": " + message;
    }
}
