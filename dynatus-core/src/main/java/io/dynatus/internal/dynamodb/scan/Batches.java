package io.dynatus.internal.dynamodb.scan;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Durations;
import io.dynatus.internal.dynamodb.call.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemResponse;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;
import software.amazon.awssdk.services.dynamodb.model.ReturnConsumedCapacity;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

/** Writes items 25 at a time, and resends what DynamoDB leaves unprocessed. */
public record Batches(Calls calls, int writers, Throttle throttle) {

    private static final int SIZE = 25;
    private static final int WRITERS = 4;

    public static Batches unlimited(Calls calls) {
        return new Batches(calls, WRITERS, new Throttle(calls.deadline(), 0));
    }

    public static WriteRequest put(Map<String, AttributeValue> item) {
        return WriteRequest.builder().putRequest(put -> put.item(item)).build();
    }

    public static WriteRequest delete(Map<String, AttributeValue> key) {
        return WriteRequest.builder().deleteRequest(delete -> delete.key(key)).build();
    }

    /** No two of the writes may be for one key. */
    public void write(String table, List<WriteRequest> writes) {
        List<List<WriteRequest>> batches = new ArrayList<>();
        for (int from = 0; from < writes.size(); from += SIZE) {
            batches.add(writes.subList(from, Math.min(writes.size(), from + SIZE)));
        }
        Workers.forEach(batches, writers, batch -> send(table, batch));
    }

    /** One call for each item, since a batch takes no condition. Returns how many were absent. */
    public long putAbsent(String table, String keyAttribute, List<Map<String, AttributeValue>> items) {
        LongAdder added = new LongAdder();
        Workers.forEach(items, writers, item -> {
            try {
                calls.send(PutItemRequest.builder()
                        .tableName(table)
                        .item(item)
                        .conditionExpression("attribute_not_exists(#k)")
                        .expressionAttributeNames(Map.of("#k", keyAttribute))
                        .build());
                added.increment();
            } catch (CallFailed e) {
                if (!e.is(CallFailed.Kind.CONDITION)) {
                    throw e;
                }
            }
            throttle.pay(null, () -> Throttle.writeUnits(item));
        });
        return added.sum();
    }

    private void send(String table, List<WriteRequest> batch) {
        Backoff backoff = calls.deadline().backoff(Duration.ofSeconds(5));
        long progressed = calls.time().nanos();
        for (List<WriteRequest> left = batch; ; ) {
            List<WriteRequest> sent = left;
            BatchWriteItemRequest request = BatchWriteItemRequest.builder()
                    .requestItems(Map.of(table, sent))
                    .returnConsumedCapacity(ReturnConsumedCapacity.TOTAL)
                    .build();
            BatchWriteItemResponse answer = calls.send(request, BatchWriteItemResponse.class);
            throttle.pay(answer.consumedCapacity().stream().findFirst().orElse(null), () -> units(sent));
            left = answer.unprocessedItems().getOrDefault(table, List.of());
            if (left.isEmpty()) {
                return;
            }
            if (left.size() < sent.size()) {
                progressed = calls.time().nanos();
            } else if (calls.time().since(progressed).compareTo(Calls.THROTTLING) > 0) {
                throw new DynatusException("DynamoDB throttled every write to " + table + " for "
                        + Durations.text(Calls.THROTTLING) + ". Raise the table's write capacity.");
            }
            backoff.pause("writing to " + table);
        }
    }

    private static double units(List<WriteRequest> writes) {
        return writes.stream()
                .mapToDouble(write -> write.putRequest() == null
                        ? 1
                        : Throttle.writeUnits(write.putRequest().item()))
                .sum();
    }
}
