package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.document.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The output of describe-table, or of any call that answers with a table's description. */
final class DescribeTableShape implements Shape {

    private static final String[] READ_ONLY = {
        "TableStatus",
        "CreationDateTime",
        "TableSizeBytes",
        "ItemCount",
        "TableArn",
        "TableId",
        "LatestStreamLabel",
        "LatestStreamArn",
        "GlobalTableVersion",
        "Replicas",
        "GlobalTableWitnesses",
        "RestoreSummary",
        "ArchivalSummary",
        "DisassociationProtectionEnabled",
        "MultiRegionConsistency",
        "TableThroughputModeSummary",
        "GlobalTableSettingsReplicationMode",
        "BillingModeSummary",
        "TableClassSummary",
        "SSEDescription"
    };

    @Override
    public boolean recognises(Node document) {
        Node table = unwrap(document);
        return Stream.of("TableStatus", "TableArn", "CreationDateTime", "BillingModeSummary", "ItemCount")
                .anyMatch(table::has);
    }

    private static Node unwrap(Node document) {
        Node node = document;
        for (String wrapper : List.of("data", "Table", "TableDescription")) {
            node = node.get(wrapper).isMap() ? node.get(wrapper) : node;
        }
        return node;
    }

    @Override
    public void read(Node document, Reading reading) {
        reading.table(() -> {
            Node described = reading.evaluator(document).evaluate(unwrap(document));
            Node billing = described.has("BillingMode")
                    ? described.get("BillingMode")
                    : described.get("BillingModeSummary").get("BillingMode");
            boolean onDemand = billing.text().equalsIgnoreCase("PAY_PER_REQUEST");
            Node table = throughput(described, onDemand).without(READ_ONLY).with("BillingMode", billing);
            for (String indexes : List.of("GlobalSecondaryIndexes", "LocalSecondaryIndexes", "VectorIndexes")) {
                table = table.update(
                        indexes,
                        list -> list.each(index -> throughput(index, onDemand)
                                .without("IndexStatus", "Backfilling", "IndexSizeBytes", "ItemCount", "IndexArn")));
            }
            if (!table.has("TableClass")) {
                table = table.with(
                        "TableClass", described.get("TableClassSummary").get("TableClass"));
            }
            Node sse = described.get("SSEDescription");
            if (!table.has("SSESpecification")
                    && sse.isMap()
                    && !sse.get("Status").text().matches("(?i)DISABL.*")) {
                Node encryption = Node.of(Map.of("Enabled", true), sse.place());
                table = table.with("SSESpecification", encryption.with("KMSMasterKeyId", sse.get("KMSMasterKeyArn")));
            }
            List<String> warnings =
                    described.get("Replicas").items().isEmpty() ? List.of() : List.of(GlobalTables.UNMANAGED);
            return Optional.of(new Draft(
                    table,
                    false,
                    false,
                    warnings,
                    warnings.isEmpty() ? Set.of() : Set.of(CreationOnly.of("TableClass"))));
        });
    }

    /** Described warm throughput is what the table grew to, not a wish: asking for it on a new table would be billed. */
    private static Node throughput(Node owner, boolean onDemand) {
        Node kept = owner.get("WarmThroughput").has("Status") ? owner.without("WarmThroughput") : owner;
        Node capacity = owner.get("ProvisionedThroughput");
        if (onDemand || capacity.get("ReadCapacityUnits").text().equals("0")) {
            return kept.without("ProvisionedThroughput");
        }
        return kept.with(
                "ProvisionedThroughput",
                capacity.without("NumberOfDecreasesToday", "LastIncreaseDateTime", "LastDecreaseDateTime"));
    }
}
