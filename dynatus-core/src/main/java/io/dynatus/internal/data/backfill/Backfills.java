package io.dynatus.internal.data.backfill;

import io.dynatus.DynatusException;
import io.dynatus.SyncReport;
import io.dynatus.change.Backfill;
import io.dynatus.change.TableNames;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Durations;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.dynamodb.scan.ProgressMeter;
import io.dynatus.internal.dynamodb.scan.Scan;
import io.dynatus.internal.dynamodb.scan.Throttle;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.document.Digests;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.GetItemRequest;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemResponse;

/** The backfill that changes get. */
public record Backfills(Context context, Map<String, Integer> calls, int capacity, int segmentCount)
        implements Backfill {
    /** Small, so that checkpoints are frequent and an item is still fresh when its turn comes. */
    private static final int PAGE = 100;

    private static final int SAMPLE = 10;
    private static final Duration MOST_CONTENTION = Duration.ofMinutes(2);

    /**
     * What an attempt lends to its backfills.
     *
     * @param version of the change. Checkpoints count only for the same one
     */
    public record Context(
            TableNames names,
            Supplier<String> version,
            Calls calls,
            Function<String, Scan.Store> stores,
            Consumer<SyncReport.Progress> progress) {}

    public static Backfill in(Context context) {
        return new Backfills(context, new ConcurrentHashMap<>(), 0, Scan.defaultSegments(context.calls()));
    }

    @Override
    public Backfill capacityPerSecond(int units) {
        if (units < 0) {
            throw new IllegalArgumentException("The capacity per second must be positive, or 0 for no limit.");
        }
        return new Backfills(context, calls, units, segmentCount);
    }

    @Override
    public Backfill segments(int segments) {
        if (segments < 1 || segments > 1_000) {
            throw new IllegalArgumentException("A backfill takes 1 to 1,000 segments.");
        }
        return new Backfills(context, calls, capacity, segments);
    }

    @Override
    public long run(String table, UnaryOperator<Map<String, AttributeValue>> function) {
        Calls connection = context.calls();
        String name = context.names().tableName(table);
        TableDescription live = new TableAdmin(connection)
                .describe(name)
                .orElseThrow(() -> new DynatusException("There is no table " + name
                        + " to backfill. Give the declared name, without prefix or suffix."));
        Throttle throttle = new Throttle(connection.deadline(), capacity);
        List<String> key = Keys.names(live.keySchema());
        // A change may backfill one table twice, and each pass has checkpoints of its own.
        Scan.Store store = context.stores()
                .apply(name + "#" + TableAdmin.identity(live) + "#" + calls.merge(name, 1, Integer::sum) + "#"
                        + Digests.text(
                                context.version().get()
                                        + CodeVersion.of(function.getClass().getNestHost()),
                                16));
        Scan scan = new Scan(connection, name, segmentCount, PAGE, false, throttle);
        // The code may depend on more than its classes, and someone may have undone its work.
        if (scan.sampleOfDone(store, SAMPLE)
                .anyMatch(item -> ItemEdit.of(name, key, item, function).isPresent())) {
            store.clear();
        }
        LongAdder updated = new LongAdder();
        scan.run(
                store,
                new ProgressMeter(name + ": backfill", connection.time(), context.progress()),
                (page, tally) -> Workers.forEach(page, Scan.writers(segmentCount, throttle), item -> {
                    if (update(name, key, item, function, throttle)) {
                        updated.increment();
                    }
                }));
        return updated.sum();
    }

    private boolean update(
            String table,
            List<String> key,
            Map<String, AttributeValue> scanned,
            UnaryOperator<Map<String, AttributeValue>> function,
            Throttle throttle) {
        Calls connection = context.calls();
        Backoff backoff = connection.deadline().backoff(Duration.ofSeconds(1));
        Map<String, AttributeValue> item = scanned;
        while (!item.isEmpty()) {
            Optional<UpdateItemRequest> update = ItemEdit.of(table, key, item, function);
            if (update.isEmpty()) {
                return false;
            }
            double units = Throttle.writeUnits(item);
            try {
                throttle.pay(
                        connection.send(update.get(), UpdateItemResponse.class).consumedCapacity(), () -> units);
                return true;
            } catch (CallFailed e) {
                if (!e.is(CallFailed.Kind.CONDITION)) {
                    throw e;
                }
            }
            if (backoff.hasWaited(MOST_CONTENTION)) {
                throw new DynatusException(
                        "An item of " + table + " kept changing for " + Durations.text(MOST_CONTENTION)
                                + ", faster than the backfill could update it. Let the function look up fewer attributes.");
            }
            // A failed condition costs a write too.
            throttle.pay(null, () -> units + Math.ceil(units / 4));
            backoff.pause("retrying an item of " + table);
            item = connection
                    .send(
                            GetItemRequest.builder()
                                    .tableName(table)
                                    .key(update.get().key())
                                    .consistentRead(true)
                                    .build(),
                            GetItemResponse.class)
                    .item();
        }
        return false;
    }
}
