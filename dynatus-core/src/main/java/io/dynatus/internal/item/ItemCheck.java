package io.dynatus.internal.item;

import io.dynatus.internal.definition.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;

/** Tells whether a table would take an item. Its answers name attributes and never show values. */
public final class ItemCheck {

    private record KeyAttribute(String name, String type, int mostBytes, boolean required) {
        String what() {
            return (required ? "the key attribute " : "the index key ") + name;
        }
    }

    private final List<KeyAttribute> attributes = new ArrayList<>();
    private final List<String> key;

    public ItemCheck(CreateTableRequest table) {
        Map<String, String> types = Keys.types(table.attributeDefinitions());
        key = Keys.names(table.keySchema());
        add(table.keySchema(), types, true);
        table.localSecondaryIndexes().forEach(index -> add(index.keySchema(), types, false));
        table.globalSecondaryIndexes().forEach(index -> add(index.keySchema(), types, false));
    }

    private void add(List<KeySchemaElement> schema, Map<String, String> types, boolean required) {
        for (KeySchemaElement element : schema) {
            String name = element.attributeName();
            attributes.add(new KeyAttribute(
                    name, types.getOrDefault(name, ""), element.keyType() == KeyType.HASH ? 2048 : 1024, required));
        }
    }

    public List<String> key() {
        return key;
    }

    /** Whether a key attribute is a map, as it is when a value with a type tag was read as a plain one. */
    public boolean hasMapForKey(Map<String, AttributeValue> item) {
        return attributes.stream()
                .map(attribute -> item.get(attribute.name))
                .anyMatch(value -> value != null && value.hasM());
    }

    /** What is wrong with the item, as the rest of a sentence about it. */
    public Optional<String> flaw(Map<String, AttributeValue> item) {
        for (KeyAttribute attribute : attributes) {
            AttributeValue value = item.get(attribute.name);

            if (value == null) {
                if (attribute.required) {
                    return Optional.of("lacks " + attribute.what());
                }
            } else if (!value.type().name().equals(attribute.type)) {
                String type = value.type() == AttributeValue.Type.NUL
                        ? "NULL"
                        : value.type().name();
                return Optional.of(
                        "has the wrong type for " + attribute.what() + " (" + type + ", not " + attribute.type + ")");
            } else if (Items.size(value) == 0 || Items.size(value) > attribute.mostBytes) {
                return Optional.of(
                        "has " + attribute.what() + " empty or longer than " + attribute.mostBytes + " bytes");
            }
        }
        return Items.size(item) > Items.MOST_BYTES ? Optional.of("is larger than 400 KB") : Optional.empty();
    }
}
