package io.dynatus.internal.plan;

import io.dynatus.internal.definition.Keys;
import io.dynatus.internal.files.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.Projection;

/** Writes keys and projections as text that is equal exactly when DynamoDB treats them alike. */
final class Shapes {

    private Shapes() {}

    static String key(List<KeySchemaElement> schema, List<AttributeDefinition> definitions) {
        Map<String, String> types = Keys.types(definitions);
        return Keys.ordered(schema).stream()
                .map(key -> quoted(key.attributeName()) + " (" + types.get(key.attributeName()) + ") "
                        + key.keyTypeAsString())
                .collect(Collectors.joining(", "));
    }

    static String index(List<KeySchemaElement> schema, Projection projection, List<AttributeDefinition> definitions) {
        return key(schema, definitions) + ", " + projection(projection);
    }

    static String projection(@Nullable Projection projection) {
        if (projection == null) {
            return "no projection";
        }
        List<String> included = projection.nonKeyAttributes().stream()
                .map(Shapes::quoted)
                .sorted()
                .toList();
        return "projecting " + projection.projectionTypeAsString() + (included.isEmpty() ? "" : " " + included);
    }

    private static String quoted(String name) {
        return name.matches("[^\\s,\"]+") ? name : Json.write(name);
    }
}
