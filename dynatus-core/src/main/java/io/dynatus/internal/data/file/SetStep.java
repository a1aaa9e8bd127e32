package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Gives an attribute a value, whatever it had. */
record SetStep(String target, AttributeValue value) implements Step {
    static Step read(Node.Entry entry) {
        return new SetStep(entry.key(), Literals.read(entry));
    }

    @Override
    public void apply(Item item) {
        item.put(target, value);
    }

    @Override
    public List<String> replaces() {
        return List.of(target);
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
        return "set " + Names.show(target) + " to " + Literals.show(value);
    }

    @Override
    public Object argument() {
        return Literals.typed(value);
    }
}
