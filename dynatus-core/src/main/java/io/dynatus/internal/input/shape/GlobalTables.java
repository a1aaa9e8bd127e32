package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.document.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads an {@code AWS::DynamoDB::GlobalTable} as the one table that it has in this region. */
final class GlobalTables {

    static final String UNMANAGED = "Replicas are not managed: Dynatus neither adds, changes nor removes them.";

    private static final String CLASS_UNMANAGED =
            "The replicas differ in TableClass, and a change would reach them all, so it applies at creation only.";
    private static final String[] SPLIT_THROUGHPUT = {
        "ReadProvisionedThroughputSettings", "WriteProvisionedThroughputSettings",
        "ReadOnDemandThroughputSettings", "WriteOnDemandThroughputSettings"
    };

    private boolean autoScaled;

    private GlobalTables() {}

    static Draft translate(Node properties, @Nullable String region) {
        return new GlobalTables().draft(properties, region);
    }

    private Draft draft(Node properties, @Nullable String region) {
        List<String> warnings = new ArrayList<>(List.of(UNMANAGED));
        Node replicas = properties.get("Replicas");
        Optional<Node> here = replicas.items().stream()
                .filter(each -> each.get("Region").text().equalsIgnoreCase(region))
                .findFirst();
        // A replica whose region is not known may be this one, and then the first one's capacity would be a guess.
        Node replica = here.or(() -> replicas.items().stream()
                        .map(each -> each.get("Region"))
                        .filter(each -> each.isUnresolved() && replicas.items().size() > 1)
                        .findFirst())
                .orElseGet(() ->
                        replicas.items().isEmpty() ? replicas : replicas.items().get(0));
        Node table = throughput(properties, replica)
                .without("Replicas", "GlobalTableWitnesses", "MultiRegionConsistency")
                .update(
                        "GlobalSecondaryIndexes",
                        list -> list.each(index -> {
                            Node regional = regional(index, replica);
                            Node insights = here.isPresent() ? regional.get("ContributorInsightsSpecification") : null;
                            return throughput(index, regional).with("ContributorInsightsSpecification", insights);
                        }));
        if (here.isEmpty()) {
            warnings.add("No replica is in this region (" + region + "). Capacity comes from the first replica, and"
                    + " the other settings of replicas are unmanaged.");
        } else {
            Node own = replica.without(SPLIT_THROUGHPUT)
                    .without("Region", "GlobalSecondaryIndexes", "SSESpecification", "ReplicaStreamSpecification");
            for (Node.Entry setting : own.distinctEntries()) {
                table = table.with(setting.key(), setting.value());
            }
            Node key = replica.get("SSESpecification").get("KMSMasterKeyId");
            Node streamPolicy = replica.get("ReplicaStreamSpecification").get("ResourcePolicy");
            table = table.update("SSESpecification", sse -> sse.with("KMSMasterKeyId", key))
                    .update("StreamSpecification", stream -> stream.with("ResourcePolicy", streamPolicy));
        }
        boolean oneClass = replicas.items().stream()
                        .map(each ->
                                each.has("TableClass") ? each.get("TableClass").text() : "STANDARD")
                        .distinct()
                        .count()
                <= 1;
        if (!oneClass && table.has("TableClass")) {
            warnings.add(CLASS_UNMANAGED);
        }
        return new Draft(
                table, true, autoScaled, warnings, oneClass ? Set.of() : Set.of(CreationOnly.of("TableClass")));
    }

    private static Node regional(Node index, Node replica) {
        return replica.get("GlobalSecondaryIndexes").items().stream()
                .filter(each -> each.get("IndexName")
                        .text()
                        .equals(index.get("IndexName").text()))
                .findFirst()
                .orElseGet(() -> Node.of(null, index.place()));
    }

    /** Writes are set for all regions, reads for each. */
    private Node throughput(Node shared, Node regional) {
        Node provisioned = Node.of(null, shared.place());
        Node onDemand = provisioned;
        for (String side : List.of("Read", "Write")) {
            String units = side + "CapacityUnits";
            Node settings = either(regional, shared, side + "ProvisionedThroughputSettings");
            Node scaling = settings.get(side + "CapacityAutoScalingSettings");
            autoScaled |= scaling.isMap();
            Node start = scaling.has("SeedCapacity") ? scaling.get("SeedCapacity") : scaling.get("MinCapacity");
            provisioned = provisioned.with(units, settings.has(units) ? settings.get(units) : start);
            String most = "Max" + side + "RequestUnits";
            onDemand = onDemand.with(
                    most,
                    either(regional, shared, side + "OnDemandThroughputSettings")
                            .get(most));
        }
        return shared.without(SPLIT_THROUGHPUT)
                .with("ProvisionedThroughput", provisioned)
                .with("OnDemandThroughput", onDemand);
    }

    private static Node either(Node first, Node second, String key) {
        return first.get(key).isNull() ? second.get(key) : first.get(key);
    }
}
