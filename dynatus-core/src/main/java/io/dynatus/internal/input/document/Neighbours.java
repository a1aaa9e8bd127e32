package io.dynatus.internal.input.document;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Finds files relative to one that is known: on disk, or in the same jar. */
public interface Neighbours {
    Neighbours NONE = new Neighbours() {
        @Override
        public Optional<Source> file(String path) {
            return Optional.empty();
        }

        @Override
        public List<Source> folder(String path) {
            return List.of();
        }
    };

    Optional<Source> file(String path);

    /** The files directly in the folder, by name. */
    List<Source> folder(String path);

    /** How reports name the file at this path from the one of that name. */
    static String name(String from, String path) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part :
                (path.startsWith("/") ? path : from.substring(0, from.lastIndexOf('/') + 1) + path).split("/", -1)) {
            if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
                parts.removeLast();
            } else if (!part.equals(".") && (!part.isEmpty() || parts.isEmpty())) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }
}
