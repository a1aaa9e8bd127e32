package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Limits;
import io.dynatus.internal.input.document.Place;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A position in HCL text. */
final class Cursor {
    private final String text;
    private final String file;
    private final Limits limits;
    private int at;
    private int line;
    private int lineStart;
    private int depth;

    /** Inside brackets a line's end is only a blank. */
    private boolean wrapped;

    Cursor(String text, Place start, Limits limits, int depth) {
        this.text = text;
        this.file = start.file();
        this.line = Math.max(1, start.line());
        this.lineStart = 1 - Math.max(1, start.column());
        this.limits = limits;
        this.depth = depth;
    }

    /** For text that has been cut out of this. */
    Cursor over(String part, Place start) {
        return new Cursor(part, start, limits, depth);
    }

    Place place() {
        return new Place(file, line, at - lineStart + 1);
    }

    InvalidInput expected(String what) {
        return place().error(
                        "Not valid Terraform: expected " + what + ". Correct the syntax at or just before this place.");
    }

    boolean atEnd() {
        return at >= text.length();
    }

    boolean sees(String next) {
        return text.startsWith(next, at);
    }

    char next() {
        if (atEnd()) {
            throw expected("more before the end of the file");
        }
        char c = text.charAt(at++);
        if (c == '\n') {
            line++;
            lineStart = at;
        }
        return c;
    }

    /** Takes exactly this, if it comes next. */
    boolean takesHere(String next) {
        boolean found = sees(next);
        at += found ? next.length() : 0;
        return found;
    }

    /** As {@link #takesHere}, after any blanks and comments. */
    boolean takes(String next) {
        skip();
        return takesHere(next);
    }

    void require(String next) {
        if (!takes(next)) {
            throw expected(next);
        }
    }

    /** What the pattern matches here, which is then passed. */
    @Nullable
    MatchResult match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        while (at < matcher.end()) {
            next();
        }
        return matcher;
    }

    void skip() {
        skip(wrapped);
    }

    void skipLines() {
        skip(true);
    }

    private void skip(boolean lines) {
        while (!atEnd()) {
            if (sees("#") || sees("//")) {
                while (!atEnd() && !sees("\n")) {
                    next();
                }
            } else if (takesHere("/*")) {
                while (!takesHere("*/")) {
                    next();
                }
            } else if (Character.isWhitespace(text.charAt(at)) && (lines || !sees("\n"))) {
                next();
            } else {
                return;
            }
        }
    }

    /** Counts one value against the limits. */
    void count() {
        limits.count(1, depth, place());
    }

    /** Parses one level deeper. */
    <T> T nested(boolean linesAreBlanks, Supplier<T> parsing) {
        boolean outer = wrapped;
        wrapped = linesAreBlanks;
        depth++;
        count();
        T parsed = parsing.get();
        depth--;
        wrapped = outer;
        return parsed;
    }

    <T> T nested(Supplier<T> parsing) {
        return nested(wrapped, parsing);
    }
}
