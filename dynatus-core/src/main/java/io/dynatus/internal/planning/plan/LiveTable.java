package io.dynatus.internal.planning.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.BillingModeSummary;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.IndexStatus;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.Select;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * A table as DynamoDB described it.
 *
 * @param answers to the reads that settings asked for; none are made while the table is being created
 * @param unsupported the reads that the endpoint lacks
 * @param kmsKeyArn what the declared key alias stands for, if that was looked up
 */
public record LiveTable(
        TableDescription table,
        Map<DynamoDbRequest, Object> answers,
        Set<DynamoDbRequest> unsupported,
        @Nullable String kmsKeyArn) {

    public static LiveTable of(TableDescription table) {
        return new LiveTable(table, Map.of(), Set.of(), null);
    }

    /** Whether its KMS key is, or lately was, out of DynamoDB's reach. */
    public static boolean lostItsKey(TableDescription table) {
        return String.valueOf(table.tableStatusAsString())
                .matches("INACCESSIBLE_ENCRYPTION_CREDENTIALS|ARCHIVING|ARCHIVED");
    }

    /** The read that tells whether such a table can be used after all. */
    public static ScanRequest keyProbe(TableDescription table) {
        return ScanRequest.builder()
                .tableName(table.tableName())
                .limit(1)
                .select(Select.COUNT)
                .build();
    }

    public boolean isKeyBack() {
        return lostItsKey(table) && answers.containsKey(keyProbe(table));
    }

    public <T> Optional<T> answer(DynamoDbRequest read, Class<T> type) {
        return Optional.ofNullable(answers.get(read)).map(type::cast);
    }

    /** The summary is absent until a table has been on-demand. */
    public BillingMode billing() {
        BillingModeSummary summary = table.billingModeSummary();
        return summary != null && summary.billingMode() == BillingMode.PAY_PER_REQUEST
                ? BillingMode.PAY_PER_REQUEST
                : BillingMode.PROVISIONED;
    }

    /** The global indexes, but for those on their way out. */
    public List<GlobalSecondaryIndexDescription> indexes() {
        return table.globalSecondaryIndexes().stream()
                .filter(index -> index.indexStatus() != IndexStatus.DELETING)
                .toList();
    }

    public Optional<GlobalSecondaryIndexDescription> index(String name) {
        return indexes().stream()
                .filter(index -> index.indexName().equals(name))
                .findFirst();
    }
}
