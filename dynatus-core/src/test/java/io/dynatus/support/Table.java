package io.dynatus.support;

import io.dynatus.TableDefinition;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.LocalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoverySpecification;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughput;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.Tag;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveSpecification;

/** A short way to write a definition. A key is written as {@code name:type}. */
public record Table(TableDefinition definition) {
    public CreateTableRequest request() {
        return definition.createTableRequest();
    }

    public Table with(Consumer<CreateTableRequest.Builder> change) {
        return new Table(definition.with(change));
    }

    public Table and(UnaryOperator<TableDefinition> change) {
        return new Table(change.apply(definition));
    }

    static List<KeySchemaElement> schema(String... keys) {
        return IntStream.range(0, keys.length)
                .mapToObj(i -> KeySchemaElement.builder()
                        .attributeName(keys[i].replaceFirst(":.", ""))
                        .keyType(i == 0 ? KeyType.HASH : KeyType.RANGE)
                        .build())
                .toList();
    }

    Table defining(String... keys) {
        Set<AttributeDefinition> all = new LinkedHashSet<>(request().attributeDefinitions());
        Arrays.stream(keys)
                .forEach(key -> all.add(AttributeDefinition.builder()
                        .attributeName(key.replaceFirst(":.", ""))
                        .attributeType(key.substring(key.length() - 1))
                        .build()));
        return with(table -> table.attributeDefinitions(all));
    }

    public Table index(String name, String... keys) {
        GlobalSecondaryIndex index = GlobalSecondaryIndex.builder()
                .indexName(name)
                .keySchema(schema(keys))
                .projection(projection -> projection.projectionType(ProjectionType.ALL))
                .build();
        return defining(keys)
                .with(table -> table.globalSecondaryIndexes(
                        Stream.concat(request().globalSecondaryIndexes().stream(), Stream.of(index))
                                .toList()));
    }

    public Table local(String name, String... keys) {
        return defining(keys)
                .with(table -> table.localSecondaryIndexes(LocalSecondaryIndex.builder()
                        .indexName(name)
                        .keySchema(schema(keys))
                        .projection(projection -> projection.projectionType(ProjectionType.ALL))
                        .build()));
    }

    public Table eachIndex(Consumer<GlobalSecondaryIndex.Builder> change) {
        return with(table -> table.globalSecondaryIndexes(request().globalSecondaryIndexes().stream()
                .map(index -> index.copy(change))
                .toList()));
    }

    public Table onDemand() {
        return with(table -> table.billingMode(BillingMode.PAY_PER_REQUEST));
    }

    /** For the table and the indexes that it has so far. */
    public Table capacity(long units) {
        ProvisionedThroughput capacity = ProvisionedThroughput.builder()
                .readCapacityUnits(units)
                .writeCapacityUnits(units)
                .build();
        return with(table -> table.provisionedThroughput(capacity))
                .eachIndex(index -> index.provisionedThroughput(capacity));
    }

    /** Null turns it off. */
    public Table stream(StreamViewType type) {
        return with(table -> table.streamSpecification(
                stream -> stream.streamEnabled(type != null).streamViewType(type)));
    }

    /** Null turns it off. */
    public Table ttl(String attribute) {
        return and(table -> table.withTimeToLive(TimeToLiveSpecification.builder()
                .enabled(attribute != null)
                .attributeName(attribute)
                .build()));
    }

    /** No days turn it off. */
    public Table recovery(int days) {
        return and(table -> table.withPointInTimeRecovery(PointInTimeRecoverySpecification.builder()
                .pointInTimeRecoveryEnabled(days > 0)
                .recoveryPeriodInDays(days > 0 ? days : null)
                .build()));
    }

    public Table tag(String key, String value) {
        return with(table -> table.tags(Stream.concat(
                        request().tags().stream(),
                        Stream.of(Tag.builder().key(key).value(value).build()))
                .toList()));
    }

    public Table policy(String action) {
        return with(table -> table.resourcePolicy("""
                {"Version": "2012-10-17", "Statement": [{"Effect": "Allow", "Principal": {"AWS": ["111122223333"]}, "Action": ["dynamodb:ACTION"], "Resource": ["*"]}]}
                """.replace("ACTION", action)));
    }

    /** Null is the key that AWS owns. */
    public Table key(String kmsKey) {
        return with(table ->
                table.sseSpecification(sse -> sse.enabled(kmsKey != null).kmsMasterKeyId(kmsKey)));
    }
}
