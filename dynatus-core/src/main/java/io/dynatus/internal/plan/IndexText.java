package io.dynatus.internal.plan;

import io.dynatus.internal.definition.Keys;
import java.util.List;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.Projection;

/** Writes keys and projections as text that is equal exactly when DynamoDB treats them alike. */
public final class IndexText {

    private IndexText() {}

    public static String index(
            List<KeySchemaElement> schema, Projection projection, List<AttributeDefinition> definitions) {
        return Keys.text(schema, definitions) + ", " + projection(projection);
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
