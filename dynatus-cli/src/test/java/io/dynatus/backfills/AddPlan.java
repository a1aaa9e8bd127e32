package io.dynatus.backfills;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Fails on an item that has the attribute "bad". */
@Change(id = "add-plan", order = "2", background = true)
public class AddPlan {
    @Apply
    public void apply(Backfill backfill) {
        backfill.run("users", user -> {
            if (user.containsKey("bad")) {
                throw new IllegalStateException();
            }
            user.putIfAbsent("plan", AttributeValue.fromS("free"));
            return user;
        });
    }
}
