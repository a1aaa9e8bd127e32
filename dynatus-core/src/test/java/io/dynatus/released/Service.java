package io.dynatus.released;

import io.dynatus.Dynatus;
import io.dynatus.Mode;
import io.dynatus.OnKeyChange;
import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.change.Transaction;
import java.time.Duration;
import java.util.Map;
import java.util.function.BiFunction;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** A service written against the public API alone, so that it can be loaded beside any release. */
public final class Service implements BiFunction<DynamoDbAsyncClient, Map<String, String>, Map<String, Object>> {
    @Change(id = "count", order = "1")
    static class Count {
        @Apply
        void apply(Transaction transaction, TableNames names) {
            transaction.update(update -> update.tableName(names.tableName("counters"))
                    .key(Map.of("id", AttributeValue.fromS("runs")))
                    .updateExpression("ADD n :one")
                    .expressionAttributeValues(Map.of(":one", AttributeValue.fromN("1"))));
        }
    }

    @Change(id = "add-plan", order = "2", rerunnable = true)
    static class AddPlan {
        @Apply
        void apply(Backfill backfill) {
            backfill.run("users", user -> {
                user.put("plan", AttributeValue.fromS("free"));
                return user;
            });
        }
    }

    /** One start, with the settings {@code prefix}, {@code location}, {@code mode}, {@code changes} and {@code on-key-change}. */
    @Override
    public Map<String, Object> apply(DynamoDbAsyncClient client, Map<String, String> settings) {
        try (Dynatus dynatus = Dynatus.builder(client)
                .tablePrefix(settings.get("prefix"))
                .locations(settings.get("location"))
                .mode(Mode.valueOf(settings.getOrDefault("mode", "APPLY")))
                .onKeyChange(OnKeyChange.valueOf(settings.getOrDefault("on-key-change", "FAIL")))
                .lockLease(Duration.ofSeconds(1))
                .changes(
                        switch (settings.getOrDefault("changes", "both")) {
                            case "none" -> new Class<?>[0];
                            case "count" -> new Class<?>[] {Count.class};
                            default -> new Class<?>[] {Count.class, AddPlan.class};
                        })
                .build()) {
            return dynatus.sync().join().toMap();
        }
    }
}
