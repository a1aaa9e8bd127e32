package io.dynatus.internal.data.change;

import io.dynatus.change.Backfill;
import io.dynatus.change.TableNames;
import io.dynatus.internal.data.backfill.BackfillContext;
import io.dynatus.internal.data.backfill.Backfills;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.scan.Scan;
import java.util.List;
import java.util.OptionalInt;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsRequest;

/** What one attempt at a change writes through. */
public record ChangeContext(DynamoDbAsyncClient client, Writes writes, Backfill backfill) {

    /** For a change that takes no transaction. */
    public static ChangeContext of(DynamoDbAsyncClient client, Backfill backfill) {
        return new ChangeContext(client, new Writes(), backfill);
    }

    /** Runs a change with no lock and no history, as a test does. */
    public static void runAlone(ChangeSpec spec, Calls calls, TableNames names) {
        BackfillContext backfills = new BackfillContext(
                spec.background()
                        ? BackfillContext.Kind.BACKGROUND
                        : spec.body().backfills(),
                names,
                spec.version(),
                calls,
                pass -> Scan.Store.NONE,
                progress -> {},
                1,
                spec.background() ? OptionalInt.of(0) : OptionalInt.empty());
        ChangeContext context = new ChangeContext(calls.client(), new Writes(), Backfills.in(backfills));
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
