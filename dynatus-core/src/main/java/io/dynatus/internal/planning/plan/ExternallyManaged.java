package io.dynatus.internal.planning.plan;

import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableBinder;
import io.dynatus.internal.input.definition.TableSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughput;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughputDescription;
import software.amazon.awssdk.services.dynamodb.model.Tag;

/** Takes out of a definition what applies at creation only, so that a live table keeps its own. */
record ExternallyManaged(TableSpec spec, LiveTable live) {
    private static final String INDEXES = "GlobalSecondaryIndexes";

    static TableSpec without(TableSpec spec, LiveTable live) {
        return spec.notes().creationOnly().isEmpty() || live.table().tableStatus() == null
                ? spec
                : new ExternallyManaged(spec, live).managed();
    }

    private boolean has(String member, String part) {
        return spec.notes().creationOnly().stream().anyMatch(each -> each.covers(member, part));
    }

    private TableSpec managed() {
        CreateTableRequest declared = spec.table();
        BillingMode billing = has("BillingMode", "") ? live.billing() : spec.billing();
        CreateTableRequest.Builder table = declared.toBuilder()
                .billingMode(billing)
                .provisionedThroughput(capacity(
                        "",
                        billing,
                        declared.provisionedThroughput(),
                        live.table().provisionedThroughput()))
                .onDemandThroughput(billing == BillingMode.PROVISIONED ? null : declared.onDemandThroughput());
        table.sdkFields().stream()
                .filter(field ->
                        has(field.memberName(), "") && !field.memberName().matches("BillingMode|Tags|" + INDEXES))
                .forEach(field -> field.set(table, null));
        List<Tag> tags =
                declared.tags().stream().filter(tag -> !has("Tags", tag.key())).toList();
        List<GlobalSecondaryIndex> indexes = indexes(billing);

        table.tags(tags.isEmpty() ? null : tags)
                .globalSecondaryIndexes(indexes.isEmpty() ? null : indexes)
                .attributeDefinitions(Keys.merged(
                        declared.attributeDefinitions(), live.table().attributeDefinitions()));
        return new TableSpec(
                Keys.pruned(table.build()),
                has(TableBinder.TTL, "") ? null : spec.timeToLive(),
                has(TableBinder.RECOVERY, "") ? null : spec.recovery(),
                spec.kinesis(),
                spec.insights(),
                spec.notes());
    }

    /** Where the list of indexes is managed elsewhere, the live ones replace those that the table's own definition names. */
    private List<GlobalSecondaryIndex> indexes(@Nullable BillingMode billing) {
        Map<String, GlobalSecondaryIndex> indexes = new LinkedHashMap<>();
        for (GlobalSecondaryIndex index : spec.table().globalSecondaryIndexes()) {
            if (!has(INDEXES, index.indexName())) {
                ProvisionedThroughputDescription present = live.index(index.indexName())
                        .map(GlobalSecondaryIndexDescription::provisionedThroughput)
                        .orElse(null);
                indexes.put(
                        index.indexName(),
                        index.copy(copy -> copy.provisionedThroughput(
                                capacity(index.indexName(), billing, index.provisionedThroughput(), present))));
            }
        }
        if (has(INDEXES, "")) {
            live.indexes()
                    .forEach(index -> indexes.putIfAbsent(
                            index.indexName(),
                            GlobalSecondaryIndex.builder()
                                    .indexName(index.indexName())
                                    .keySchema(Keys.ordered(index.keySchema()))
                                    .projection(index.projection())
                                    .build()));
        }
        return List.copyOf(indexes.values());
    }

    private @Nullable ProvisionedThroughput capacity(
            String index,
            @Nullable BillingMode billing,
            @Nullable ProvisionedThroughput declared,
            @Nullable ProvisionedThroughputDescription present) {
        if (declared == null || billing == BillingMode.PAY_PER_REQUEST) {
            return null;
        }
        if (present == null
                || live.billing() != BillingMode.PROVISIONED
                || Objects.requireNonNullElse(present.readCapacityUnits(), 0L) == 0) {
            return declared;
        }
        return ProvisionedThroughput.builder()
                .readCapacityUnits(
                        has(CreationOnly.READS, index) ? present.readCapacityUnits() : declared.readCapacityUnits())
                .writeCapacityUnits(
                        has(CreationOnly.WRITES, index) ? present.writeCapacityUnits() : declared.writeCapacityUnits())
                .build();
    }
}
