package io.dynatus.internal.seed;

import io.dynatus.DynatusException;
import io.dynatus.internal.call.CallFailed;
import io.dynatus.internal.call.TableAdmin;
import io.dynatus.internal.call.Workers;
import io.dynatus.internal.history.History;
import io.dynatus.internal.history.Lease;
import io.dynatus.internal.history.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Loads a seed once into each incarnation of its table. An item whose key is taken is left as it is. */
public record Seeder(History history) {
    private static final Logger LOG = LoggerFactory.getLogger(Seeder.class);
    private static final int WRITERS = 16;
    private static final String TABLE_ID = "tableId";
    private static final String LOADED = "loaded";

    private static Row key(Seed seed) {
        return Row.of(History.RECORDS, "seed#" + seed.table().name());
    }

    public static boolean isLoaded(Seed seed, TableDescription table, List<Row> records) {
        return loaded(seed, table, records).contains(seed.digest());
    }

    /** Every content is remembered, since the releases of a rolling deploy take turns with theirs. */
    private static List<String> loaded(Seed seed, TableDescription table, List<Row> records) {
        return records.stream()
                .filter(row ->
                        row.key().equals(key(seed).key()) && row.text(TABLE_ID).equals(TableAdmin.identity(table)))
                .flatMap(row -> row.texts(LOADED).stream())
                .toList();
    }

    public void load(Seed seed, Lease lease) {
        String name = seed.table().name();
        TableDescription table = new TableAdmin(history.calls())
                .describe(name)
                .orElseThrow(() -> new DynatusException(
                        "The table " + name + " was deleted before it could be seeded. Start again."));
        List<String> loaded = new ArrayList<>(
                loaded(seed, table, history.get(key(seed)).stream().toList()));
        if (loaded.contains(seed.digest())) {
            return;
        }
        LongAdder added = new LongAdder();
        Workers.forEach(seed.items(), WRITERS, item -> added.add(putIfAbsent(table, item, lease) ? 1 : 0));
        loaded.add(seed.digest());
        lease.put(key(seed)
                .with(TABLE_ID, TableAdmin.identity(table))
                .with(LOADED, loaded)
                .stamped());
        LOG.info("{}: {}; {} were new", name, seed.description(), added.sum());
    }

    private boolean putIfAbsent(TableDescription table, Map<String, AttributeValue> item, Lease lease) {
        try {
            history.calls()
                    .send(
                            PutItemRequest.builder()
                                    .tableName(table.tableName())
                                    .item(item)
                                    .conditionExpression("attribute_not_exists(#k)")
                                    .expressionAttributeNames(Map.of(
                                            "#k", table.keySchema().get(0).attributeName()))
                                    .build(),
                            lease::check);
            return true;
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.CONDITION)) {
                return false;
            }
            throw e;
        }
    }
}
