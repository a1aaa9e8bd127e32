package io.dynatus.sample;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Gives older events the source that new ones are saved with. It is slow on purpose: watch it at /actuator/dynatus. */
@Change(id = "add-source", order = "0003", author = "events-team", background = true)
class AddSource {
    @Apply
    void apply(Backfill backfill) {
        backfill.capacityPerSecond(10).run("events", event -> {
            event.putIfAbsent("source", AttributeValue.fromS("api"));
            return event;
        });
    }
}
