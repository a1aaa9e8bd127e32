package io.dynatus.sample;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.change.Transaction;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Lists the standard types before their first event, and keeps the count of any that already has some. */
@Change(id = "seed-event-types", order = "0001", author = "events-team")
class SeedEventTypes {
    @Apply
    void apply(Transaction transaction, TableNames names) {
        for (String type : List.of("signup", "login")) {
            transaction.update(update -> update.tableName(names.tableName("event_types"))
                    .key(Map.of("type", AttributeValue.fromS(type)))
                    .updateExpression("SET #count = if_not_exists(#count, :zero)")
                    .expressionAttributeNames(Map.of("#count", "count"))
                    .expressionAttributeValues(Map.of(":zero", AttributeValue.fromN("0"))));
        }
    }
}
