package io.dynatus.internal.planning.planner;

import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.setting.CapacitySetting;
import io.dynatus.internal.planning.setting.IndexSetting;
import io.dynatus.internal.planning.setting.OnDemandMaximumSetting;
import io.dynatus.internal.planning.setting.WarmThroughputSetting;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.SSESpecification;
import software.amazon.awssdk.services.dynamodb.model.StreamSpecification;

/** The CreateTable call for a definition. */
final class Creation {

    private Creation() {}

    static void plan(TableSpec spec, Comparison c) {
        if (!blocksOnCapacity(spec, c)) {
            CreateTableRequest table = request(spec);
            IndexSetting.warnOfQuota(c, table.globalSecondaryIndexes().size());
            List<String> facts = new ArrayList<>(List.of(Keys.text(table.keySchema(), table.attributeDefinitions())));
            facts.add(
                    table.provisionedThroughput() == null
                            ? "on-demand"
                            : CapacitySetting.text(table.provisionedThroughput()));
            table.globalSecondaryIndexes().forEach(index -> facts.add("index " + index.indexName()));
            table.localSecondaryIndexes().forEach(index -> facts.add("local index " + index.indexName()));
            c.add(Step.call(Step.CREATE_TABLE, Effect.ADDS, "create table: " + String.join("; ", facts), table));
        }
    }

    /** Capacity costs money, so none is ever made up. */
    static boolean blocksOnCapacity(TableSpec spec, Comparison c) {
        List<String> lacking = new ArrayList<>();
        if (spec.billing() == BillingMode.PROVISIONED) {
            if (spec.table().provisionedThroughput() == null) {
                lacking.add("the table");
            }
            spec.table().globalSecondaryIndexes().stream()
                    .filter(index -> index.provisionedThroughput() == null)
                    .forEach(index -> lacking.add("the index " + index.indexName()));
        }
        if (!lacking.isEmpty()) {
            c.add(Step.blocked(Step.CREATE_TABLE, "create table", CapacitySetting.lacking(lacking)));
        }
        return !lacking.isEmpty();
    }

    /** Leaves out what a definition turns off, since a new table has it off and AWS refuses some ways of saying so. */
    static CreateTableRequest request(TableSpec spec) {
        CreateTableRequest declared = spec.table();
        CreateTableRequest.Builder table = declared.toBuilder()
                .billingMode(Objects.requireNonNullElse(spec.billing(), BillingMode.PAY_PER_REQUEST))
                .onDemandThroughput(OnDemandMaximumSetting.limits(declared.onDemandThroughput()));
        NewerMember.WARM_THROUGHPUT.replace(
                table, WarmThroughputSetting.atCreation(declared, declared.provisionedThroughput()));
        if (declared.streamSpecification() != null
                && !declared.streamSpecification().streamEnabled()) {
            table.streamSpecification((StreamSpecification) null);
        }
        if (declared.sseSpecification() != null && !declared.sseSpecification().enabled()) {
            table.sseSpecification((SSESpecification) null);
        }
        if (TableSpec.NO_POLICY.equals(declared.resourcePolicy())) {
            table.resourcePolicy(null);
        }
        if (declared.hasGlobalSecondaryIndexes()) {
            table.globalSecondaryIndexes(declared.globalSecondaryIndexes().stream()
                    .map(index -> index.copy(copy -> NewerMember.WARM_THROUGHPUT
                            .replace(copy, WarmThroughputSetting.atCreation(index, index.provisionedThroughput()))
                            .onDemandThroughput(OnDemandMaximumSetting.limits(index.onDemandThroughput()))))
                    .toList());
        }
        return table.build();
    }
}
