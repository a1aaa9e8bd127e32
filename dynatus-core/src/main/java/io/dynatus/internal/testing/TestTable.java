package io.dynatus.internal.testing;

import io.dynatus.OnUnsupported;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Pacing;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.call.Time;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.SharedLock;
import io.dynatus.internal.dynamodb.scan.Batches;
import io.dynatus.internal.dynamodb.scan.ProgressMeter;
import io.dynatus.internal.dynamodb.scan.Scan;
import io.dynatus.internal.dynamodb.scan.Throttle;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.item.Items;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.apply.Applier;
import io.dynatus.internal.tables.apply.Observer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

/**
 * One table of a test, under its physical name.
 *
 * @param entities the classes as which its plain items are read
 */
record TestTable(DynamoDbAsyncClient client, TableSpec spec, List<Class<?>> entities) {
    private static final Duration LIMIT = Duration.ofMinutes(5);
    private static final int PAGE = 10_000;

    /** Beyond this, making the table anew is quicker than deleting its items. */
    private static final int MOST_DELETES = 50;

    static Calls calls(DynamoDbAsyncClient client) {
        return new Calls(client, new Deadline(Time.SYSTEM, LIMIT, "Check that the engine is running."), Pacing.none());
    }

    Optional<TableDescription> describe() {
        return new TableAdmin(calls(client)).describe(spec.name());
    }

    /** As a start would, except that what the emulator lacks is always skipped. */
    void create() {
        Calls calls = calls(client);
        Observer observer = new Observer(calls, null);
        TableState state = new TableState(spec.name(), "", "");
        // No destructive step is allowed, so the lock is never taken.
        SharedLock unused = new SharedLock(new History(calls, ""), LIMIT);
        new Applier(
                        new Applier.Context(calls, unused, OnUnsupported.WARN, true),
                        spec,
                        state,
                        () -> Planner.plan(spec.forCreation(), observer.look(spec), AllowedChanges.NONE),
                        none -> {})
                .run(Planner.plan(spec, null, AllowedChanges.NONE));
        state.snapshot().error().ifPresent(error -> {
            throw Place.of(spec.notes().source()).error(error);
        });
    }

    void delete() {
        describe().ifPresent(live -> {
            Calls calls = calls(client);
            if (Boolean.TRUE.equals(live.deletionProtectionEnabled())) {
                calls.send(UpdateTableRequest.builder()
                        .tableName(spec.name())
                        .deletionProtectionEnabled(false)
                        .build());
            }
            new TableAdmin(calls).delete(live);
        });
    }

    /** The items by primary key. */
    Map<Map<String, AttributeValue>, Map<String, AttributeValue>> read() {
        Calls calls = calls(client);
        List<String> key = Keys.names(spec.table().keySchema());
        Map<Map<String, AttributeValue>, Map<String, AttributeValue>> items = new HashMap<>();
        new Scan(calls, spec.name(), 1, PAGE, new Throttle(calls.deadline(), 0))
                .run(
                        Scan.Store.NONE,
                        new ProgressMeter("", calls.time(), null),
                        (page, tally) -> page.forEach(item -> items.put(Items.key(item, key), item)));
        return items;
    }

    /** Makes these the table's only items, and writes only what differs. */
    void replace(Map<Map<String, AttributeValue>, Map<String, AttributeValue>> wanted) {
        Map<Map<String, AttributeValue>, Map<String, AttributeValue>> present = readOrCreate();
        List<WriteRequest> writes = new ArrayList<>();
        wanted.forEach((key, item) -> {
            Map<String, AttributeValue> found = present.remove(key);
            if (found == null || !(found.equals(item) || Items.canonical(found).equals(Items.canonical(item)))) {
                writes.add(Batches.put(item));
            }
        });
        if (present.size() - (wanted.size() - writes.size()) > MOST_DELETES && isQuickToRemake()) {
            calls(client)
                    .send(DeleteTableRequest.builder().tableName(spec.name()).build());
            create();
            write(wanted.values().stream().map(Batches::put).toList());
        } else {
            present.keySet().forEach(key -> writes.add(Batches.delete(key)));
            write(writes);
        }
    }

    /** A new stream would have another ARN, which the application may have looked up. */
    private boolean isQuickToRemake() {
        return spec.table().streamSpecification() == null
                && !Boolean.TRUE.equals(spec.table().deletionProtectionEnabled());
    }

    /** An earlier test may have deleted the table. */
    private Map<Map<String, AttributeValue>, Map<String, AttributeValue>> readOrCreate() {
        try {
            return read();
        } catch (CallFailed e) {
            if (!e.is(CallFailed.Kind.NOT_FOUND)) {
                throw e;
            }
            create();
            return new HashMap<>();
        }
    }

    void write(List<WriteRequest> writes) {
        Batches.unlimited(calls(client)).write(spec.name(), writes);
    }
}
