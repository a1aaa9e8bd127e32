package io.dynatus.internal.definition;

import io.dynatus.internal.files.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A NoSQL Workbench model. Its rows and facets are for fixtures and are passed over here. */
final class WorkbenchShape implements Shape {

    private static final String[] NOT_SETTINGS = {
        "NonKeyAttributes", "TableData", "TableFacets", "DataAccess", "SampleDataFormats", "AccessPatterns"
    };

    @Override
    public boolean recognises(Node document) {
        return document.get("DataModel").isList();
    }

    @Override
    public void read(Node document, Reading reading) {
        Evaluator evaluator = new Evaluator(document, reading.inputs(), false);
        for (Node model : document.get("DataModel").items()) {
            reading.table(() -> Optional.of(table(evaluator.evaluate(model.without(NOT_SETTINGS)))));
        }
    }

    private static Draft table(Node model) {
        Map<String, Node> attributes = new LinkedHashMap<>();
        Node settings = model.get("ProvisionedCapacitySettings");
        boolean onDemand = model.get("BillingMode").text().equalsIgnoreCase("PAY_PER_REQUEST");
        Node capacity = onDemand ? null : settings.get("ProvisionedThroughput");
        // A model has one capacity, which stands for the table and for each of its indexes.
        Node table = keyed(model, capacity, attributes)
                .update("GlobalSecondaryIndexes", list -> list.each(index -> keyed(index, capacity, attributes)))
                .update("LocalSecondaryIndexes", list -> list.each(index -> keyed(index, null, attributes)));
        boolean autoScaled = settings.has("AutoScalingRead") || settings.has("AutoScalingWrite");
        return new Draft(table.with("AttributeDefinitions", attributes.values()), false, autoScaled, List.of());
    }

    private static Node keyed(Node owner, @Nullable Node capacity, Map<String, Node> attributes) {
        Node keys = owner.get("KeyAttributes");
        SdkBinder.allowOnly(keys, List.of("PartitionKey", "SortKey"));
        List<Node> schema = new ArrayList<>();
        for (String role : List.of("PartitionKey", "SortKey")) {
            Node given = keys.get(role);
            for (Node key : given.isList() ? given.items() : given.isNull() ? List.<Node>of() : List.of(given)) {
                attributes.putIfAbsent(
                        key.get("AttributeName").text() + ":"
                                + key.get("AttributeType").text(),
                        key);
                schema.add(key.without("AttributeType").with("KeyType", role.equals("SortKey") ? "RANGE" : "HASH"));
            }
        }
        Node own = owner.get("ProvisionedCapacitySettings").get("ProvisionedThroughput");
        return owner.without("KeyAttributes", "ProvisionedCapacitySettings")
                .with("KeySchema", schema)
                .with("ProvisionedThroughput", capacity != null && own.isMap() ? own : capacity);
    }
}
