package io.dynatus.internal.data.seed;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.dynamodb.scan.Batches;
import io.dynatus.internal.dynamodb.scan.Throttle;
import io.dynatus.internal.tables.copy.CopyRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Loads a seed once into a table and the copies that replace it. An item whose key is taken is left as it is. */
public record Seeder(Lease lease) {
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
        List<String> lineage = CopyRecord.lineage(seed.table().name(), table, records);
        return records.stream()
                .filter(row -> row.key().equals(key(seed).key()) && lineage.contains(row.text(TABLE_ID)))
                .flatMap(row -> row.texts(LOADED).stream())
                .toList();
    }

    public void load(Seed seed) {
        History history = lease.history();
        String name = seed.table().name();
        TableDescription table = new TableAdmin(history.calls())
                .describe(name)
                .orElseThrow(() -> new DynatusException(
                        "The table " + name + " was deleted before it could be seeded. Start again."));
        List<Row> records = Stream.of(key(seed), CopyRecord.key(name))
                .flatMap(key -> history.get(key).stream())
                .toList();
        List<String> loaded = new ArrayList<>(loaded(seed, table, records));
        if (loaded.contains(seed.digest())) {
            return;
        }
        long added = new Batches(
                        history.calls(), WRITERS, new Throttle(history.calls().deadline(), 0))
                .putAbsent(name, table.keySchema().get(0).attributeName(), seed.items());
        loaded.add(seed.digest());
        lease.put(key(seed)
                .with(TABLE_ID, TableAdmin.identity(table))
                .with(LOADED, loaded)
                .stamped());
        LOG.info(
                "{}: loaded the seed {}. Items added: {}, already there: {}",
                name,
                seed.file(),
                added,
                seed.items().size() - added);
    }
}
