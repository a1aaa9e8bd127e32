package io.dynatus.internal.input.definition;

import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.sdk.NewerMember;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.Projection;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Small facts about key schemas that several packages need. */
public final class Keys {

    private Keys() {}

    /** A global or a local index. */
    public record Index(
            String name,
            boolean local,
            List<KeySchemaElement> keySchema,
            @Nullable Projection projection) {}

    public static Map<String, Index> indexes(CreateTableRequest table) {
        return byName(Stream.concat(
                table.globalSecondaryIndexes().stream()
                        .map(each -> new Index(each.indexName(), false, each.keySchema(), each.projection())),
                table.localSecondaryIndexes().stream()
                        .map(each -> new Index(each.indexName(), true, each.keySchema(), each.projection()))));
    }

    public static Map<String, Index> indexes(TableDescription table) {
        return byName(Stream.concat(
                table.globalSecondaryIndexes().stream()
                        .map(each -> new Index(each.indexName(), false, each.keySchema(), each.projection())),
                table.localSecondaryIndexes().stream()
                        .map(each -> new Index(each.indexName(), true, each.keySchema(), each.projection()))));
    }

    private static Map<String, Index> byName(Stream<Index> indexes) {
        Map<String, Index> byName = new LinkedHashMap<>();
        indexes.forEach(index -> byName.put(index.name(), index));
        return byName;
    }

    /** A key with its types, as text that is equal exactly when DynamoDB treats two keys alike. */
    public static String text(List<KeySchemaElement> schema, List<AttributeDefinition> definitions) {
        Map<String, String> types = types(definitions);
        return ordered(schema).stream()
                .map(key -> quoted(key.attributeName()) + " (" + types.get(key.attributeName()) + ") "
                        + key.keyTypeAsString())
                .collect(Collectors.joining(", "));
    }

    public static String quoted(String name) {
        return name.matches("[^\\s,\"]+") ? name : Json.write(name);
    }

    /** HASH before RANGE. The order within each stays, because it matters in a multi-attribute key. */
    public static List<KeySchemaElement> ordered(List<KeySchemaElement> schema) {
        return schema.stream()
                .sorted(Comparator.comparing(key -> key.keyType() != KeyType.HASH))
                .toList();
    }

    public static List<String> names(List<KeySchemaElement> schema) {
        return ordered(schema).stream().map(KeySchemaElement::attributeName).toList();
    }

    public static Map<String, String> types(List<AttributeDefinition> definitions) {
        Map<String, String> types = new LinkedHashMap<>();
        definitions.forEach(each -> types.put(each.attributeName(), each.attributeTypeAsString()));
        return types;
    }

    /** The attributes that the keys of the table and of its indexes use. */
    public static Set<String> used(CreateTableRequest table) {
        Set<String> used = new LinkedHashSet<>(names(table.keySchema()));
        table.localSecondaryIndexes().forEach(index -> used.addAll(names(index.keySchema())));
        table.globalSecondaryIndexes().forEach(index -> used.addAll(names(index.keySchema())));
        for (Node index : NewerMember.VECTOR_INDEXES.in(table).items()) {
            index.get("SearchSchema")
                    .items()
                    .forEach(each -> used.add(each.get("AttributeName").text()));
        }
        return used;
    }

    /** The table with only the attribute definitions that its keys use, as DynamoDB demands. */
    public static CreateTableRequest pruned(CreateTableRequest table) {
        Set<String> used = used(table);
        return table.toBuilder()
                .attributeDefinitions(table.attributeDefinitions().stream()
                        .filter(each -> used.contains(each.attributeName()))
                        .toList())
                .build();
    }

    /** The declared attributes, and then those of the live ones that are not among them. */
    public static List<AttributeDefinition> merged(List<AttributeDefinition> declared, List<AttributeDefinition> live) {
        Map<String, AttributeDefinition> byName = new LinkedHashMap<>();
        Stream.concat(declared.stream(), live.stream())
                .forEach(attribute -> byName.putIfAbsent(attribute.attributeName(), attribute));
        return List.copyOf(byName.values());
    }
}
