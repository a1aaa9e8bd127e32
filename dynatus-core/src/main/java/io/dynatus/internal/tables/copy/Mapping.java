package io.dynatus.internal.tables.copy;

import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.IndexText;
import java.util.Map;
import java.util.stream.Collectors;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;

/**
 * A key change for which a table's items have been through a mapper. What is not known is empty.
 *
 * @param digest of the items as the mapper left them
 */
record Mapping(String from, String to, String digest) {
    /** All that only a new table can change: the key and the local indexes. */
    static String keyOf(TableSpec spec) {
        CreateTableRequest table = spec.table();
        return Keys.text(table.keySchema(), table.attributeDefinitions())
                + table.localSecondaryIndexes().stream()
                        .map(index -> "; " + index.indexName() + " "
                                + IndexText.index(index.keySchema(), index.projection(), table.attributeDefinitions()))
                        .sorted()
                        .collect(Collectors.joining());
    }

    static Mapping of(AttributeValue stored) {
        return new Mapping(text(stored, "from"), text(stored, "to"), text(stored, "digest"));
    }

    private static String text(AttributeValue stored, String name) {
        AttributeValue value = stored.m().get(name);
        return value == null || value.s() == null ? "" : value.s();
    }

    AttributeValue stored() {
        return AttributeValue.fromM(Map.of(
                "from", AttributeValue.fromS(from),
                "to", AttributeValue.fromS(to),
                "digest", AttributeValue.fromS(digest)));
    }
}
