package io.dynatus.internal.input.script;

import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a script into words and operators, by the shell's rules for quotes. */
final class Lexer {
    static final String HERE_DOCUMENT = "<<here";

    private static final int DEPTH = 64;
    private static final Pattern OPERATOR =
            Pattern.compile("&&|\\|\\||\\|&|&>>?|\\d{0,2}(<<<|<<-?|>>|[<>][&|]?)|[;&|()\\n]");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");
    private static final Pattern BRACED = Pattern.compile("\\{([A-Za-z_]\\w*)(:?[-=?]|(?=}))");

    private final String file;
    private final String text;
    private int at;
    private int line = 1;
    private int lineStart;
    private int depth;

    private Lexer(String file, String text) {
        this.file = file;
        this.text = text;
    }

    static List<Token> tokens(String file, String text) {
        return new Lexer(file, text.replace("\r\n", "\n")).tokens("");
    }

    private Place place() {
        return new Place(file, line, at - lineStart + 1);
    }

    private char next() {
        char c = text.charAt(at++);
        if (c == '\n') {
            line++;
            lineStart = at;
        }
        return c;
    }

    private boolean skip(String expected) {
        boolean found = text.startsWith(expected, at);
        for (int i = 0; found && i < expected.length(); i++) {
            next();
        }
        return found;
    }

    private Matcher here(Pattern pattern) {
        return pattern.matcher(text).region(at, text.length());
    }

    private String restOfLine() {
        int start = at;
        while (at < text.length() && text.charAt(at) != '\n') {
            at++;
        }
        return text.substring(start, at);
    }

    private static InvalidInput unclosed(Place start, String end) {
        return start.error("What starts here is never closed. Add the missing " + end + ".");
    }

    /** Reads past the closing text, or to the end of the script if that is empty. */
    private List<Token> tokens(String closing) {
        Place start = place();
        List<Token> tokens = new ArrayList<>();
        List<Token> markers = new ArrayList<>();
        int open = 0;
        while (at < text.length()) {
            if (skip(" ") || skip("\t") || skip("\\\n")) {
                continue;
            }
            if (!closing.isEmpty() && open == 0 && skip(closing)) {
                return tokens;
            }
            Place place = place();
            int from = at;
            Matcher operator = here(OPERATOR);
            if (skip("#")) {
                restOfLine();
            } else if (skip("((")) {
                parts("))", true);
                tokens.add(literal("let", place));
                tokens.add(literal(text.substring(from, at), place));
            } else if (operator.lookingAt()) {
                String found = operator.group();
                skip(found);
                open += found.equals("(") ? 1 : found.equals(")") ? -1 : 0;
                tokens.add(new Token(found, List.of(), place));
                if (found.equals("\n")) {
                    markers.forEach(marker -> tokens.add(hereDocument(marker)));
                    markers.clear();
                }
            } else {
                List<Token.Part> parts = word(closing);
                Token word = new Token(text.substring(from, at), parts, place);
                if (!tokens.isEmpty() && tokens.get(tokens.size() - 1).text().matches("\\d*<<-?")) {
                    markers.add(word);
                }
                tokens.add(word);
            }
        }
        if (!closing.isEmpty()) {
            throw unclosed(start, closing);
        }
        return tokens;
    }

    private static Token literal(String text, Place place) {
        return new Token(text, List.of(new Token.Literal(text, true)), place);
    }

    private Token hereDocument(Token marker) {
        String end = marker.text().replaceAll("['\"\\\\]", "");
        StringBuilder body = new StringBuilder();
        while (at < text.length()) {
            String row = restOfLine();
            skip("\n");
            if (row.replaceFirst("^\t+", "").equals(end)) {
                return new Token(HERE_DOCUMENT, List.of(new Token.Literal(body.toString(), true)), marker.place());
            }
            body.append(row).append('\n');
        }
        throw unclosed(marker.place(), end);
    }

    private List<Token.Part> word(String closing) {
        List<Token.Part> parts = new ArrayList<>();
        String ends = " \t\n;&|()<>" + closing;
        while (at < text.length() && ends.indexOf(text.charAt(at)) < 0) {
            part(parts, false);
        }
        if (text.startsWith("=(", at - 1) && skip("(")) {
            parts(")", false);
            parts.add(new Token.Unknown("an array"));
        }
        return parts;
    }

    private List<Token.Part> parts(String closing, boolean quoted) {
        Place start = place();
        List<Token.Part> parts = new ArrayList<>();
        while (!skip(closing)) {
            if (at == text.length()) {
                throw unclosed(start, closing);
            }
            part(parts, quoted);
        }
        return parts;
    }

    private void part(List<Token.Part> parts, boolean quoted) {
        Place start = place();
        if (++depth > DEPTH) {
            throw start.error("This is nested more than " + DEPTH + " deep, which is the limit. Simplify it.");
        }
        char c = next();
        if (c == '\\' && at < text.length() && (!quoted || "$`\"\\\n".indexOf(text.charAt(at)) >= 0)) {
            if (!skip("\n")) {
                parts.add(new Token.Literal(String.valueOf(next()), true));
            }
        } else if (c == '\'' && !quoted) {
            int end = text.indexOf('\'', at);
            if (end < 0) {
                throw unclosed(start, "'");
            }
            String content = text.substring(at, end);
            skip(content + "'");
            parts.add(new Token.Literal(content, true));
        } else if (c == '"') {
            parts.add(new Token.Literal("", true));
            parts.addAll(parts("\"", true));
        } else if (c == '`') {
            parts.add(output("`"));
        } else if (c == '$') {
            parts.add(dollar(quoted));
        } else {
            int from = at - 1;
            while (at < text.length() && Character.isLetterOrDigit(text.charAt(at))) {
                at++;
            }
            parts.add(new Token.Literal(text.substring(from, at), quoted));
        }
        depth--;
    }

    private Token.Part output(String closing) {
        int from = at;
        List<Token> tokens = tokens(closing);
        return new Token.Output(text.substring(from, at - 1), tokens);
    }

    private Token.Part dollar(boolean quoted) {
        Matcher name = here(NAME);
        Matcher braced = here(BRACED);
        if (name.lookingAt()) {
            skip(name.group());
            return new Token.Variable(name.group(), "", List.of(), quoted);
        } else if (braced.lookingAt()) {
            skip(braced.group());
            return new Token.Variable(braced.group(1), braced.group(2), parts("}", quoted), quoted);
        } else if (skip("{")) {
            parts("}", quoted);
            return new Token.Unknown("a form of ${...} that Dynatus does not evaluate");
        } else if (skip("(")) {
            return output(")");
        } else if (!quoted && skip("'")) {
            while (at < text.length() && !skip("'")) {
                if (!skip("\\\\") && !skip("\\'")) {
                    next();
                }
            }
            return new Token.Unknown("a text in $'...'");
        } else if (at < text.length() && ("0123456789@*#?$!-[" + (quoted ? "" : "\"")).indexOf(text.charAt(at)) >= 0) {
            return new Token.Unknown("$" + (text.charAt(at) == '"' ? "\"...\"" : String.valueOf(next())));
        }
        return new Token.Literal("$", quoted);
    }
}
