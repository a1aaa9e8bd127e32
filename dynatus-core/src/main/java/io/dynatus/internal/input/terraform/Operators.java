package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;

/** Terraform's operators, and its functions on numbers. */
final class Operators {
    static final Map<String, Arguments.Function> ALL = Map.ofEntries(
            Map.entry("()", a -> a.get(0)),
            Map.entry("!", a -> !Terms.truth(a.get(0))),
            Map.entry("&&", a -> decides(a, false)),
            Map.entry("||", a -> decides(a, true)),
            Map.entry("==", a -> same(a.get(0), a.get(1))),
            Map.entry("!=", a -> !same(a.get(0), a.get(1))),
            Map.entry("<", a -> order(a) < 0),
            Map.entry("<=", a -> order(a) <= 0),
            Map.entry(">", a -> order(a) > 0),
            Map.entry(">=", a -> order(a) >= 0),
            Map.entry("+", a -> exact(a, a.number(0).add(a.number(1)))),
            Map.entry("-", a -> exact(a, a.number(0).subtract(a.number(1)))),
            Map.entry("*", a -> exact(a, a.number(0).multiply(a.number(1)))),
            Map.entry("/", a -> exact(a, a.number(0).divide(divisor(a), MathContext.DECIMAL128))),
            Map.entry("%", a -> exact(a, a.number(0).remainder(divisor(a)))),
            Map.entry(Expression.Call.NEGATION, Operators::negated),
            Map.entry("abs", a -> a.number(0).abs()),
            Map.entry("ceil", a -> a.number(0).setScale(0, RoundingMode.CEILING)),
            Map.entry("floor", a -> a.number(0).setScale(0, RoundingMode.FLOOR)),
            Map.entry("min", a -> a.all().stream().map(Terms::number).reduce(a.number(0), BigDecimal::min)),
            Map.entry("max", a -> a.all().stream().map(Terms::number).reduce(a.number(0), BigDecimal::max)),
            Map.entry("sum", Operators::sum),
            Map.entry("tonumber", a -> a.get(0).isNull() ? null : a.number(0)),
            Map.entry("tobool", a -> a.get(0).isNull() ? null : Terms.truth(a.get(0))),
            Map.entry("sensitive", a -> a.get(0)),
            Map.entry("nonsensitive", a -> a.get(0)));

    private Operators() {}

    /** Terraform counts in binary fractions, and has a negative zero. */
    private static BigDecimal exact(Arguments a, BigDecimal result) {
        if (result.signum() == 0
                && (a.number(0).signum() < 0 || a.number(1).signum() < 0)
                && !a.function().matches("[-+]")) {
            throw a.unsupported("a zero that may be negative");
        }
        binary(a, a.number(0));
        binary(a, a.number(1));
        return binary(a, result);
    }

    static BigDecimal binary(Arguments a, BigDecimal number) {
        if (Math.abs(number.doubleValue()) > 1e15 || new BigDecimal(number.doubleValue()).compareTo(number) != 0) {
            throw a.unsupported("arithmetic that Terraform may round");
        }
        return number;
    }

    private static BigDecimal negated(Arguments a) {
        if (a.number(0).signum() == 0) {
            throw a.unsupported("a negative zero");
        }
        return a.number(0).negate();
    }

    private static BigDecimal sum(Arguments a) {
        if (a.items(0).stream().anyMatch(item -> Terms.known(item).kind() != Node.Kind.NUMBER)) {
            throw a.unsupported("a sum of anything but numbers");
        }
        return a.items(0).stream()
                .map(item -> binary(a, Terms.number(item)))
                .reduce(BigDecimal::add)
                .orElseThrow(() -> a.fault("has an empty list"));
    }

    /** One operand with the deciding value settles it, even if the other is unknown. */
    private static boolean decides(Arguments a, boolean deciding) {
        if (a.all().stream().anyMatch(operand -> operand.kind() == Node.Kind.MISSING || operand.isNull())) {
            throw a.unsupported(a.function() + " with an operand that fails, on which Terraform's versions differ");
        }
        if (a.all().stream()
                .filter(operand -> !operand.isUnresolved())
                .map(Terms::truth)
                .toList()
                .contains(deciding)) {
            return deciding;
        }
        a.all().forEach(Terms::known);
        return !deciding;
    }

    /** A collection is not null, whatever it holds. Two with the same members may still differ in type. */
    static boolean same(Node one, Node other) {
        boolean alike = Terms.known(one).isNull() == Terms.known(other).isNull()
                && Terms.identity(one).equals(Terms.identity(other));
        if (alike && (one.isList() || one.isMap())) {
            throw new Terms.NoValue(
                    Terms.unknown(
                            one.place(),
                            "Whether these collections are equal depends on their types. Compare their length or their members."));
        }
        return alike;
    }

    private static int order(Arguments a) {
        return a.number(0).compareTo(a.number(1));
    }

    private static BigDecimal divisor(Arguments a) {
        if (a.number(1).signum() == 0) {
            throw a.unsupported("a division by zero");
        }
        return a.number(1);
    }
}
