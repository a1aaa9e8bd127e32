package io.dynatus.internal.data.backfill;

import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Durations;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.internal.dynamodb.scan.Tally;
import io.dynatus.internal.dynamodb.scan.Throttle;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.GetItemRequest;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemResponse;

/**
 * Brings one item after another into the form that a function gives it.
 *
 * @param careful whether the function is first tried on its own result, and an item that fails is only counted
 */
record ItemUpdater(
        Calls calls,
        Throttle throttle,
        String table,
        List<String> key,
        UnaryOperator<Map<String, AttributeValue>> function,
        boolean careful) {
    private static final Duration MOST_CONTENTION = Duration.ofMinutes(2);

    /** Counts the item if it was changed, or has failed. */
    void visit(Map<String, AttributeValue> item, Tally tally) {
        try {
            if (update(item)) {
                tally.add(Tally.CHANGED, 1);
            }
        } catch (RuntimeException e) {
            if (!careful
                    || e instanceof Stopped
                    || (e instanceof CallFailed call && !call.is(CallFailed.Kind.INVALID))
                    || e.getCause() instanceof CallFailed) {
                throw e;
            }
            ItemFailure.count(tally, ItemFailure.reason(e));
        }
    }

    /** An item that fails is no sign that finished work was undone. */
    boolean wouldChange(Map<String, AttributeValue> item) {
        try {
            return ItemEdit.of(table, key, item, function).isPresent();
        } catch (RuntimeException e) {
            if (careful) {
                return false;
            }
            throw e;
        }
    }

    private boolean update(Map<String, AttributeValue> scanned) {
        Backoff backoff = calls.deadline().backoff(Duration.ofSeconds(1));
        Map<String, AttributeValue> item = scanned;
        while (!item.isEmpty()) {
            Optional<ItemEdit> edit =
                    careful ? ItemEdit.repeatable(table, key, item, function) : ItemEdit.of(table, key, item, function);
            if (edit.isEmpty()) {
                return false;
            }
            UpdateItemRequest update = edit.get().update(table, key);
            double units = Throttle.writeUnits(item);
            throttle.take(units);
            try {
                throttle.correct(calls.send(update, UpdateItemResponse.class).consumedCapacity(), units);
                return true;
            } catch (CallFailed e) {
                if (!e.is(CallFailed.Kind.CONDITION)) {
                    throw e;
                }
            }
            if (backoff.hasWaited(MOST_CONTENTION)) {
                throw new ItemFailure(
                        "the item kept changing faster than it could be updated",
                        "An item of " + table + " kept changing for " + Durations.text(MOST_CONTENTION)
                                + ", faster than the backfill could update it. Make the function read fewer attributes.");
            }
            throttle.take(Math.ceil(units / 4));
            backoff.pause("retrying an item of " + table);
            item = calls.send(
                            GetItemRequest.builder()
                                    .tableName(table)
                                    .key(update.key())
                                    .consistentRead(true)
                                    .build(),
                            GetItemResponse.class)
                    .item();
        }
        return false;
    }
}
