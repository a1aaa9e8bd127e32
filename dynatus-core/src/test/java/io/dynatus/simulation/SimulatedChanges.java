package io.dynatus.simulation;

import static io.dynatus.support.Samples.item;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.change.Transaction;
import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Changes to the profiles, each of which shows if it runs twice, in part or out of turn. */
final class SimulatedChanges {
    static final int PROFILES = 5;

    private SimulatedChanges() {}

    static List<Class<?>> of(Release release) {
        return List.of(
                release.respelt() ? Respelt.class : Count.class,
                FirstStamp.class,
                SecondStamp.class,
                List.of(PlanOne.class, PlanTwo.class, PlanThree.class).get(release.plan() - 1),
                release.leaks() ? Leak.class : NoLeak.class);
    }

    private static void count(Transaction transaction, String table) {
        transaction.update(update -> update.tableName(table)
                .key(item("id", "p0"))
                .updateExpression("ADD runs :one")
                .expressionAttributeValues(item(":one", 1)));
    }

    private static void set(DynamoDbClient client, TableNames names, String attribute, AttributeValue value) {
        for (int i = 0; i < PROFILES; i++) {
            Map<String, AttributeValue> key = item("id", "p" + i);
            client.updateItem(update -> update.tableName(names.tableName("profiles"))
                    .key(key)
                    .updateExpression("SET #a = :a")
                    .expressionAttributeNames(Map.of("#a", attribute))
                    .expressionAttributeValues(Map.of(":a", value)));
        }
    }

    private static void plan(Backfill backfill, int plan) {
        backfill.segments(1).run("profiles", profile -> {
            profile.putAll(item("plan", plan));
            return profile;
        });
    }

    @Change(id = "count", order = "1")
    static class Count {
        @Apply
        void apply(Transaction transaction, TableNames names) {
            count(transaction, names.tableName("profiles"));
        }
    }

    @Change(id = "counter", order = "1")
    static class Respelt extends Count {}

    /** Of another service, with a table of its own. */
    @Change(id = "count", order = "9")
    static class Neighbour {
        @Apply
        void apply(Transaction transaction, TableNames names) {
            count(transaction, names.tableName("notes"));
        }
    }

    @Change(id = "first-stamp", order = "2", rerunnable = true)
    static class FirstStamp {
        @Apply
        void apply(DynamoDbClient client, TableNames names) {
            set(client, names, "stamp", AttributeValue.fromN("1"));
        }
    }

    @Change(id = "second-stamp", order = "3", rerunnable = true)
    static class SecondStamp {
        @Apply
        void apply(DynamoDbClient client, TableNames names) {
            set(client, names, "stamp", AttributeValue.fromN("2"));
        }
    }

    @Change(id = "plan", order = "4")
    static class PlanOne {
        @Apply
        void apply(Backfill backfill) {
            plan(backfill, 1);
        }
    }

    @Change(id = "plan", order = "4", rerunnable = true)
    static class PlanTwo {
        @Apply
        void apply(Backfill backfill) {
            plan(backfill, 2);
        }
    }

    @Change(id = "plan", order = "4", rerunnable = true)
    static class PlanThree {
        @Apply
        void apply(Backfill backfill) {
            plan(backfill, 3);
        }
    }

    @Change(id = "roles", order = "5", rerunnable = true)
    static class Leak {
        @Apply
        void apply(DynamoDbClient client, TableNames names) {
            set(client, names, "roles", AttributeValue.fromSs(List.of(Model.SECRET, Model.SECRET)));
        }
    }

    @Change(id = "roles", order = "5", rerunnable = true)
    static class NoLeak {
        @Apply
        void apply() {}
    }
}
