package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.fixture.Values;
import io.dynatus.internal.input.item.Items;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The values that a change file states: plain, or in DynamoDB JSON, which sets and binary values need in JSON. */
final class Literals {
    private static final Set<String> TAGS = Set.of("S", "N", "B", "BOOL", "NULL", "M", "L", "SS", "NS", "BS");
    private static final Pattern RUN_TOGETHER = Pattern.compile("[:= ]");

    private Literals() {}

    static boolean isTyped(Node value) {
        return value.entries().size() == 1
                && TAGS.contains(value.entries().get(0).key());
    }

    static AttributeValue read(Node.Entry entry) {
        // YAML reads {plan:free} as a name with no value.
        if (entry.value().isNull() && RUN_TOGETHER.matcher(entry.key()).find()) {
            throw entry.place()
                    .error(
                            Json.write(entry.key())
                                    + " has no value. Put a colon and a space after the name, or write {NULL: true} if you mean that.");
        }
        AttributeValue value = Items.canonical(Values.attribute(entry.value(), !isTyped(entry.value())));
        if (Items.size(Map.of(entry.key(), value)) > Items.MOST_BYTES) {
            throw entry.value().error("The value is larger than 400 KB, the limit of an item. Shorten it.");
        }
        return value;
    }

    static String type(AttributeValue value) {
        return value.type() == AttributeValue.Type.NUL ? "NULL" : value.type().name();
    }

    /** As DynamoDB JSON, in which no reader rounds a number. */
    static Object typed(AttributeValue value) {
        Object content = switch (value.type()) {
            case S -> value.s();
            case N -> value.n();
            case B -> base64(value.b());
            case BOOL -> value.bool();
            case SS -> value.ss();
            case NS -> value.ns();
            case BS -> value.bs().stream().map(Literals::base64).toList();
            case L -> value.l().stream().map(Literals::typed).toList();
            case M -> {
                Map<String, Object> members = new TreeMap<>();
                value.m().forEach((name, member) -> members.put(name, typed(member)));
                yield members;
            }
            default -> true;
        };
        return Map.of(type(value), content);
    }

    static String show(AttributeValue value) {
        return switch (value.type()) {
            case S -> Json.write(value.s());
            case N -> value.n();
            case BOOL -> value.bool().toString();
            case NUL -> "null";
            case L -> value.l().stream().map(Literals::show).collect(Collectors.joining(", ", "[", "]"));
            case M ->
                value.m().entrySet().stream()
                        .map(member -> Json.write(member.getKey()) + ": " + show(member.getValue()))
                        .collect(Collectors.joining(", ", "{", "}"));
            default -> Json.write(typed(value));
        };
    }

    private static String base64(SdkBytes bytes) {
        return Base64.getEncoder().encodeToString(bytes.asByteArray());
    }
}
