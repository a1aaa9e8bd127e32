package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Parses HCL's texts, with their interpolations and directives. */
final class TemplateParser {
    private static final Pattern HEREDOC = Pattern.compile("<<(-?)([\\w-]++)[ \\t]*+\\r?\\n");
    private static final Pattern LINE = Pattern.compile("[^\\n]*+\\n?");
    private static final Pattern CODE_POINT = Pattern.compile("u(\\p{XDigit}{4})|U(000\\p{XDigit}{5})");

    private final Cursor in;
    private final ExpressionParser expressions;
    private boolean quoted;
    private boolean stripsNext;

    /** The directive that ended the latest run of parts, or an empty text. */
    private String ending = "";

    TemplateParser(Cursor in) {
        this.in = in;
        this.expressions = new ExpressionParser(in);
    }

    Expression quotedOrHeredoc() {
        quoted = in.takesHere("\"");
        return quoted ? whole() : heredoc();
    }

    /** Up to the closing quote, or else the end of the text. */
    Expression whole() {
        return in.nested(true, () -> until(""));
    }

    private Expression heredoc() {
        MatchResult start = in.match(HEREDOC);
        if (start == null) {
            throw in.expected("the name that ends the heredoc");
        }
        Place at = in.place();
        Pattern end = Pattern.compile("[ \\t]*+" + Pattern.quote(start.group(2)) + "[ \\t\\r]*+(?=\\n|\\z)");
        StringBuilder text = new StringBuilder();
        while (in.match(end) == null) {
            if (in.atEnd()) {
                throw at.error("This heredoc never ends. Add a line with " + start.group(2) + ".");
            }
            text.append(Objects.requireNonNull(in.match(LINE)).group());
        }
        int indent = start.group(1).isEmpty()
                ? 0
                : text.toString()
                        .lines()
                        .filter(line -> !line.isBlank())
                        .mapToInt(line -> line.length() - line.stripLeading().length())
                        .min()
                        .orElse(0);
        return new TemplateParser(in.over(text.toString().replaceAll("(?m)^[ \\t]{0," + indent + "}", ""), at)).whole();
    }

    private Expression until(String... ends) {
        Place at = in.place();
        List<Expression> parts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        ending = "";
        while (ending.isEmpty() && !(quoted ? in.takesHere("\"") : in.atEnd())) {
            boolean directive = in.sees("%{");
            if (in.takesHere("${") || in.takesHere("%{")) {
                addText(text, in.takesHere("~"), parts, at);
                (directive ? directive() : Optional.of(interpolation())).ifPresent(parts::add);
            } else {
                text.append(character());
            }
        }
        boolean stripped = stripsNext;
        stripsNext &= ending.isEmpty();
        addText(text, false, parts, at);
        stripsNext = stripped && !ending.isEmpty();
        if (!List.of(ends).contains(ending)) {
            throw in.expected(ends[0].isEmpty() ? "no " + ending + " here" : "%{ " + ends[0] + " }");
        }
        // One interpolation alone keeps its type, but not within a directive.
        boolean alone = parts.size() == 1 && (ending.isEmpty() || parts.get(0) instanceof Expression.Literal);
        return alone ? parts.get(0) : new Expression.Call(Expression.Call.TEMPLATE, parts, false, at);
    }

    private void addText(StringBuilder text, boolean stripsEnd, List<Expression> parts, Place at) {
        String part = Terms.composed(stripsNext ? text.toString().stripLeading() : text.toString());
        if (!text.isEmpty()) {
            parts.add(ExpressionParser.literal(stripsEnd ? part.stripTrailing() : part, at));
        }
        text.setLength(0);
        stripsNext = false;
    }

    private String character() {
        if (in.takesHere("$${")) {
            return "${";
        }
        if (in.takesHere("%%{")) {
            return "%{";
        }
        if (quoted && in.sees("\n")) {
            throw in.expected("the closing quote");
        }
        char c = in.next();
        if (!quoted || c != '\\') {
            return String.valueOf(c);
        }
        MatchResult code = in.match(CODE_POINT);
        if (code != null) {
            return Character.toString(Integer.parseInt(Objects.toString(code.group(1), code.group(2)), 16));
        }
        char escaped = in.next();
        return escaped == 'n' ? "\n" : escaped == 'r' ? "\r" : escaped == 't' ? "\t" : String.valueOf(escaped);
    }

    private Expression interpolation() {
        Expression inner = expressions.expression();
        close();
        return new Expression.Call("()", inner.place(), inner);
    }

    private void close() {
        stripsNext = in.takes("~");
        in.require("}");
    }

    /** Empty for one that ends a run of parts. */
    private Optional<Expression> directive() {
        Place at = in.place();
        String word = expressions.name();
        Expression whole;
        if (word.equals("if")) {
            Expression condition = interpolation();
            Expression then = in.nested(() -> until("endif", "else"));
            whole = new Expression.Call(
                    Expression.Call.CONDITIONAL,
                    at,
                    condition,
                    then,
                    ending.equals("else") ? in.nested(() -> until("endif")) : ExpressionParser.literal("", at));
        } else if (word.equals("for")) {
            ExpressionParser.Head head = expressions.head();
            close();
            whole = new Expression.Call(
                    "join",
                    at,
                    ExpressionParser.literal("", at),
                    new Expression.For(
                            head.keyName(),
                            head.valueName(),
                            head.collection(),
                            null,
                            in.nested(() -> until("endfor")),
                            null,
                            false,
                            at));
        } else {
            close();
            ending = word;
            return Optional.empty();
        }
        ending = "";
        return Optional.of(whole);
    }
}
