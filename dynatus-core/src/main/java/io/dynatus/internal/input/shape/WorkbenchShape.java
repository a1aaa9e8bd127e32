package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.definition.SdkBinder;
import io.dynatus.internal.input.definition.TableBinder;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.input.template.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkField;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;

/** A NoSQL Workbench model. Its rows and facets are for fixtures and are passed over here. */
final class WorkbenchShape implements Shape {

    private static final String[] NOT_SETTINGS = {
        "NonKeyAttributes",
        "TableData",
        "TableFacets",
        "DataAccess",
        "SampleDataFormats",
        "AccessPatterns",
        "ModelSchema",
        "SavedQuery"
    };
    private static final List<String> SETTINGS = Stream.concat(
                    Stream.concat(
                            Stream.of(
                                    "KeyAttributes",
                                    "ProvisionedCapacitySettings",
                                    TableBinder.TTL,
                                    TableBinder.RECOVERY),
                            Arrays.stream(NewerMember.values()).map(NewerMember::key)),
                    CreateTableRequest.builder().sdkFields().stream().map(SdkField::memberName))
            .toList();

    @Override
    public boolean recognises(Node document) {
        return document.get("DataModel").isList();
    }

    @Override
    public void read(Node document, Reading reading) {
        Evaluator evaluator = reading.evaluator(document);
        for (Node model : document.get("DataModel").items()) {
            // Each version of Workbench adds keys of its own. One that is close to a setting is still a mistake.
            Node known = model.without(NOT_SETTINGS);
            String[] foreign = known.entries().stream()
                    .map(Node.Entry::key)
                    .filter(key -> Spelling.nearest(key, SETTINGS).isEmpty())
                    .toArray(String[]::new);
            List<String> warnings = Arrays.stream(foreign)
                    .map(key -> "The model's " + key + " is no setting of a table, and is not read.")
                    .toList();
            reading.table(() -> Optional.of(table(evaluator.evaluate(known.without(foreign)), warnings)));
        }
    }

    private static Draft table(Node model, List<String> warnings) {
        Map<String, Node> attributes = new LinkedHashMap<>();
        Node settings = model.get("ProvisionedCapacitySettings");
        boolean onDemand = model.get("BillingMode").text().equalsIgnoreCase("PAY_PER_REQUEST");
        Node capacity = onDemand ? null : settings.get("ProvisionedThroughput");
        // A model has one capacity, which applies to the table and to each of its indexes.
        Node table = keyed(model, capacity, attributes)
                .update("GlobalSecondaryIndexes", list -> list.each(index -> keyed(index, capacity, attributes)))
                .update("LocalSecondaryIndexes", list -> list.each(index -> keyed(index, null, attributes)));
        boolean autoScaled = settings.has("AutoScalingRead") || settings.has("AutoScalingWrite");
        return new Draft(table.with("AttributeDefinitions", attributes.values()), false, autoScaled, warnings);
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
