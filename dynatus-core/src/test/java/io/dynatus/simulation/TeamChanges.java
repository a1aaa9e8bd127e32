package io.dynatus.simulation;

import static io.dynatus.support.Samples.item;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.change.Transaction;
import java.util.List;
import java.util.Map;

/** Changes to a stage's accounts. Each writes the attribute that is named after its class. */
final class TeamChanges {
    static final List<Class<?>> ALL = List.of(First.class, Plan.class, Last.class);

    private TeamChanges() {}

    private static void count(Transaction transaction, String table, Class<?> change) {
        transaction.update(update -> update.tableName(table)
                .key(item("id", "a0"))
                .updateExpression("ADD #runs :one")
                .expressionAttributeNames(Map.of("#runs", change.getSimpleName()))
                .expressionAttributeValues(item(":one", 1)));
    }

    @Change(id = "init", order = "1")
    static class First {
        @Apply
        void apply(Transaction transaction, TableNames names, Stage stage) {
            count(transaction, names.tableName(stage.table), First.class);
        }
    }

    @Change(id = "plan", order = "2")
    static class Plan {
        @Apply
        void apply(Backfill backfill, Stage stage) {
            backfill.segments(1).run(stage.table, account -> {
                account.putAll(item("Plan", 1));
                return account;
            });
        }
    }

    @Change(id = "last", order = "3")
    static class Last {
        @Apply
        void apply(Transaction transaction, TableNames names, Stage stage) {
            count(transaction, names.tableName(stage.table), Last.class);
        }
    }

    /** Of another service, which has the same table and thought of the same id. */
    @Change(id = "init", order = "1")
    static class Theirs {
        @Apply
        void apply(Transaction transaction, TableNames names, Stage stage) {
            count(transaction, names.tableName(stage.table), Theirs.class);
        }
    }
}
