package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexUpdate;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughput;

/** On-demand or provisioned. */
public final class BillingSetting implements Setting {

    static final String KEY = "billing mode";

    @Override
    public void compare(Comparison c) {
        BillingMode live = c.live.billing();
        if (c.billing() == live) {
            return;
        }
        if (c.billing() == BillingMode.PAY_PER_REQUEST) {
            c.add(c.change(KEY, live, c.billing(), update -> update.billingMode(c.billing()))
                    .with(Step.Trait.QUOTA_LIMITED));
            return;
        }
        // AWS takes the switch only together with the capacity of the table and of every index.
        ProvisionedThroughput capacity = c.declared.provisionedThroughput();
        List<String> lacking = new ArrayList<>(capacity == null ? List.of("the table") : List.of());
        List<GlobalSecondaryIndexUpdate> indexes = new ArrayList<>();
        for (GlobalSecondaryIndexDescription index : c.live.indexes()) {
            Optional<GlobalSecondaryIndex> declared = c.spec.index(index.indexName());
            Optional<ProvisionedThroughput> own = declared.map(GlobalSecondaryIndex::provisionedThroughput);
            if (own.isPresent()) {
                indexes.add(GlobalSecondaryIndexUpdate.builder()
                        .update(update -> update.indexName(index.indexName()).provisionedThroughput(own.get()))
                        .build());
            } else if (declared.isPresent() || !c.allowed.mayDrop(index.indexName())) {
                lacking.add("the " + (declared.isEmpty() ? "undeclared " : "") + "index " + index.indexName());
            }
        }
        if (capacity == null || !lacking.isEmpty()) {
            c.add(Step.blocked(KEY, KEY + ": " + live + " -> " + c.billing(), CapacitySetting.lacking(lacking)));
            return;
        }
        Step step = c.change(
                KEY,
                live,
                c.billing() + ", " + CapacitySetting.text(capacity),
                update -> update.billingMode(c.billing())
                        .provisionedThroughput(capacity)
                        .globalSecondaryIndexUpdates(indexes.isEmpty() ? null : indexes));
        for (GlobalSecondaryIndexDescription dropped : c.undeclaredIndexes()) {
            step = step.after(IndexSetting.deleteKey(dropped.indexName()));
        }
        c.add(step);
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        return next.with(table -> table.billingMode(c.billing()));
    }
}
