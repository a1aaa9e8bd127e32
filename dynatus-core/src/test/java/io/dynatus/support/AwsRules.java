package io.dynatus.support;

import io.dynatus.internal.call.Time;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.CreateTableResponse;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableResponse;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableResponse;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableResponse;

/**
 * Stands in front of the engine and behaves as AWS does where emulators do not: slow states, refusals, quotas and
 * lagging reads. Items, tables and indexes are really the engine's; other settings are kept here.
 */
public final class AwsRules implements Wire.Handler {
    private final Time time;
    private final Map<String, AwsTable> tables = new HashMap<>();
    private final List<String> invalid = new CopyOnWriteArrayList<>();

    AwsRules(Time time) {
        this.time = time;
    }

    /** The calls that were refused as invalid, other than for a cool-down that no read shows. */
    public List<String> invalid() {
        return invalid;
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
        request.getValueForField("TableName", String.class).ifPresent(this::usable);
        if (request instanceof BatchWriteItemRequest batch) {
            batch.requestItems().keySet().forEach(this::usable);
        }
        return Engine.send(request);
    }

    private synchronized void usable(String name) {
        Refusals.unless(!table(name).isCreating(), "ResourceNotFound", "Requested resource not found");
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
        AwsTable table = table(request.getValueForField("TableName", String.class)
                .or(() -> request.getValueForField("ResourceArn", String.class))
                .orElseThrow()
                .replaceFirst(".*/", ""));
        if (request instanceof DescribeTableRequest) {
            return DescribeTableResponse.builder().table(table.describe()).build();
        }
        if (request instanceof DeleteTableRequest) {
            table.delete();
            return DeleteTableResponse.builder().build();
        }
        if (request instanceof UpdateTableRequest update) {
            new AwsUpdate(table, update).apply();
            return UpdateTableResponse.builder().build();
        }
        Refusals.unless(!table.isCreating(), "ResourceNotFound", "Requested resource not found");
        return table.settings.answer(request);
    }
}
