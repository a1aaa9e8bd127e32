package io.dynatus;

import io.dynatus.internal.input.definition.Beans;
import io.dynatus.internal.input.definition.Derivation;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoverySpecification;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveSpecification;

/**
 * A table defined in code. It gets the same checks as one from a file, and what it leaves out is unmanaged. Instances
 * are immutable.
 */
public final class TableDefinition {

    private final CreateTableRequest table;
    private final @Nullable TimeToLiveSpecification timeToLive;
    private final @Nullable PointInTimeRecoverySpecification recovery;
    private final @Nullable String kinesisStreamArn;
    private final @Nullable Boolean insights;
    private final Derivation derivation;

    static {
        Derivation.readWith(definition -> definition.derivation);
    }

    private TableDefinition(
            CreateTableRequest table,
            @Nullable TimeToLiveSpecification timeToLive,
            @Nullable PointInTimeRecoverySpecification recovery,
            @Nullable String kinesisStreamArn,
            @Nullable Boolean insights,
            Derivation derivation) {
        this.table = table;
        this.timeToLive = timeToLive;
        this.recovery = recovery;
        this.kinesisStreamArn = kinesisStreamArn;
        this.insights = insights;
        this.derivation = derivation;
    }

    /** Defines the table that this request would create. Its name is the declared one, without prefix or suffix. */
    public static TableDefinition of(CreateTableRequest table) {
        return new TableDefinition(Objects.requireNonNull(table), null, null, null, null, Derivation.NONE);
    }

    /**
     * Derives the key and the indexes from a {@code @DynamoDbBean} or {@code @DynamoDbImmutable} class. A class
     * cannot state a projection, so a new index projects all attributes and a live one keeps its own. Several classes
     * may define one table. Needs the SDK's {@code dynamodb-enhanced} module.
     */
    public static TableDefinition fromBean(String tableName, Class<?> beanClass) {
        return derived(Beans.fromClass(tableName, beanClass));
    }

    /**
     * As {@link #fromBean}, for any table schema.
     *
     * @param <S> erases to {@code Object}, so that a container can inspect this class without the enhanced client
     */
    @SuppressWarnings("ExtendsObject")
    public static <S extends Object & TableSchema<?>> TableDefinition fromSchema(String tableName, S schema) {
        return derived(Beans.fromSchema(tableName, schema));
    }

    private static TableDefinition derived(Beans.Derived derived) {
        return new TableDefinition(derived.table(), null, null, null, null, derived.derivation());
    }

    /** Returns a copy with changes to what CreateTable takes. */
    public TableDefinition with(Consumer<CreateTableRequest.Builder> change) {
        CreateTableRequest changed = table.toBuilder().applyMutation(change).build();
        return new TableDefinition(
                changed, timeToLive, recovery, kinesisStreamArn, insights, derivation.after(changed));
    }

    /** Returns a copy whose items expire at the time in this attribute. */
    public TableDefinition withTimeToLive(String attribute) {
        return withTimeToLive(TimeToLiveSpecification.builder()
                .attributeName(attribute)
                .enabled(true)
                .build());
    }

    /** Returns a copy with time to live on or off. */
    public TableDefinition withTimeToLive(TimeToLiveSpecification timeToLive) {
        return new TableDefinition(table, timeToLive, recovery, kinesisStreamArn, insights, derivation);
    }

    /** Returns a copy with point-in-time recovery on or off. */
    public TableDefinition withPointInTimeRecovery(PointInTimeRecoverySpecification recovery) {
        return new TableDefinition(table, timeToLive, recovery, kinesisStreamArn, insights, derivation);
    }

    /** Returns a copy that sends its changes to this Kinesis stream. */
    public TableDefinition withKinesisStream(String streamArn) {
        return new TableDefinition(table, timeToLive, recovery, streamArn, insights, derivation);
    }

    /** Returns a copy with the table's Contributor Insights on or off. */
    public TableDefinition withContributorInsights(boolean enabled) {
        return new TableDefinition(table, timeToLive, recovery, kinesisStreamArn, enabled, derivation);
    }

    /** Returns what CreateTable takes. */
    public CreateTableRequest createTableRequest() {
        return table;
    }

    /** Returns the time to live, if it is managed. */
    public Optional<TimeToLiveSpecification> timeToLive() {
        return Optional.ofNullable(timeToLive);
    }

    /** Returns point-in-time recovery, if it is managed. */
    public Optional<PointInTimeRecoverySpecification> pointInTimeRecovery() {
        return Optional.ofNullable(recovery);
    }

    /** Returns the Kinesis destination, if it is managed. */
    public Optional<String> kinesisStreamArn() {
        return Optional.ofNullable(kinesisStreamArn);
    }

    /** Returns whether Contributor Insights is on, if it is managed. */
    public Optional<Boolean> contributorInsights() {
        return Optional.ofNullable(insights);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TableDefinition that && members().equals(that.members());
    }

    @Override
    public int hashCode() {
        return members().hashCode();
    }

    private List<Object> members() {
        return List.of(table, timeToLive(), pointInTimeRecovery(), kinesisStreamArn(), contributorInsights());
    }

    @Override
    public String toString() {
        return "TableDefinition(" + table.tableName() + ")";
    }
}
