package io.dynatus.internal.input.document;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import us.bpsm.edn.EdnException;
import us.bpsm.edn.Keyword;
import us.bpsm.edn.Symbol;
import us.bpsm.edn.Tag;
import us.bpsm.edn.parser.Parseable;
import us.bpsm.edn.parser.Scanner;
import us.bpsm.edn.parser.Scanners;
import us.bpsm.edn.parser.Token;

/** EDN, read from the scanner's tokens so that lines are known and no tag handler runs. Keywords become text. */
final class EdnParsing {

    /** Reading a number takes time that grows with the square of its length. */
    private static final Pattern ENDLESS_NUMBER = Pattern.compile("\\G[-+]?[\\d.]{1000}");

    private final Scanner scanner = Scanners.newScanner();
    private final Cursor cursor;
    private final Limits limits;
    private Object token = Token.END_OF_INPUT;
    private Place at;

    EdnParsing(String file, String text, Limits limits) {
        this.cursor = new Cursor(file, text);
        this.limits = limits;
        this.at = Place.of(file);
    }

    void parse(Consumer<Node> each) {
        for (advance(0); token != Token.END_OF_INPUT; advance(0)) {
            each.accept(value(1));
        }
    }

    /** Moves to the next token, past any form that {@code #_} discards. */
    private void advance(int depth) {
        for (scan(); token == Token.DISCARD; scan()) {
            limits.count(1, depth + 1, at);
            advance(depth + 1);
            value(depth + 1);
        }
    }

    private void scan() {
        at = cursor.skipBlanks();
        if (ENDLESS_NUMBER.matcher(cursor.text).find(cursor.next)) {
            throw at.error("This number has more than 1,000 digits. DynamoDB keeps 38.");
        }
        try {
            token = scanner.nextToken(cursor);
        } catch (EdnException | IllegalArgumentException e) {
            throw at.error("Not valid EDN: " + e.getMessage() + " Correct the syntax here.");
        }
    }

    private Node value(int depth) {
        Place start = at;
        limits.count(1, token instanceof Token ? depth : 0, start);
        if (token instanceof Tag) {
            throw start.error("The EDN tag " + token + " is not supported. Write a plain value.");
        }
        if (token instanceof Keyword keyword) {
            return Node.of(keyword.toString().substring(1), start);
        }
        if (!(token instanceof Token structure)) {
            return Node.of(token instanceof Symbol ? token.toString() : scalar(start), start);
        }
        return switch (structure) {
            case NIL -> Node.of(null, start);
            case BEGIN_VECTOR -> Node.collection(Node.Kind.LIST, until(Token.END_VECTOR, depth), start);
            case BEGIN_LIST -> Node.collection(Node.Kind.LIST, until(Token.END_LIST, depth), start);
            case BEGIN_SET -> Node.collection(Node.Kind.SET, until(Token.END_MAP_OR_SET, depth), start);
            case BEGIN_MAP -> map(until(Token.END_MAP_OR_SET, depth), start);
            default -> throw start.error("Not valid EDN: unexpected " + structure + ". Check that brackets match.");
        };
    }

    /** The scanner reads decimals as doubles, so their digits are taken from the text. */
    private Object scalar(Place start) {
        return token instanceof Double ? Node.scalar(Node.Kind.NUMBER, cursor.lastToken(), start) : token;
    }

    private List<Node> until(Token end, int depth) {
        List<Node> items = new ArrayList<>();
        for (advance(depth); token != end; advance(depth)) {
            items.add(value(depth + 1));
        }
        return items;
    }

    private static Node map(List<Node> forms, Place start) {
        if (forms.size() % 2 != 0) {
            throw start.error("Not valid EDN: this map has a key with no value.");
        }
        List<Node.Entry> entries = new ArrayList<>();
        for (int i = 0; i < forms.size(); i += 2) {
            Node key = forms.get(i);
            if (!key.isScalar()) {
                throw key.error("A key must be a keyword or a string.");
            }
            entries.add(new Node.Entry(key.text(), forms.get(i + 1), key.line(), key.column()));
        }
        return Node.map(entries, start);
    }

    /** Feeds the scanner and knows where each token starts. */
    private static final class Cursor implements Parseable {

        private final String file;
        private final String text;
        private int next;
        private int tokenStart;
        private int line = 1;
        private int lineStart;

        Cursor(String file, String text) {
            this.file = file;
            this.text = text;
        }

        Place skipBlanks() {
            boolean comment = false;
            for (; next < text.length(); next++) {
                char c = text.charAt(next);
                comment = c == ';' || (comment && c != '\n' && c != '\r');
                if (!comment && c != ',' && !Character.isWhitespace(c)) {
                    break;
                }
            }
            for (; tokenStart < next; tokenStart++) {
                if (text.charAt(tokenStart) == '\n') {
                    line++;
                    lineStart = tokenStart + 1;
                }
            }
            return new Place(file, line, next - lineStart + 1);
        }

        String lastToken() {
            return text.substring(tokenStart, next);
        }

        @Override
        public int read() {
            return next < text.length() ? text.charAt(next++) : END_OF_INPUT;
        }

        @Override
        public void unread(int ch) {
            if (ch != END_OF_INPUT) {
                next--;
            }
        }

        @Override
        public void close() {}
    }
}
