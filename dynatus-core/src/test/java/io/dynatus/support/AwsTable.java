package io.dynatus.support;

import io.dynatus.internal.dynamodb.call.Time;
import io.dynatus.internal.input.definition.Keys;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.BillingModeSummary;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.IndexStatus;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.LocalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.OnDemandThroughput;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughput;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughputDescription;
import software.amazon.awssdk.services.dynamodb.model.ReplicaDescription;
import software.amazon.awssdk.services.dynamodb.model.ReplicaStatus;
import software.amazon.awssdk.services.dynamodb.model.SSEDescription;
import software.amazon.awssdk.services.dynamodb.model.SSESpecification;
import software.amazon.awssdk.services.dynamodb.model.SSEStatus;
import software.amazon.awssdk.services.dynamodb.model.SSEType;
import software.amazon.awssdk.services.dynamodb.model.TableClassSummary;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.dynamodb.model.WarmThroughput;

/** A table's description over time, as AWS gives it. */
final class AwsTable {
    static final String KEY = "arn:aws:kms:us-east-1:111122223333:key/";
    private static final Duration CREATION = Duration.ofSeconds(3);

    final Time time;
    final AwsSettings settings;
    final Map<String, Long> building = new HashMap<>();
    final Map<String, Long> dropping = new HashMap<>();
    CreateTableRequest now;
    boolean wasOnDemand;
    long updatingUntil;
    long encryptingUntil;
    Long replicaAt;
    TableStatus keyStatus;
    boolean readable = true;
    private final String id = UUID.randomUUID().toString();
    private final long created;
    private final Map<String, List<Long>> uses = new HashMap<>();
    private long goneAt = Long.MAX_VALUE;

    AwsTable(CreateTableRequest request, Time time) {
        boolean onDemand = request.billingMode() == BillingMode.PAY_PER_REQUEST;
        Refusals.valid(
                Keys.used(request)
                        .equals(Keys.types(request.attributeDefinitions()).keySet()),
                "Number of attributes in KeySchema does not exactly match number of attributes defined");
        Refusals.valid(
                request.keySchema().get(0).keyType() == KeyType.HASH,
                "The first KeySchemaElement is not a HASH key type");
        Refusals.valid(
                !request.hasGlobalSecondaryIndexes()
                        || !request.globalSecondaryIndexes().isEmpty(),
                "List of GlobalSecondaryIndexes is empty");
        Refusals.valid(
                !request.hasLocalSecondaryIndexes()
                        || !request.localSecondaryIndexes().isEmpty(),
                "List of LocalSecondaryIndexes is empty");
        Refusals.valid(
                request.streamSpecification() == null
                        || request.streamSpecification().streamEnabled()
                                == (request.streamSpecification().streamViewType() != null),
                "StreamViewType does not fit StreamEnabled");
        checkThroughput(onDemand, request.provisionedThroughput(), request.onDemandThroughput());
        request.globalSecondaryIndexes()
                .forEach(index -> checkThroughput(onDemand, index.provisionedThroughput(), index.onDemandThroughput()));
        checkCreation(request);
        Engine.CLIENT.createTable(table -> table.tableName(request.tableName())
                .keySchema(request.keySchema())
                .attributeDefinitions(request.attributeDefinitions())
                .billingMode(BillingMode.PAY_PER_REQUEST)
                .localSecondaryIndexes(request.hasLocalSecondaryIndexes() ? request.localSecondaryIndexes() : null)
                .globalSecondaryIndexes(
                        request.hasGlobalSecondaryIndexes()
                                ? request.globalSecondaryIndexes().stream()
                                        .map(index -> index.copy(
                                                bare -> bare.provisionedThroughput((ProvisionedThroughput) null)))
                                        .toList()
                                : null));
        this.time = time;
        this.now = request;
        this.wasOnDemand = onDemand;
        this.created = time.nanos();
        this.settings = new AwsSettings(this, request, after(CREATION));
    }

    private static void checkCreation(CreateTableRequest request) {
        ProvisionedThroughput capacity = request.provisionedThroughput();
        WarmThroughput warm = request.warmThroughput();
        Refusals.unless(
                capacity == null || capacity.writeCapacityUnits() <= 40_000,
                "LimitExceeded",
                "The requested WriteCapacityUnits is above the per table maximum for the account");
        Refusals.valid(
                warm == null
                        || (Objects.requireNonNullElse(warm.readUnitsPerSecond(), Long.MAX_VALUE)
                                        >= (capacity == null ? 12_000 : capacity.readCapacityUnits())
                                && Objects.requireNonNullElse(warm.writeUnitsPerSecond(), Long.MAX_VALUE)
                                        >= (capacity == null ? 4_000 : capacity.writeCapacityUnits())),
                "The requested WarmThroughput is lower than the table's initial throughput");
    }

    boolean isYoung() {
        return time.since(created).compareTo(CREATION.plusMillis(700)) < 0;
    }

    boolean isReplicating() {
        return replicaAt != null && time.nanos() < replicaAt;
    }

    static void checkThroughput(boolean onDemand, ProvisionedThroughput capacity, OnDemandThroughput maximums) {
        Refusals.valid(onDemand == (capacity == null), "ProvisionedThroughput does not fit the BillingMode");
        Refusals.valid(
                capacity == null || (capacity.readCapacityUnits() > 0 && capacity.writeCapacityUnits() > 0),
                "Capacity must be at least 1");
        Refusals.valid(onDemand || maximums == null, "OnDemandThroughput needs PAY_PER_REQUEST");
    }

    long after(Duration length) {
        return time.nanos() + length.toNanos();
    }

    /** Counts a use of something that AWS allows so many times in a period, and returns whether it is allowed. */
    boolean allows(String what, int times, Duration period) {
        List<Long> earlier = uses.computeIfAbsent(what, none -> new ArrayList<>());
        earlier.removeIf(at -> time.since(at).compareTo(period) >= 0);
        return earlier.size() < times && earlier.add(time.nanos());
    }

    boolean isOnDemand() {
        return now.billingMode() == BillingMode.PAY_PER_REQUEST;
    }

    boolean isCreating() {
        return time.since(created).compareTo(CREATION) < 0;
    }

    /** Also ends the index work whose time has come. */
    boolean isGone() {
        building.values().removeIf(until -> until <= time.nanos());
        for (String index : List.copyOf(dropping.keySet())) {
            if (dropping.get(index) <= time.nanos()) {
                dropping.remove(index);
                now = Keys.pruned(now.copy(table -> table.globalSecondaryIndexes(now.globalSecondaryIndexes().stream()
                        .filter(each -> !each.indexName().equals(index))
                        .toList())));
            }
        }
        boolean gone = time.nanos() >= goneAt;
        if (gone) {
            Engine.CLIENT.deleteTable(table -> table.tableName(now.tableName()));
        }
        return gone;
    }

    TableStatus status() {
        if (keyStatus != null) {
            return keyStatus;
        }
        return goneAt != Long.MAX_VALUE
                ? TableStatus.DELETING
                : isCreating()
                        ? TableStatus.CREATING
                        : time.nanos() < updatingUntil ? TableStatus.UPDATING : TableStatus.ACTIVE;
    }

    void delete() {
        Refusals.valid(
                !Boolean.TRUE.equals(now.deletionProtectionEnabled()),
                "Resource cannot be deleted as it is currently protected against deletion");
        Refusals.unless(
                status() == TableStatus.ACTIVE && building.isEmpty() && dropping.isEmpty(),
                "ResourceInUse",
                "Attempt to change a resource which is still in use");
        goneAt = after(Duration.ofSeconds(2));
    }

    TableDescription describe() {
        Refusals.unless(time.since(created).toMillis() >= 300, "ResourceNotFound", "Requested resource not found");
        boolean stream =
                now.streamSpecification() != null && now.streamSpecification().streamEnabled();
        List<AttributeDefinition> attributes = new ArrayList<>(now.attributeDefinitions());
        Collections.reverse(attributes);
        return TableDescription.builder()
                .tableName(now.tableName())
                .tableArn("arn:aws:dynamodb:us-east-1:111122223333:table/" + now.tableName())
                .tableId(id)
                .tableStatus(status())
                .itemCount(0L)
                .replicas(
                        replicaAt == null
                                ? List.of()
                                : List.of(ReplicaDescription.builder()
                                        .regionName("eu-west-1")
                                        .replicaStatus(isReplicating() ? ReplicaStatus.CREATING : ReplicaStatus.ACTIVE)
                                        .build()))
                .keySchema(now.keySchema())
                .attributeDefinitions(attributes)
                .billingModeSummary(
                        wasOnDemand
                                ? BillingModeSummary.builder()
                                        .billingMode(now.billingMode())
                                        .build()
                                : null)
                .provisionedThroughput(capacity(now.provisionedThroughput()))
                .onDemandThroughput(now.onDemandThroughput())
                .warmThroughput(warm -> warm.readUnitsPerSecond(
                                warm(now.warmThroughput()).readUnitsPerSecond())
                        .writeUnitsPerSecond(warm(now.warmThroughput()).writeUnitsPerSecond())
                        .status(TableStatus.ACTIVE))
                .streamSpecification(stream ? now.streamSpecification() : null)
                .sseDescription(encryption())
                .tableClassSummary(
                        now.tableClass() == null
                                ? null
                                : TableClassSummary.builder()
                                        .tableClass(now.tableClass())
                                        .build())
                .deletionProtectionEnabled(Boolean.TRUE.equals(now.deletionProtectionEnabled()))
                .localSecondaryIndexes(now.localSecondaryIndexes().stream()
                        .map(index -> LocalSecondaryIndexDescription.builder()
                                .indexName(index.indexName())
                                .keySchema(index.keySchema())
                                .projection(index.projection())
                                .build())
                        .toList())
                .globalSecondaryIndexes(now.globalSecondaryIndexes().stream()
                        .map(this::describe)
                        .toList())
                .build();
    }

    private GlobalSecondaryIndexDescription describe(GlobalSecondaryIndex index) {
        String name = index.indexName();
        List<String> included = index.projection().nonKeyAttributes().stream()
                .sorted(Comparator.reverseOrder())
                .toList();
        return GlobalSecondaryIndexDescription.builder()
                .indexName(name)
                .indexStatus(
                        dropping.containsKey(name)
                                ? IndexStatus.DELETING
                                : (building.containsKey(name) || isCreating())
                                        ? IndexStatus.CREATING
                                        : IndexStatus.ACTIVE)
                .keySchema(index.keySchema())
                .projection(index.projection()
                        .copy(projection -> projection.nonKeyAttributes(included.isEmpty() ? null : included)))
                .provisionedThroughput(capacity(index.provisionedThroughput()))
                .onDemandThroughput(index.onDemandThroughput())
                .warmThroughput(warm -> warm.readUnitsPerSecond(
                                warm(index.warmThroughput()).readUnitsPerSecond())
                        .writeUnitsPerSecond(warm(index.warmThroughput()).writeUnitsPerSecond())
                        .status(IndexStatus.ACTIVE))
                .build();
    }

    static WarmThroughput warm(WarmThroughput given) {
        return WarmThroughput.builder()
                .readUnitsPerSecond(Math.max(
                        12_000, given == null ? 0 : Objects.requireNonNullElse(given.readUnitsPerSecond(), 0L)))
                .writeUnitsPerSecond(Math.max(
                        4_000, given == null ? 0 : Objects.requireNonNullElse(given.writeUnitsPerSecond(), 0L)))
                .build();
    }

    private static ProvisionedThroughputDescription capacity(ProvisionedThroughput given) {
        return ProvisionedThroughputDescription.builder()
                .readCapacityUnits(given == null ? 0 : given.readCapacityUnits())
                .writeCapacityUnits(given == null ? 0 : given.writeCapacityUnits())
                .build();
    }

    private SSEDescription encryption() {
        SSESpecification sse = now.sseSpecification();
        if (sse == null || !sse.enabled()) {
            return null;
        }
        return SSEDescription.builder()
                .status(time.nanos() < encryptingUntil ? SSEStatus.UPDATING : SSEStatus.ENABLED)
                .sseType(SSEType.KMS)
                .kmsMasterKeyArn(
                        KEY + Objects.toString(sse.kmsMasterKeyId(), "managed").replaceFirst(".*/", ""))
                .build();
    }
}
