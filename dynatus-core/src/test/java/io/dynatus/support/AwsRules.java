package io.dynatus.support;

import io.dynatus.internal.dynamodb.call.Requests;
import io.dynatus.internal.dynamodb.call.Time;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.CreateTableResponse;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableResponse;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableResponse;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTablesRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTablesResponse;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableResponse;
import software.amazon.awssdk.services.dynamodb.model.UpdateTimeToLiveRequest;

/**
 * Stands in front of the engine and behaves as AWS does where emulators do not: slow states, refusals, quotas and
 * lagging reads. Items, tables and indexes are really the engine's; other settings are kept here.
 */
public final class AwsRules implements Wire.Handler {
    private final Time time;
    private final Map<String, AwsTable> tables = new HashMap<>();
    private final AwsBackups backups;
    private final List<String> invalid = new CopyOnWriteArrayList<>();

    AwsRules(Time time) {
        this.time = time;
        this.backups = new AwsBackups(time);
    }

    /** The calls that were refused as invalid, other than for a cool-down that no read shows. */
    public List<String> invalid() {
        return invalid;
    }

    /** So that thousands of worlds do not slow the engine down. */
    synchronized void dropTables() {
        tables.values().removeIf(AwsTable::isGone);
        tables.keySet().forEach(name -> Engine.CLIENT.deleteTable(delete -> delete.tableName(name)));
        tables.clear();
    }

    public AwsBackups backups() {
        return backups;
    }

    /** Begins to add a replica, which takes eleven minutes. */
    public synchronized void addReplica(String name) {
        table(name).replicaAt = table(name).after(Duration.ofMinutes(11));
    }

    /** Gives the table a status that a lost KMS key brings. Null ends it. */
    public synchronized void keyStatus(String name, TableStatus status, boolean readable) {
        table(name).keyStatus = status;
        table(name).readable = readable;
    }

    /** As {@link #answer}, but a table refuses items for a moment after it has become active. */
    Object answerInstance(DynamoDbRequest request) {
        if (Wire.name(request).matches("(Put|Update|Delete|BatchWrite|TransactWrite)Items?")) {
            synchronized (this) {
                for (String name : Requests.tables(request)) {
                    Refusals.unless(!table(name).isYoung(), "ResourceNotFound", "Requested resource not found");
                }
            }
        }
        return answer(request);
    }

    @Override
    public Object answer(DynamoDbRequest request) {
        try {
            return dispatch(request);
        } catch (AwsServiceException e) {
            if ("ValidationException".equals(e.awsErrorDetails().errorCode())
                    && !e.getMessage().contains("modified multiple times")) {
                invalid.add(Wire.name(request) + ": " + e.getMessage());
            }
            throw e;
        }
    }

    private Object dispatch(DynamoDbRequest request) {
        if (!Wire.name(request).matches(".*Items?|Query|Scan")) {
            return control(request);
        }
        Requests.tables(request).forEach(this::usable);
        request.getValueForField("ConditionExpression", String.class)
                .ifPresent(condition -> Refusals.valid(
                        condition.length() <= 4_096
                                && Pattern.compile("\\b(AND|OR|NOT|attribute_\\w+)\\b|[=<>]+")
                                                .matcher(condition)
                                                .results()
                                                .count()
                                        <= 300,
                        "Invalid ConditionExpression: The expression is too long or contains too many operators"));
        return Engine.send(request);
    }

    private synchronized void usable(String name) {
        Refusals.unless(!table(name).isCreating(), "ResourceNotFound", "Requested resource not found");
        Refusals.unless(table(name).readable, "AccessDenied", "KMS key disabled error");
    }

    private AwsTable table(String name) {
        tables.values().removeIf(AwsTable::isGone);
        Refusals.unless(
                tables.containsKey(name),
                "ResourceNotFound",
                "Requested resource not found: Table: " + name + " not found");
        return tables.get(name);
    }

    private synchronized Object control(DynamoDbRequest request) {
        if (request instanceof CreateTableRequest create) {
            tables.values().removeIf(AwsTable::isGone);
            Refusals.unless(!tables.containsKey(create.tableName()), "ResourceInUse", "Table already exists");
            tables.put(create.tableName(), new AwsTable(create, time));
            return CreateTableResponse.builder().build();
        }
        if (request instanceof ListTablesRequest) {
            tables.values().removeIf(AwsTable::isGone);
            return ListTablesResponse.builder().tableNames(tables.keySet()).build();
        }
        if (Wire.name(request).matches("(Create|Describe|List)Backups?")) {
            return backups.answer(request);
        }
        AwsTable table = table(request.getValueForField("TableName", String.class)
                .or(() -> request.getValueForField("ResourceArn", String.class))
                .orElseThrow()
                .replaceFirst(".*/", ""));
        if (request instanceof DescribeTableRequest) {
            return DescribeTableResponse.builder().table(table.describe()).build();
        }
        if (request instanceof DeleteTableRequest) {
            Refusals.unless(
                    !backups.isCreating(table.now.tableName()), "ResourceInUse", "The table is being backed up");
            table.delete();
            return DeleteTableResponse.builder().build();
        }
        if (request instanceof UpdateTableRequest update) {
            new AwsUpdate(table, update).apply();
            return UpdateTableResponse.builder().build();
        }
        Refusals.unless(!table.isCreating(), "ResourceNotFound", "Requested resource not found");
        Refusals.unless(
                table.keyStatus != TableStatus.ARCHIVED || !Wire.name(request).contains("Backups"),
                "TableNotFound",
                "Table not found");
        Refusals.valid(
                !table.isReplicating() || !(request instanceof UpdateTimeToLiveRequest), "A replica is being added");
        return table.settings.answer(request);
    }
}
