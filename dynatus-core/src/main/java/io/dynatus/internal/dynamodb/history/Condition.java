package io.dynatus.internal.dynamodb.history;

import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** A condition on one row, with its names and values bound. */
public record Condition(String expression, Map<String, String> names, Map<String, AttributeValue> values) {

    public static Condition is(String attribute, String value) {
        return of("#a = :a", attribute, value);
    }

    /** Also true of a missing row. */
    public static Condition isNot(String attribute, String value) {
        return of("attribute_not_exists(#a) OR #a <> :a", attribute, value);
    }

    public static Condition isAbsentOr(String attribute, String value) {
        return of("attribute_not_exists(#a) OR #a = :a", attribute, value);
    }

    private static Condition of(String expression, String attribute, String value) {
        return new Condition(expression, Map.of("#a", attribute), Map.of(":a", AttributeValue.fromS(value)));
    }
}
