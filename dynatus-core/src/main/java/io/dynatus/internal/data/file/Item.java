package io.dynatus.internal.data.file;

import io.dynatus.internal.input.item.Items;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** An item as steps see it. They only look up attributes by name, so the update's condition guards just those. */
final class Item {
    private final Map<String, AttributeValue> attributes;
    private final Map<String, Optional<AttributeValue>> originals = new HashMap<>();

    Item(Map<String, AttributeValue> attributes) {
        this.attributes = attributes;
    }

    Optional<AttributeValue> get(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    void put(String name, AttributeValue value) {
        originals.putIfAbsent(name, Optional.ofNullable(attributes.put(name, value)));
    }

    void remove(String name) {
        originals.putIfAbsent(name, Optional.ofNullable(attributes.remove(name)));
    }

    boolean isChanged() {
        return originals.entrySet().stream()
                .anyMatch(original -> !original.getValue()
                        .map(Items::canonical)
                        .equals(get(original.getKey()).map(Items::canonical)));
    }
}
