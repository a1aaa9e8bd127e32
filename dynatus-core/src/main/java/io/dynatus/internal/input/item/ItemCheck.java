package io.dynatus.internal.input.item;

import io.dynatus.internal.input.definition.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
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

        Optional<String> flaw(@Nullable AttributeValue value) {
            if (value == null) {
                return required ? Optional.of("lacks " + what()) : Optional.empty();
            }
            if (!value.type().name().equals(type)) {
                String found = value.type() == AttributeValue.Type.NUL
                        ? "NULL"
                        : value.type().name();
                return Optional.of("has the wrong type for " + what() + " (" + found + ", not " + type + ")");
            }
            long size = Items.size(value);
            return size == 0 || size > mostBytes
                    ? Optional.of("has " + what() + " empty or longer than " + mostBytes + " bytes")
                    : Optional.empty();
        }
    }

    private final List<KeyAttribute> attributes = new ArrayList<>();
    private final List<String> key;

    public ItemCheck(CreateTableRequest table) {
        Map<String, String> types = Keys.types(table.attributeDefinitions());
        key = Keys.names(table.keySchema());
        attributes.addAll(attributes(table.keySchema(), types, true));
        table.localSecondaryIndexes().forEach(index -> attributes.addAll(attributes(index.keySchema(), types, false)));
        table.globalSecondaryIndexes().forEach(index -> attributes.addAll(attributes(index.keySchema(), types, false)));
    }

    private static List<KeyAttribute> attributes(
            List<KeySchemaElement> schema, Map<String, String> types, boolean required) {
        return schema.stream()
                .map(element -> new KeyAttribute(
                        element.attributeName(),
                        types.getOrDefault(element.attributeName(), ""),
                        element.keyType() == KeyType.HASH ? 2048 : 1024,
                        required))
                .toList();
    }

    /** Tells the items that do not fit one key. An index's key is not required, so an item may lack it. */
    public static Predicate<Map<String, AttributeValue>> misfits(
            List<KeySchemaElement> schema, Map<String, String> types, boolean required) {
        List<KeyAttribute> parts = attributes(schema, types, required);
        return item ->
                parts.stream().anyMatch(part -> part.flaw(item.get(part.name)).isPresent());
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
            Optional<String> flaw = attribute.flaw(item.get(attribute.name));
            if (flaw.isPresent()) {
                return flaw;
            }
        }
        return Items.size(item) > Items.MOST_BYTES ? Optional.of("is larger than 400 KB") : Optional.empty();
    }
}
