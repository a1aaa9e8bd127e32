package io.dynatus.simulation;

import static io.dynatus.support.Samples.item;

import io.dynatus.support.Rig;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The application's writes to the table {@code users}. Old writers pay into {@code credit}, new ones into {@code balance}. */
final class LiveWriters {
    private static final int ITEMS = 40;

    private final Rig rig;
    private final Random random;
    private final Map<String, Long> paid = new TreeMap<>();
    /** Old writers are there until the first pass is nearly over, so that every later pass has all their writes. */
    private final Set<String> notReached = new HashSet<>();

    private int added;

    LiveWriters(Rig rig, long seed) {
        this.rig = rig;
        this.random = new Random(seed);
        for (int i = 0; i < ITEMS; i++) {
            pay("u" + i, "credit");
            notReached.add("u" + i);
        }
    }

    synchronized void writeAnywhere() {
        if (random.nextInt(4) == 0) {
            String id = "new" + added++;
            rig.put("users", List.of(item("id", id, "balance", 0, "currency", "EUR")));
            paid.put(id, 0L);
        } else {
            write(new ArrayList<>(paid.keySet()).get(random.nextInt(paid.size())));
        }
    }

    /** Sometimes writes between the backfill's read of an item and its update. */
    synchronized void raceFor(String id) {
        notReached.remove(id);
        if (paid.containsKey(id) && random.nextInt(4) == 0) {
            write(id);
        }
    }

    private void write(String id) {
        if (random.nextInt(8) == 0) {
            rig.db.deleteItem(delete -> delete.tableName(rig.prefix + "users").key(item("id", id)));
            paid.remove(id);
            notReached.remove(id);
        } else {
            pay(id, !notReached.isEmpty() && random.nextInt(4) > 0 ? "credit" : "balance");
        }
    }

    private void pay(String id, String attribute) {
        rig.db.updateItem(update -> update.tableName(rig.prefix + "users")
                .key(item("id", id))
                .updateExpression("ADD #a :one")
                .expressionAttributeNames(Map.of("#a", attribute))
                .expressionAttributeValues(item(":one", 1)));
        paid.merge(id, 1L, Long::sum);
    }

    /** What the table must hold for each user. */
    synchronized Map<String, Long> acknowledged() {
        return new TreeMap<>(paid);
    }

    static long worth(Map<String, AttributeValue> user) {
        return Stream.of("credit", "balance")
                .mapToLong(name -> Long.parseLong(
                        user.getOrDefault(name, AttributeValue.fromN("0")).n()))
                .sum();
    }
}
