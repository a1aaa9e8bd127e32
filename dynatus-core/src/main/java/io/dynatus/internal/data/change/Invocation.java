package io.dynatus.internal.data.change;

import io.dynatus.change.Backfill;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.scan.Scan;
import java.util.List;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsRequest;

/** One attempt at a change: its instance, and the transaction and backfill that it may ask for. */
public final class Invocation {
    private final ChangeSpec spec;
    private final Writes writes = new Writes();
    private final Backfill backfill;
    private final DynamoDbAsyncClient client;
    private @Nullable Object instance;

    Invocation(ChangeSpec spec, DynamoDbAsyncClient client, Backfills.Context context) {
        this.spec = spec;
        this.client = client;
        this.backfill = Backfills.in(context);
    }

    /** Runs a change with no lock and no history, as a test does. */
    public static void runAlone(ChangeSpec spec, Calls calls) {
        Invocation invocation = new Invocation(
                spec, calls.client(), new Backfills.Context(spec, calls, pass -> Scan.Store.NONE, progress -> {}));
        invocation.prepare(spec.apply()).run();
        List<TransactWriteItem> actions = invocation.writes.checked(calls);
        try {
            if (!actions.isEmpty()) {
                calls.send(TransactWriteItemsRequest.builder()
                        .transactItems(actions)
                        .build());
            }
        } catch (CallFailed e) {
            throw Writes.explain(actions, e);
        }
    }

    DynamoDbAsyncClient client() {
        return client;
    }

    Writes writes() {
        return writes;
    }

    Backfill backfill() {
        return backfill;
    }

    /** Constructs the change and gathers the method's arguments, and returns the call. */
    Runnable prepare(Injection method) {
        if (instance == null) {
            instance = spec.instance().apply(this);
        }
        return method.prepare(instance, this)::make;
    }
}
