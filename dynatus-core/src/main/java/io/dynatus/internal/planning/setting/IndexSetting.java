package io.dynatus.internal.planning.setting;

import io.dynatus.OnIndexChange;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexUpdate;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** Declared global indexes: created, or, where that is allowed, deleted and created again. */
public final class IndexSetting implements Setting {

    public static String createKey(String index) {
        return "create index " + index;
    }

    public static String deleteKey(String index) {
        return "delete index " + index;
    }

    @Override
    public void compare(Comparison c) {
        // An attribute takes its new type only once no index uses it. Otherwise one index is down at a time.
        List<Step> retyping = new ArrayList<>();
        List<Step> rest = new ArrayList<>();
        for (GlobalSecondaryIndex index : c.declared.globalSecondaryIndexes()) {
            String name = index.indexName();
            GlobalSecondaryIndexDescription live = c.live.index(name).orElse(null);
            if (live != null && c.shape(index).equals(c.shape(live))) {
                continue;
            }
            String difference = live == null ? "" : c.shape(live) + " -> " + c.shape(index);
            if (c.table.localSecondaryIndexes().stream()
                    .anyMatch(local -> local.indexName().equals(name))) {
                rest.add(
                        Step.blocked(
                                createKey(name),
                                createKey(name),
                                "The table has a local index of that name. Declare it under LocalSecondaryIndexes, or give the global index another name."));
            } else if (live != null && c.allowed.onIndexChange() == OnIndexChange.FAIL) {
                rest.add(Step.blocked(
                        deleteKey(name),
                        "index " + name + ": " + difference,
                        "DynamoDB cannot change an index in place. Add one under a new name, or set "
                                + c.allowed.property("on-index-change")
                                + "=rebuild (queries on it fail until it is built again)."));
            } else if (c.billing() == BillingMode.PROVISIONED && index.provisionedThroughput() == null) {
                rest.add(Step.blocked(
                        createKey(name), createKey(name), CapacitySetting.lacking(List.of("the index " + name))));
            } else {
                if (live != null) {
                    (c.retyped(live.keySchema()).isEmpty() ? rest : retyping).add(delete(c, name, difference));
                }
                rest.add(afterRetyping(c, index, create(c, index).after(deleteKey(name))));
            }
        }
        long count = (long) c.declared.globalSecondaryIndexes().size()
                + c.keptIndexes().size();
        if (!rest.isEmpty()) {
            warnOfQuota(c, count);
        }
        Stream.concat(retyping.stream(), rest.stream())
                .map(step -> step.after(BillingSetting.KEY))
                .forEach(c::add);
    }

    private static Step afterRetyping(Comparison c, GlobalSecondaryIndex index, Step creation) {
        Step step = creation;
        for (GlobalSecondaryIndexDescription live : c.live.indexes()) {
            if (!Collections.disjoint(c.retyped(live.keySchema()), Keys.names(index.keySchema()))) {
                step = step.after(deleteKey(live.indexName()));
            }
        }
        return step;
    }

    static Step delete(Comparison c, String name, String why) {
        UpdateTableRequest request =
                c.update(update -> update.globalSecondaryIndexUpdates(GlobalSecondaryIndexUpdate.builder()
                        .delete(index -> index.indexName(name))
                        .build()));
        return Step.call(deleteKey(name), Effect.REMOVES, deleteKey(name) + " (" + why + ")", request)
                .with(Step.Trait.DESTRUCTIVE);
    }

    private static Step create(Comparison c, GlobalSecondaryIndex index) {
        // AWS needs the index's own attributes and ignores the others; some emulators keep only those that are sent.
        Set<String> used = new HashSet<>(Keys.names(c.table.keySchema()));
        c.table.localSecondaryIndexes().forEach(live -> used.addAll(Keys.names(live.keySchema())));
        c.live.indexes().forEach(live -> used.addAll(Keys.names(live.keySchema())));
        List<String> own = Keys.names(index.keySchema());
        List<AttributeDefinition> attributes = Stream.concat(
                        c.table.attributeDefinitions().stream()
                                .filter(each ->
                                        used.contains(each.attributeName()) && !own.contains(each.attributeName())),
                        c.declared.attributeDefinitions().stream().filter(each -> own.contains(each.attributeName())))
                .toList();
        boolean onDemand = c.billing() == BillingMode.PAY_PER_REQUEST;
        UpdateTableRequest request = c.update(update -> update.attributeDefinitions(attributes)
                .globalSecondaryIndexUpdates(GlobalSecondaryIndexUpdate.builder()
                        .create(create -> NewerMember.WARM_THROUGHPUT
                                .set(create, WarmThroughputSetting.atCreation(index, index.provisionedThroughput()))
                                .indexName(index.indexName())
                                .keySchema(index.keySchema())
                                .projection(index.projection())
                                .provisionedThroughput(index.provisionedThroughput())
                                .onDemandThroughput(
                                        onDemand ? OnDemandMaximumSetting.limits(index.onDemandThroughput()) : null))
                        .build()));
        return Step.call(createKey(index.indexName()), Effect.ADDS, createKey(index.indexName()), request);
    }

    /** The definition with each of its global indexes changed. */
    static TableSpec each(TableSpec spec, UnaryOperator<GlobalSecondaryIndex> change) {
        List<GlobalSecondaryIndex> indexes = spec.table().globalSecondaryIndexes();
        return indexes.isEmpty()
                ? spec
                : spec.with(table -> table.globalSecondaryIndexes(
                        indexes.stream().map(change).toList()));
    }

    /** AWS raises this quota on request, so the endpoint decides. */
    public static void warnOfQuota(Comparison c, long indexes) {
        if (indexes > 20) {
            c.warnings.add("The table would have " + indexes + " global indexes, and the default quota is 20.");
        }
    }
}
