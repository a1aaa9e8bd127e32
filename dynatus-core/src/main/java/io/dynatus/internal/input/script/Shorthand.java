package io.dynatus.internal.input.script;

import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The AWS command line's short form of a structure, as in {@code Name=a,List=[b,c],Inner={Name=d}}. */
final class Shorthand {
    private static final Set<String> LISTS = Set.of("NonKeyAttributes", "KeySchema");

    private final String text;
    private final Place place;
    private int at;

    private Shorthand(String text, Place place) {
        this.text = text;
        this.place = place;
    }

    static Node parse(String text, Place place) {
        Shorthand shorthand = new Shorthand(text, place);
        Node members = shorthand.members(0);
        if (shorthand.at < text.length()) {
            throw shorthand.expected("a comma");
        }
        return members;
    }

    private InvalidInput expected(String what) {
        return place.error("This is neither JSON nor shorthand such as Name=a,Other=b: expected " + what
                + " at character " + (at + 1) + " of the value. Correct it.");
    }

    private boolean skip(String expected) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        boolean found = text.startsWith(expected, at);
        at += found ? expected.length() : 0;
        return found;
    }

    private void require(String expected) {
        if (!skip(expected)) {
            throw expected(expected);
        }
    }

    private Node members(int depth) {
        List<Node.Entry> entries = new ArrayList<>();
        do {
            skip("");
            int start = at;
            while (at < text.length() && Character.isLetterOrDigit(text.charAt(at))) {
                at++;
            }
            String key = text.substring(start, at);
            require("=");
            Node value = value(depth);
            entries.add(Node.Entry.of(
                    key, LISTS.contains(key) && !value.isList() ? Node.of(List.of(value), place) : value));
        } while (skip(","));
        return Node.map(entries, place);
    }

    private Node value(int depth) {
        if (depth > 16) {
            throw expected("less nesting");
        }
        if (skip("{")) {
            Node members = members(depth + 1);
            require("}");
            return members;
        }
        if (skip("[")) {
            List<Node> items = new ArrayList<>();
            while (!skip("]")) {
                items.add(value(depth + 1));
                if (!skip(",")) {
                    require("]");
                    break;
                }
            }
            return Node.of(items, place);
        }
        int start = at;
        String quote = skip("'") ? "'" : skip("\"") ? "\"" : "";
        String ends = quote.isEmpty() ? ",]}" : quote;
        while (at < text.length() && ends.indexOf(text.charAt(at)) < 0) {
            if (text.charAt(at) == '\\' || (at == start && text.charAt(at) == '=')) {
                throw expected("a plain character (use JSON for others)");
            }
            at++;
        }
        String value = quote.isEmpty() ? text.substring(start, at).strip() : text.substring(start + 1, at);
        require(quote);
        return Node.of(value, place);
    }
}
