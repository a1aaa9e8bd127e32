package io.dynatus.internal.input.terraform;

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
            Map.entry("==", Operators::same),
            Map.entry("!=", a -> !same(a)),
            Map.entry("<", a -> order(a) < 0),
            Map.entry("<=", a -> order(a) <= 0),
            Map.entry(">", a -> order(a) > 0),
            Map.entry(">=", a -> order(a) >= 0),
            Map.entry("+", a -> a.number(0).add(a.number(1))),
            Map.entry("-", a -> a.number(0).subtract(a.number(1))),
            Map.entry("*", a -> a.number(0).multiply(a.number(1))),
            Map.entry("/", a -> a.number(0).divide(divisor(a), MathContext.DECIMAL128)),
            Map.entry("%", a -> a.number(0).remainder(divisor(a))),
            Map.entry("abs", a -> a.number(0).abs()),
            Map.entry("ceil", a -> a.number(0).setScale(0, RoundingMode.CEILING)),
            Map.entry("floor", a -> a.number(0).setScale(0, RoundingMode.FLOOR)),
            Map.entry("min", a -> a.all().stream().map(Terms::number).reduce(a.number(0), BigDecimal::min)),
            Map.entry("max", a -> a.all().stream().map(Terms::number).reduce(a.number(0), BigDecimal::max)),
            Map.entry("sum", a -> a.items(0).stream().map(Terms::number).reduce(BigDecimal.ZERO, BigDecimal::add)),
            Map.entry("tonumber", a -> a.get(0).isNull() ? null : a.number(0)),
            Map.entry("tobool", a -> a.get(0).isNull() ? null : Terms.truth(a.get(0))),
            Map.entry("sensitive", a -> a.get(0)),
            Map.entry("nonsensitive", a -> a.get(0)));

    private Operators() {}

    /** One operand with the deciding value settles it, even if the other has none. */
    private static boolean decides(Arguments a, boolean deciding) {
        if (a.all().stream()
                .anyMatch(operand -> operand.isScalar() && operand.text().equals(String.valueOf(deciding)))) {
            return deciding;
        }
        a.all().forEach(Terms::truth);
        return !deciding;
    }

    /** A collection is not null, whatever it holds. */
    private static boolean same(Arguments a) {
        return Terms.known(a.get(0)).isNull() == Terms.known(a.get(1)).isNull()
                && Terms.identity(a.get(0)).equals(Terms.identity(a.get(1)));
    }

    private static int order(Arguments a) {
        return a.number(0).compareTo(a.number(1));
    }

    private static BigDecimal divisor(Arguments a) {
        if (a.number(1).signum() == 0) {
            throw a.fault("divides by zero");
        }
        return a.number(1);
    }
}
