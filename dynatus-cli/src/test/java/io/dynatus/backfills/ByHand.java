package io.dynatus.backfills;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** It has a client, so a scan cannot try it. */
@Change(id = "by-hand", order = "1")
public class ByHand {
    @Apply
    public void apply(DynamoDbClient client) {
        client.listTables();
    }
}
