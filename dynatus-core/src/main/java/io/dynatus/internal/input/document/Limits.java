package io.dynatus.internal.input.document;

import java.util.List;

/** Counts what one file uses up with those that it includes, so that a huge or hostile file is refused before memory runs out. */
public final class Limits {
    private static final int MEGABYTES = 10;

    static final int DEPTH = 64;
    static final int VALUES = 500_000;

    private final int mostDepth;
    private long values;
    private long characters;

    Limits(int mostDepth) {
        this.mostDepth = mostDepth;
    }

    String counted(Source definitions) {
        String text = Text.read(definitions, MEGABYTES);
        characters += text.length();
        if (characters > MEGABYTES * 1024L * 1024) {
            throw exceeded(
                    Place.of(definitions.name()),
                    "With the files that include it, this holds more than " + MEGABYTES
                            + " MB, which is the limit. Split them.");
        }
        return text;
    }

    private static InvalidInput exceeded(Place at, String message) {
        return new InvalidInput(List.of(new Problem(at, message, Problem.Kind.LIMIT)));
    }

    public void count(long more, int depth, Place at) {
        values += more;
        if (depth > mostDepth) {
            throw exceeded(
                    at, "Values are nested more than " + mostDepth + " deep, which is the limit. Flatten the file.");
        }
        if (values > VALUES) {
            throw exceeded(
                    at,
                    "The file holds more than 500,000 values, counting what YAML aliases stand for,"
                            + " which is the limit. Split it.");
        }
    }

    long used() {
        return values;
    }
}
