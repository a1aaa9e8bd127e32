package io.dynatus.internal.planning.plan;

import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.sdk.NewerMember;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.OnDemandThroughput;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughput;

/**
 * What CreateTable will set beyond the step's description. It is kept out of the description, because saved plans and
 * the history hold that and compare it.
 */
public final class NewTableText {

    private NewTableText() {}

    public static List<String> of(CreateTableRequest table) {
        List<String> lines = new ArrayList<>();
        for (Keys.Index index : Keys.indexes(table).values()) {
            lines.add((index.local() ? "local index " : "index ") + index.name() + ": "
                    + IndexText.index(index.keySchema(), index.projection(), table.attributeDefinitions()));
        }
        for (Node index : NewerMember.VECTOR_INDEXES.in(table).items()) {
            lines.add("vector index " + index.get("IndexName").text());
        }
        for (GlobalSecondaryIndex index : table.globalSecondaryIndexes()) {
            String of = " of the index " + index.indexName();
            ProvisionedThroughput capacity = index.provisionedThroughput();
            if (capacity != null) {
                lines.add("capacity" + of + ": " + units(capacity.readCapacityUnits(), capacity.writeCapacityUnits()));
            }
            throughput(of, index, index.onDemandThroughput(), lines);
        }
        throughput("", table, table.onDemandThroughput(), lines);
        if (table.streamSpecification() != null) {
            lines.add("stream: " + table.streamSpecification().streamViewTypeAsString());
        }
        if (table.sseSpecification() != null) {
            lines.add("encryption: KMS key "
                    + Objects.toString(table.sseSpecification().kmsMasterKeyId(), "managed by AWS"));
        }
        if (table.tableClassAsString() != null) {
            lines.add("table class: " + table.tableClassAsString());
        }
        if (Boolean.TRUE.equals(table.deletionProtectionEnabled())) {
            lines.add("deletion protection: on");
        }
        if (table.resourcePolicy() != null) {
            lines.add("resource policy: as in the definition");
        }
        if (!table.tags().isEmpty()) {
            lines.add(table.tags().stream()
                    .map(tag -> tag.key() + "=" + tag.value())
                    .collect(Collectors.joining(", ", "tags: ", "")));
        }
        return lines;
    }

    private static void throughput(String of, SdkPojo owner, @Nullable OnDemandThroughput most, List<String> lines) {
        if (most != null) {
            lines.add("on-demand maximum" + of + ": " + units(most.maxReadRequestUnits(), most.maxWriteRequestUnits()));
        }
        Node warm = NewerMember.WARM_THROUGHPUT.in(owner);
        if (!warm.isNull()) {
            lines.add("warm throughput" + of + ": "
                    + units(side(warm.get("ReadUnitsPerSecond")), side(warm.get("WriteUnitsPerSecond"))));
        }
    }

    private static @Nullable String side(Node units) {
        return units.isNull() ? null : units.text();
    }

    private static String units(@Nullable Object read, @Nullable Object write) {
        return Objects.toString(read, "default") + " read/" + Objects.toString(write, "default") + " write";
    }
}
