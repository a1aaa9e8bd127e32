package io.dynatus.support;

import io.dynatus.internal.input.definition.Keys;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateGlobalSecondaryIndexAction;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexUpdate;
import software.amazon.awssdk.services.dynamodb.model.OnDemandThroughput;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughput;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.dynamodb.model.UpdateGlobalSecondaryIndexAction;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.WarmThroughput;

/** One UpdateTable, accepted or refused as AWS would. */
record AwsUpdate(AwsTable table, UpdateTableRequest request) {
    private static final Duration DAY = Duration.ofDays(1);

    void apply() {
        Refusals.unless(
                table.status() == TableStatus.ACTIVE && table.time.nanos() >= table.encryptingUntil,
                "ResourceInUse",
                "Attempt to change a resource which is still in use");
        List<GlobalSecondaryIndexUpdate> indexes = request.globalSecondaryIndexUpdates();
        boolean billing = request.billingMode() != null;
        long changes = Stream.of(
                                request.billingMode(),
                                billing ? null : request.provisionedThroughput(),
                                request.onDemandThroughput(),
                                request.warmThroughput(),
                                request.streamSpecification(),
                                request.sseSpecification(),
                                request.tableClass(),
                                request.deletionProtectionEnabled())
                        .filter(Objects::nonNull)
                        .count()
                + indexes.stream().filter(each -> each.update() == null).count()
                + (!billing && indexes.stream().anyMatch(each -> each.update() != null) ? 1 : 0);
        Refusals.valid(changes == 1, "Exactly one change is allowed in a call");
        CreateTableRequest.Builder next = table.now.toBuilder();
        if (billing) {
            billing(next);
        } else if (!indexes.isEmpty()) {
            index(next);
        } else {
            setting(next);
        }
        table.now = next.build();
        table.wasOnDemand |= table.isOnDemand();
        if (request.sseSpecification() == null && request.deletionProtectionEnabled() == null) {
            table.updatingUntil = table.after(Duration.ofSeconds(billing ? 20 : 2));
        }
    }

    private void billing(CreateTableRequest.Builder next) {
        boolean onDemand = request.billingMode() == BillingMode.PAY_PER_REQUEST;
        AwsTable.checkThroughput(onDemand, request.provisionedThroughput(), null);
        Map<String, ProvisionedThroughput> capacities = new HashMap<>();
        request.globalSecondaryIndexUpdates()
                .forEach(each ->
                        capacities.put(each.update().indexName(), each.update().provisionedThroughput()));
        table.now
                .globalSecondaryIndexes()
                .forEach(index -> AwsTable.checkThroughput(onDemand, capacities.get(index.indexName()), null));
        if (onDemand && table.isOnDemand()) {
            return;
        }
        Refusals.unless(
                !onDemand || table.allows("billing", 4, DAY),
                "LimitExceeded",
                "Subscriber limit exceeded: Update to PayPerRequest mode are limited");
        next.billingMode(request.billingMode())
                .provisionedThroughput(request.provisionedThroughput())
                .onDemandThroughput((OnDemandThroughput) null)
                .globalSecondaryIndexes(table.now.globalSecondaryIndexes().stream()
                        .map(index -> index.copy(copy -> copy.provisionedThroughput(capacities.get(index.indexName()))
                                .onDemandThroughput((OnDemandThroughput) null)))
                        .toList());
    }

    private void setting(CreateTableRequest.Builder next) {
        CreateTableRequest now = table.now;
        if (request.provisionedThroughput() != null) {
            next.provisionedThroughput(capacity("", now.provisionedThroughput(), request.provisionedThroughput()));
        } else if (request.onDemandThroughput() != null) {
            next.onDemandThroughput(maximums(now.onDemandThroughput(), request.onDemandThroughput()));
        } else if (request.warmThroughput() != null) {
            next.warmThroughput(warm(now.warmThroughput(), request.warmThroughput()));
        } else if (request.streamSpecification() != null) {
            boolean on = request.streamSpecification().streamEnabled();
            Refusals.valid(
                    on == (request.streamSpecification().streamViewType() != null),
                    "StreamViewType does not fit StreamEnabled");
            Refusals.valid(
                    on
                            != (now.streamSpecification() != null
                                    && now.streamSpecification().streamEnabled()),
                    on ? "Table already has an enabled stream" : "Table has no stream to disable");
            next.streamSpecification(request.streamSpecification());
        } else if (request.sseSpecification() != null) {
            Refusals.unless(
                    !request.sseSpecification().enabled() || table.allows("sse", 4, DAY),
                    "LimitExceeded",
                    "Encryption mode changes are limited in the 24h window");
            table.encryptingUntil = table.after(Duration.ofSeconds(10));
            next.sseSpecification(request.sseSpecification());
        } else if (request.tableClass() != null) {
            Refusals.unless(
                    table.allows("class", 2, Duration.ofDays(30)),
                    "LimitExceeded",
                    "Updates to TableClass are limited to 2 times in 30 day(s)");
            next.tableClass(request.tableClass());
        } else {
            Refusals.unless(
                    table.allows("protection", 1, Duration.ofSeconds(15)),
                    "Throttling",
                    "Deletion protection setting was modified within the previous 15000 milliseconds");
            next.deletionProtectionEnabled(request.deletionProtectionEnabled());
        }
    }

    private ProvisionedThroughput capacity(String index, ProvisionedThroughput from, ProvisionedThroughput to) {
        AwsTable.checkThroughput(table.isOnDemand(), to, null);
        Refusals.valid(!to.equals(from), "The provisioned throughput for the table will not change");
        boolean decrease = to.readCapacityUnits() < from.readCapacityUnits()
                || to.writeCapacityUnits() < from.writeCapacityUnits();
        Refusals.unless(
                !decrease || table.allows("decrease " + index, 4, DAY),
                "LimitExceeded",
                "Subscriber limit exceeded: Provisioned throughput decreases are limited within a given UTC day");
        return to;
    }

    private OnDemandThroughput maximums(OnDemandThroughput from, OnDemandThroughput to) {
        AwsTable.checkThroughput(table.isOnDemand(), null, to);
        Long read = merged(from == null ? null : from.maxReadRequestUnits(), to.maxReadRequestUnits());
        Long write = merged(from == null ? null : from.maxWriteRequestUnits(), to.maxWriteRequestUnits());
        return (read == null && write == null)
                ? null
                : OnDemandThroughput.builder()
                        .maxReadRequestUnits(read)
                        .maxWriteRequestUnits(write)
                        .build();
    }

    private static Long merged(Long from, Long to) {
        Refusals.valid(to == null || to != 0, "A maximum must be at least 1");
        return to == null ? from : to == -1 ? null : to;
    }

    private static WarmThroughput warm(WarmThroughput from, WarmThroughput to) {
        WarmThroughput was = AwsTable.warm(from);
        long read = Objects.requireNonNullElse(to.readUnitsPerSecond(), was.readUnitsPerSecond());
        long write = Objects.requireNonNullElse(to.writeUnitsPerSecond(), was.writeUnitsPerSecond());
        Refusals.valid(
                read >= was.readUnitsPerSecond() && write >= was.writeUnitsPerSecond(),
                "Decreasing WarmThroughput is not supported");
        return WarmThroughput.builder()
                .readUnitsPerSecond(read)
                .writeUnitsPerSecond(write)
                .build();
    }

    private void index(CreateTableRequest.Builder next) {
        Map<String, GlobalSecondaryIndex> indexes = new LinkedHashMap<>();
        table.now.globalSecondaryIndexes().forEach(index -> indexes.put(index.indexName(), index));
        for (GlobalSecondaryIndexUpdate each : request.globalSecondaryIndexUpdates()) {
            if (each.create() != null) {
                Refusals.valid(
                        !indexes.containsKey(each.create().indexName()),
                        "Attempting to create an index which already exists");
                indexes.put(each.create().indexName(), create(each.create(), next));
                continue;
            }
            String name = each.update() != null
                    ? each.update().indexName()
                    : each.delete().indexName();
            Refusals.unless(indexes.containsKey(name), "ResourceNotFound", "Requested resource not found");
            Refusals.unless(
                    !table.building.containsKey(name) && !table.dropping.containsKey(name),
                    "ResourceInUse",
                    "The index is still changing");
            if (each.update() != null) {
                indexes.put(name, update(indexes.get(name), each.update()));
            } else {
                noIndexInFlight();
                Engine.CLIENT.updateTable(
                        update -> update.tableName(request.tableName()).globalSecondaryIndexUpdates(List.of(each)));
                table.dropping.put(name, table.after(Duration.ofSeconds(8)));
            }
        }
        next.globalSecondaryIndexes(indexes.values());
    }

    private void noIndexInFlight() {
        Refusals.unless(
                table.building.isEmpty() && table.dropping.isEmpty(),
                "LimitExceeded",
                "Subscriber limit exceeded: Only 1 online index can be created or deleted simultaneously per table");
    }

    private GlobalSecondaryIndex update(GlobalSecondaryIndex index, UpdateGlobalSecondaryIndexAction action) {
        GlobalSecondaryIndex.Builder next = index.toBuilder();
        if (action.provisionedThroughput() != null) {
            next.provisionedThroughput(
                    capacity(index.indexName(), index.provisionedThroughput(), action.provisionedThroughput()));
        }
        if (action.onDemandThroughput() != null) {
            next.onDemandThroughput(maximums(index.onDemandThroughput(), action.onDemandThroughput()));
        }
        if (action.warmThroughput() != null) {
            next.warmThroughput(warm(index.warmThroughput(), action.warmThroughput()));
        }
        return next.build();
    }

    private GlobalSecondaryIndex create(CreateGlobalSecondaryIndexAction action, CreateTableRequest.Builder next) {
        noIndexInFlight();
        AwsTable.checkThroughput(table.isOnDemand(), action.provisionedThroughput(), action.onDemandThroughput());
        List<String> keys = Keys.names(action.keySchema());
        Refusals.valid(
                Keys.types(request.attributeDefinitions()).keySet().containsAll(keys),
                "Some index key attributes are not defined in AttributeDefinitions");
        // A new type for a known attribute is silently ignored.
        Map<String, AttributeDefinition> attributes = new LinkedHashMap<>();
        Stream.concat(
                        table.now.attributeDefinitions().stream(),
                        request.attributeDefinitions().stream().filter(each -> keys.contains(each.attributeName())))
                .forEach(each -> attributes.putIfAbsent(each.attributeName(), each));
        Engine.CLIENT.updateTable(update -> update.tableName(request.tableName())
                .attributeDefinitions(attributes.values())
                .globalSecondaryIndexUpdates(GlobalSecondaryIndexUpdate.builder()
                        .create(bare -> bare.indexName(action.indexName())
                                .keySchema(action.keySchema())
                                .projection(action.projection()))
                        .build()));
        next.attributeDefinitions(attributes.values());
        table.building.put(action.indexName(), table.after(Duration.ofMinutes(3)));
        return GlobalSecondaryIndex.builder()
                .indexName(action.indexName())
                .keySchema(action.keySchema())
                .projection(action.projection())
                .provisionedThroughput(action.provisionedThroughput())
                .onDemandThroughput(action.onDemandThroughput())
                .warmThroughput(action.warmThroughput())
                .build();
    }
}
