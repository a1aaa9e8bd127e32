package io.dynatus.internal.files;

/** Counts what one document uses up, so that a huge or hostile file is refused before memory runs out. */
final class Limits {

    static final int DEPTH = 64;
    static final int VALUES = 500_000;

    private final int mostDepth;
    private long values;

    Limits(int mostDepth) {
        this.mostDepth = mostDepth;
    }

    void count(long more, int depth, Place at) {
        values += more;
        if (depth > mostDepth) {
            throw at.error("Values are nested more than " + mostDepth + " deep, which is the limit. Flatten the file.");
        }
        if (values > VALUES) {
            throw at.error("The file holds more than 500,000 values, counting what YAML aliases stand for,"
                    + " which is the limit. Split it.");
        }
    }

    long used() {
        return values;
    }
}
