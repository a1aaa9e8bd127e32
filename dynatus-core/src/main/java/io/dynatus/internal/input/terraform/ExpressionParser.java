package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses HCL's expressions. */
record ExpressionParser(Cursor in) {
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_-]*+(?:::[\\w:]++)?");

    private static final Pattern NUMBER = Pattern.compile("\\d{1,100}+(\\.\\d{1,100}+)?([eE][-+]?\\d{1,3})?");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");
    private static final Pattern FOR = Pattern.compile("for(?=\\s++[\\p{L}_])");
    private static final String SPLAT_ITEM = "*";

    /** From the loosest to the tightest. */
    private static final List<List<String>> OPERATORS = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("==", "!="),
            List.of("<=", ">=", "<", ">"),
            List.of("+", "-"),
            List.of("*", "/", "%"));

    Expression expression() {
        Expression condition = binary(0);
        if (!in.takes("?")) {
            return condition;
        }
        return in.nested(() -> {
            Expression then = expression();
            in.require(":");
            return new Expression.Call(Expression.Call.CONDITIONAL, condition.place(), condition, then, expression());
        });
    }

    private Expression binary(int level) {
        if (level == OPERATORS.size()) {
            return unary();
        }
        Expression left = binary(level + 1);
        while (true) {
            String operator =
                    OPERATORS.get(level).stream().filter(in::takes).findFirst().orElse(null);
            if (operator == null) {
                return left;
            }
            left = new Expression.Call(operator, left.place(), left, binary(level + 1));
        }
    }

    private Expression unary() {
        in.skip();
        in.count();
        Place at = in.place();
        if (in.takes("!")) {
            return new Expression.Call("!", at, in.nested(this::unary));
        }
        return in.takes("-")
                ? new Expression.Call(Expression.Call.NEGATION, at, in.nested(this::unary))
                : members(term(at));
    }

    private Expression members(Expression first) {
        Expression owner = first;
        while (true) {
            in.skip();
            in.count();
            Place at = owner.place();
            if (in.takesHere("[*]")) {
                return splat(owner, in.nested(() -> members(new Expression.Name(SPLAT_ITEM, at))));
            } else if (in.takesHere(".*")) {
                // This older form takes only the names that follow. An index then applies to the whole list.
                Expression each = new Expression.Name(SPLAT_ITEM, at);
                while (!in.sees("...") && !in.sees(".*") && in.takesHere(".")) {
                    in.count();
                    each = attribute(each);
                }
                owner = splat(owner, each);
            } else if (in.takesHere("[")) {
                owner = new Expression.Member(owner, closed("]"), at);
            } else if (!in.sees("...") && in.takesHere(".")) {
                owner = attribute(owner);
            } else {
                return owner;
            }
        }
    }

    private Expression attribute(Expression owner) {
        MatchResult index = in.match(DIGITS);
        return new Expression.Member(
                owner, literal(index != null ? index.group() : name(), owner.place()), owner.place());
    }

    private static Expression splat(Expression owner, Expression each) {
        Place at = owner.place();
        return new Expression.For("", SPLAT_ITEM, new Expression.Call("[*]", at, owner), null, each, null, false, at);
    }

    private Expression closed(String end) {
        return in.nested(true, () -> {
            Expression inner = expression();
            in.require(end);
            return inner;
        });
    }

    String name() {
        in.skip();
        MatchResult name = in.match(NAME);
        if (name == null) {
            throw in.expected("a name or a value");
        }
        return name.group();
    }

    static Expression literal(@Nullable Object value, Place at) {
        return new Expression.Literal(Node.of(value, at));
    }

    private Expression term(Place at) {
        if (in.takesHere("(")) {
            // In a call of its own, so that a name in brackets is not taken for the key of a map.
            return new Expression.Call("()", at, closed(")"));
        }
        if (in.takesHere("[")) {
            return in.nested(true, () -> isFor() ? loop(false, at) : arguments(Expression.Call.LIST, "]", at));
        }
        if (in.takesHere("{")) {
            return isFor() ? in.nested(true, () -> loop(true, at)) : in.nested(false, () -> map(at));
        }
        if (in.sees("\"") || in.sees("<<")) {
            return new TemplateParser(in).quotedOrHeredoc();
        }
        MatchResult number = in.match(NUMBER);
        if (number != null) {
            return new Expression.Literal(Terms.of(new BigDecimal(number.group()), at));
        }
        String name = name();
        return switch (name) {
            case "true", "false" -> literal(Boolean.valueOf(name), at);
            case "null" -> literal(null, at);
            default -> in.takes("(") ? in.nested(true, () -> arguments(name, ")", at)) : new Expression.Name(name, at);
        };
    }

    private Expression arguments(String function, String end, Place at) {
        List<Expression> arguments = new ArrayList<>();
        boolean expands = false;
        while (!in.takes(end)) {
            arguments.add(expression());
            expands = in.takes("...");
            if (!in.takes(",") && !in.sees(end)) {
                throw in.expected("a comma or " + end);
            }
        }
        return new Expression.Call(function, arguments, expands, at);
    }

    /** Its arguments are keys and values in turn. */
    private Expression map(Place at) {
        List<Expression> arguments = new ArrayList<>();
        for (in.skipLines(); !in.takesHere("}"); in.skipLines()) {
            Expression key = binary(0);
            if (!in.takes("=") && !in.takes(":")) {
                throw in.expected("= after the key");
            }
            arguments.add(key instanceof Expression.Name name ? literal(name.name(), name.place()) : key);
            arguments.add(expression());
            in.takes(",");
        }
        return new Expression.Call(Expression.Call.MAP, arguments, false, at);
    }

    private boolean isFor() {
        in.skipLines();
        return in.match(FOR) != null;
    }

    /** What follows the word {@code for}, up to and with the collection. */
    record Head(String keyName, String valueName, Expression collection) {}

    Head head() {
        String first = name();
        String second = in.takes(",") ? name() : null;
        in.require("in");
        return new Head(second == null ? "" : first, second == null ? first : second, expression());
    }

    private Expression loop(boolean makesMap, Place at) {
        Head head = head();
        in.require(":");
        Expression key = makesMap ? expression() : null;
        if (makesMap) {
            in.require("=>");
        }
        Expression value = expression();
        boolean groups = in.takes("...");
        Expression condition = in.takes("if") ? expression() : null;
        in.require(makesMap ? "}" : "]");
        return new Expression.For(
                head.keyName(), head.valueName(), head.collection(), key, value, condition, groups, at);
    }
}
