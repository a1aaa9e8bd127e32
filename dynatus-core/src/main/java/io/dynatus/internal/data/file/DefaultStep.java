package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Node;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Gives an attribute a value where it has none. A NULL is a value. */
record DefaultStep(String target, AttributeValue value) implements Step {
    static Step read(Node.Entry entry) {
        return new DefaultStep(entry.key(), Literals.read(entry));
    }

    @Override
    public void apply(Item item) {
        if (item.get(target).isEmpty()) {
            item.put(target, value);
        }
    }

    @Override
    public Optional<AttributeValue> constant() {
        return Optional.of(value);
    }

    @Override
    public Optional<String> type(Map<String, String> known) {
        return Optional.of(Literals.type(value));
    }

    @Override
    public String describe() {
        return "set " + Names.show(target) + " to " + Literals.show(value) + " where it is absent";
    }

    @Override
    public Object argument() {
        return Literals.typed(value);
    }
}
