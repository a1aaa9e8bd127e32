package io.dynatus.internal.data.change;

import io.dynatus.change.Backfill;
import io.dynatus.change.TableNames;
import io.dynatus.internal.data.backfill.Backfills;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.scan.Scan;
import java.util.List;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsRequest;

/** What one attempt at a change writes through. */
public record ChangeContext(DynamoDbAsyncClient client, Writes writes, Backfill backfill) {

    /** Runs a change with no lock and no history, as a test does. */
    public static void runAlone(ChangeSpec spec, Calls calls, TableNames names) {
        ChangeContext context = new ChangeContext(
                calls.client(),
                new Writes(),
                Backfills.in(
                        new Backfills.Context(names, spec.version(), calls, pass -> Scan.Store.NONE, progress -> {})));
        spec.body().prepare(context).apply().run();
        List<TransactWriteItem> actions = context.writes.checked(calls);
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
}
