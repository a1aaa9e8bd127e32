package io.dynatus.internal.dynamodb.history;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.input.definition.Keys;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.GetItemRequest;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;
import software.amazon.awssdk.services.dynamodb.model.ScalarAttributeType;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;

/** Reads and writes the history table. Reads are consistent, and a missing table reads as an empty one. */
public record History(Calls calls, String table) {

    /** The partition of changes, copies and each table's latest definition, so that one query reads all that a start must know. */
    public static final String RECORDS = "history";

    public History within(Duration limit) {
        return new History(calls.within(limit), table);
    }

    public void create() {
        TableDescription live = new TableAdmin(calls)
                .ensure(CreateTableRequest.builder()
                        .tableName(table)
                        .billingMode(BillingMode.PAY_PER_REQUEST)
                        .keySchema(
                                KeySchemaElement.builder()
                                        .attributeName(Row.PARTITION)
                                        .keyType(KeyType.HASH)
                                        .build(),
                                KeySchemaElement.builder()
                                        .attributeName(Row.SORT)
                                        .keyType(KeyType.RANGE)
                                        .build())
                        .attributeDefinitions(Stream.of(Row.PARTITION, Row.SORT)
                                .map(name -> AttributeDefinition.builder()
                                        .attributeName(name)
                                        .attributeType(ScalarAttributeType.S)
                                        .build())
                                .toList())
                        .build());
        if (!Keys.names(live.keySchema()).equals(List.of(Row.PARTITION, Row.SORT))) {
            throw new Foreign(table, null);
        }
    }

    /** The table of that name is someone else's. */
    public static final class Foreign extends DynatusException {
        private static final long serialVersionUID = 1L;

        private Foreign(String table, @Nullable Throwable cause) {
            super(
                    "The table " + table
                            + " is not a history table, which needs the String keys pk and sk. Set dynatus.history-table to another name.",
                    cause);
        }
    }

    public List<Row> rows(String partition) {
        return rows(QueryRequest.builder()
                .tableName(table)
                .consistentRead(true)
                .keyConditionExpression("#p = :p")
                .expressionAttributeNames(Map.of("#p", Row.PARTITION))
                .expressionAttributeValues(Map.of(":p", AttributeValue.fromS(partition)))
                .build());
    }

    /** The records whose sort key begins so. */
    public List<Row> records(String sortPrefix) {
        return rows(RECORDS, sortPrefix);
    }

    public List<Row> rows(String partition, String sortPrefix) {
        return rows(beginningWith(partition, sortPrefix).build());
    }

    private QueryRequest.Builder beginningWith(String partition, String sortPrefix) {
        return QueryRequest.builder()
                .tableName(table)
                .consistentRead(true)
                .keyConditionExpression("#p = :p AND begins_with(#s, :s)")
                .expressionAttributeNames(Map.of("#p", Row.PARTITION, "#s", Row.SORT))
                .expressionAttributeValues(
                        Map.of(":p", AttributeValue.fromS(partition), ":s", AttributeValue.fromS(sortPrefix)));
    }

    private List<Row> rows(QueryRequest first) {
        QueryRequest request = first;
        List<Row> rows = new ArrayList<>();
        try {
            while (true) {
                QueryResponse page = calls.send(request, QueryResponse.class);
                page.items().forEach(item -> rows.add(new Row(item)));
                if (page.lastEvaluatedKey().isEmpty()) {
                    return rows;
                }
                request = request.toBuilder()
                        .exclusiveStartKey(page.lastEvaluatedKey())
                        .build();
            }
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.NOT_FOUND) && rows.isEmpty()) {
                return rows;
            }
            throw e.is(CallFailed.Kind.INVALID) ? new Foreign(table, e) : e;
        }
    }

    public Optional<Row> get(Row key) {
        try {
            GetItemRequest request = GetItemRequest.builder()
                    .tableName(table)
                    .key(key.key())
                    .consistentRead(true)
                    .build();
            return Optional.of(calls.send(request, GetItemResponse.class).item())
                    .filter(item -> !item.isEmpty())
                    .map(Row::new);
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.NOT_FOUND)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Returns whether the condition held. */
    public boolean put(Row row, Condition condition) {
        return holds(PutItemRequest.builder()
                .tableName(table)
                .item(row.item())
                .conditionExpression(condition.expression())
                .expressionAttributeNames(condition.names())
                .expressionAttributeValues(condition.values())
                .build());
    }

    boolean delete(Row row, Condition condition) {
        return holds(DeleteItemRequest.builder()
                .tableName(table)
                .key(row.key())
                .conditionExpression(condition.expression())
                .expressionAttributeNames(condition.names())
                .expressionAttributeValues(condition.values())
                .build());
    }

    private boolean holds(DynamoDbRequest write) {
        try {
            calls.send(write);
            return true;
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.CONDITION)) {
                return false;
            }
            throw e;
        }
    }

    public TransactWriteItem putting(Row row, Condition condition) {
        return TransactWriteItem.builder()
                .put(put -> put.tableName(table)
                        .item(row.item())
                        .conditionExpression(condition.expression())
                        .expressionAttributeNames(condition.names())
                        .expressionAttributeValues(condition.values()))
                .build();
    }

    TransactWriteItem putting(Row row) {
        return TransactWriteItem.builder()
                .put(put -> put.tableName(table).item(row.item()))
                .build();
    }

    TransactWriteItem deleting(Row row) {
        return TransactWriteItem.builder()
                .delete(delete -> delete.tableName(table).key(row.key()))
                .build();
    }

    TransactWriteItem checking(Row row, Condition condition) {
        return TransactWriteItem.builder()
                .conditionCheck(check -> check.tableName(table)
                        .key(row.key())
                        .conditionExpression(condition.expression())
                        .expressionAttributeNames(condition.names())
                        .expressionAttributeValues(condition.values()))
                .build();
    }
}
