package io.dynatus.internal.input.definition;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KinesisDataStreamDestination;
import software.amazon.awssdk.services.dynamodb.model.PointInTimeRecoverySpecification;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveSpecification;
import software.amazon.awssdk.services.dynamodb.model.UpdateContributorInsightsRequest;

/**
 * One table as declared and checked. A null or absent setting is unmanaged.
 *
 * @param table what CreateTable takes, HASH keys first; a policy of {@link #NO_POLICY} asks for none
 * @param kinesis the destination, with status ACTIVE, or status DISABLED for none
 * @param insights Contributor Insights for the table (no index name) and its indexes
 */
public record TableSpec(
        CreateTableRequest table,
        @Nullable TimeToLiveSpecification timeToLive,
        @Nullable PointInTimeRecoverySpecification recovery,
        @Nullable KinesisDataStreamDestination kinesis,
        List<UpdateContributorInsightsRequest> insights,
        Notes notes) {

    public static final String NO_POLICY = "";

    /**
     * What the reader has to say about the table.
     *
     * @param autoScaled the file asks for auto scaling, so its capacity holds at creation only
     * @param unresolved settings left out because a template cannot resolve them
     * @param derivation the mapped classes that define the table, or that were checked against its file
     */
    public record Notes(
            String source,
            boolean autoScaled,
            List<String> warnings,
            List<String> unresolved,
            Derivation derivation,
            Set<CreationOnly> creationOnly) {
        public static final Notes NONE = new Notes("", false, List.of(), List.of(), Derivation.NONE, Set.of());
    }

    /** With what other parts of the files have to say about it. */
    public TableSpec noting(List<String> warnings, Set<CreationOnly> creationOnly) {
        return noted(
                Stream.concat(notes.warnings.stream(), warnings.stream())
                        .distinct()
                        .toList(),
                notes.derivation,
                Stream.concat(notes.creationOnly.stream(), creationOnly.stream())
                        .collect(Collectors.toSet()));
    }

    /** For the run that creates the table, which applies everything. */
    public TableSpec forCreation() {
        return noted(notes.warnings, notes.derivation, Set.of());
    }

    private TableSpec noted(List<String> warnings, Derivation derivation, Set<CreationOnly> creationOnly) {
        return new TableSpec(
                table,
                timeToLive,
                recovery,
                kinesis,
                insights,
                new Notes(notes.source, notes.autoScaled, warnings, notes.unresolved, derivation, creationOnly));
    }

    public TableSpec derived(Derivation derivation) {
        return noted(notes.warnings, derivation, notes.creationOnly);
    }

    public String name() {
        return table.tableName();
    }

    public TableSpec with(Consumer<CreateTableRequest.Builder> change) {
        return new TableSpec(
                table.toBuilder().applyMutation(change).build(), timeToLive, recovery, kinesis, insights, notes);
    }

    public TableSpec named(String name) {
        return with(builder -> builder.tableName(name));
    }

    /** The billing mode, stated or implied by capacity; null if unmanaged. */
    public @Nullable BillingMode billing() {
        if (table.billingMode() != null) {
            return table.billingMode();
        }
        boolean capacity = table.provisionedThroughput() != null
                || table.globalSecondaryIndexes().stream().anyMatch(index -> index.provisionedThroughput() != null);
        return capacity ? BillingMode.PROVISIONED : null;
    }

    public Optional<GlobalSecondaryIndex> index(String name) {
        return table.globalSecondaryIndexes().stream()
                .filter(index -> index.indexName().equals(name))
                .findFirst();
    }
}
