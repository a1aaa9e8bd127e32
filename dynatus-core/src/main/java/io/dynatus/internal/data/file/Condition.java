package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.item.Items;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * One entry of {@code where}.
 *
 * @param example a value for which it holds, or none if it asks for an absent attribute
 * @param argument what a file would hold under the attribute's name
 */
record Condition(
        String name,
        Predicate<Optional<AttributeValue>> test,
        Optional<AttributeValue> example,
        boolean needsType,
        String words,
        Object argument,
        Place place) {
    private enum Operator {
        BEGINS_WITH,
        EXISTS
    }

    static Condition read(Node.Entry entry) {
        Node given = entry.value();
        if (!given.isMap() || Literals.isTyped(given)) {
            AttributeValue wanted = Literals.read(entry);
            return new Condition(
                    entry.key(),
                    found -> found.filter(value -> Items.same(value, wanted)).isPresent(),
                    Optional.of(wanted),
                    true,
                    "is " + Literals.show(wanted),
                    Literals.typed(wanted),
                    entry.place());
        }
        if (given.entries().size() != 1) {
            throw given.error("A condition is a value, {begins-with: text} or {exists: true}. Write one of them.");
        }
        Node.Entry operator = given.entries().get(0);
        Node operand = operator.value();
        if (Names.choice(Operator.values(), "condition", operator.key(), operator.place()) == Operator.EXISTS) {
            boolean exists = operand.asBoolean("exists");
            return new Condition(
                    entry.key(),
                    found -> found.isPresent() == exists,
                    exists ? Optional.of(AttributeValue.fromN("1")) : Optional.empty(),
                    false,
                    exists ? "exists" : "is absent",
                    Map.of(operator.key(), exists),
                    entry.place());
        }
        String prefix = operand.text();
        if (!operand.isScalar() || prefix.isEmpty()) {
            throw operand.error("begins-with takes a text that is not empty. Write one, in quotes.");
        }
        return new Condition(
                entry.key(),
                found -> found.map(AttributeValue::s)
                        .filter(text -> text.startsWith(prefix))
                        .isPresent(),
                Optional.of(AttributeValue.fromS(prefix + "1")),
                true,
                "begins with " + Json.write(prefix),
                Map.of(operator.key(), prefix),
                entry.place());
    }

    boolean holds(Item item) {
        return test.test(item.get(name));
    }

    String describe() {
        return Names.show(name) + " " + words;
    }
}
