package io.dynatus.internal.input.document;

import java.util.List;

/** A position in a file. Line 0 means the file as a whole. */
public record Place(String file, int line, int column) {

    public static Place of(String file) {
        return new Place(file, 0, 0);
    }

    public InvalidInput error(String message) {
        return new InvalidInput(List.of(new Problem(this, message)));
    }

    @Override
    public String toString() {
        return line == 0 ? file : file + ", line " + line + ", column " + column;
    }
}
