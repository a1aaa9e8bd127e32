package io.dynatus.internal.data.file;

import io.dynatus.internal.data.backfill.ItemFailure;
import io.dynatus.internal.input.item.Items;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.regex.Pattern;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Reads an attribute's value in another form. Where that would take a guess, the item fails. */
final class Conversions {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,4})?");
    private static final int LONGEST_NUMBER = 1_000;

    /** Fewer digits may be a year or a date, and more may be milliseconds. */
    private static final Pattern SECONDS = Pattern.compile("\\d{9,10}");

    private static final Pattern NO_ZONE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d([Tt ][\\d:.]+)?");
    private static final BigDecimal YEAR_0 = BigDecimal.valueOf(-62_167_219_200L);
    private static final BigDecimal YEAR_10000 = BigDecimal.valueOf(253_402_300_800L);

    private Conversions() {}

    static String text(String name, AttributeValue value) {
        return switch (value.type()) {
            case S -> value.s();
            case N -> Items.canonical(value).n();
            case BOOL -> value.bool().toString();
            default -> throw failure(name, "is not a text, a number or a boolean");
        };
    }

    static BigDecimal number(String name, AttributeValue value) {
        String text = value.n() != null ? value.n() : value.s();
        if (text == null
                || text.length() > LONGEST_NUMBER
                || !DECIMAL.matcher(text).matches()) {
            throw failure(name, "is not a number");
        }
        return storable(name, new BigDecimal(text));
    }

    static BigDecimal storable(String name, BigDecimal given) {
        BigDecimal number = given.stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        if (number.precision() > 38 || exponent < -130 || exponent > 125) {
            throw failure(name, "would have more than 38 digits, or be outside DynamoDB's range of numbers");
        }
        return number;
    }

    static BigDecimal epochSeconds(String name, AttributeValue value) {
        BigDecimal seconds = isSeconds(value)
                ? number(name, value)
                : BigDecimal.valueOf(time(name, value).getEpochSecond());
        if (seconds.compareTo(YEAR_0) < 0 || seconds.compareTo(YEAR_10000) >= 0) {
            throw failure(name, "is outside the years 0 to 9999 when read as seconds, so it may be in milliseconds");
        }
        return seconds;
    }

    /** A text that is an ISO time with a zone keeps its zone and its digits. */
    static String isoTime(String name, AttributeValue value) {
        if (!isSeconds(value)) {
            Instant time = time(name, value);
            return value.s().equals(strict(value.s())) ? value.s() : time.toString();
        }
        BigDecimal seconds = epochSeconds(name, value);
        if (seconds.scale() > 9) {
            throw failure(name, "is finer than a nanosecond");
        }
        return Instant.ofEpochSecond(
                        seconds.longValue(),
                        seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue())
                .toString();
    }

    private static boolean isSeconds(AttributeValue value) {
        return value.n() != null
                || (value.s() != null && SECONDS.matcher(value.s()).matches());
    }

    private static Instant time(String name, AttributeValue value) {
        String text = Objects.requireNonNullElse(value.s(), "");
        try {
            return ZonedDateTime.parse(strict(text)).toInstant();
        } catch (DateTimeException e) {
            throw failure(
                    name,
                    NO_ZONE.matcher(text).matches()
                            ? "is a time with no zone"
                            : "is neither an ISO time with a zone nor epoch seconds");
        }
    }

    /** Databases and other languages write a space for the T, and an offset with no colon. */
    private static String strict(String time) {
        return time.replaceFirst("^(\\d{4}-\\d\\d-\\d\\d) ", "$1T").replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2");
    }

    private static ItemFailure failure(String name, String what) {
        return new ItemFailure(Names.show(name) + " " + what);
    }
}
