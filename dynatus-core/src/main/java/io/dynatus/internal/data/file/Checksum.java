package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.fixture.Values;
import io.dynatus.internal.input.item.Items;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * The checksum of what a valid file means, before its variables are filled in. The history stores it, so the method
 * must never change.
 */
final class Checksum {
    private Checksum() {}

    static String of(Node file) {
        Map<String, AttributeValue> meaning = new HashMap<>();
        for (Node.Entry entry : file.entries()) {
            Node value = entry.value();
            switch (entry.key()) {
                case "table", "version-attribute" -> meaning.put(entry.key(), AttributeValue.fromS(value.text()));
                case "where" -> meaning.put(entry.key(), members(value, each -> value(each.value())));
                case "steps" ->
                    meaning.put(
                            entry.key(),
                            value.isList()
                                    ? AttributeValue.fromL(value.items().stream()
                                            .map(step -> members(step, Checksum::step))
                                            .toList())
                                    : value(value));
                default -> {}
            }
        }
        return String.format(Locale.ROOT, "%016x", Items.digest(meaning));
    }

    private static AttributeValue step(Node.Entry step) {
        Node given = step.value();
        return switch (step.key()) {
            case "remove" ->
                AttributeValue.fromSs((given.isList() ? given.items() : List.of(given))
                        .stream().map(Node::text).toList());
            case "default", "set" -> members(given, each -> value(each.value()));
            default -> members(given, each -> AttributeValue.fromS(each.value().text()));
        };
    }

    private static AttributeValue members(Node map, Function<Node.Entry, AttributeValue> meaning) {
        return map.isMap()
                ? AttributeValue.fromM(map.entries().stream().collect(Collectors.toMap(Node.Entry::key, meaning)))
                : value(map);
    }

    /** A variable is no number yet, so a type tag around one counts as it is written. */
    private static AttributeValue value(Node value) {
        return Values.attribute(value, !Literals.isTyped(value) || hasVariable(value));
    }

    private static boolean hasVariable(Node node) {
        return node.text().contains("${")
                || node.items().stream().anyMatch(Checksum::hasVariable)
                || node.entries().stream().anyMatch(entry -> hasVariable(entry.value()));
    }
}
