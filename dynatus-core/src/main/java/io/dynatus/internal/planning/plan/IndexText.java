package io.dynatus.internal.planning.plan;

import io.dynatus.internal.input.definition.Keys;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.Projection;

/** Writes keys and projections as text that is equal exactly when DynamoDB treats them alike. */
public final class IndexText {

    private IndexText() {}

    public static String index(
            List<KeySchemaElement> schema, @Nullable Projection projection, List<AttributeDefinition> definitions) {
        return Keys.text(schema, definitions) + ", " + projection(projection);
    }

    /** The table's key with its local indexes, which only a new table can change. The history stores these. */
    public static String tableKey(
            List<KeySchemaElement> key, Collection<Keys.Index> indexes, List<AttributeDefinition> definitions) {
        return Keys.text(key, definitions)
                + indexes.stream()
                        .filter(Keys.Index::local)
                        .map(index ->
                                "; " + index.name() + ": " + index(index.keySchema(), index.projection(), definitions))
                        .sorted()
                        .collect(Collectors.joining());
    }

    public static String projection(@Nullable Projection projection) {
        if (projection == null) {
            return "no projection";
        }
        List<String> included = projection.nonKeyAttributes().stream()
                .map(Keys::quoted)
                .sorted()
                .toList();
        return "projecting " + projection.projectionTypeAsString() + (included.isEmpty() ? "" : " " + included);
    }
}
