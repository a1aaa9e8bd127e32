package io.dynatus.internal.tables.copy;

import io.dynatus.ItemMapper;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.history.Checkpoints;
import io.dynatus.internal.dynamodb.history.Lease;
import io.dynatus.internal.dynamodb.scan.Batches;
import io.dynatus.internal.dynamodb.scan.ProgressMeter;
import io.dynatus.internal.dynamodb.scan.Scan;
import io.dynatus.internal.dynamodb.scan.Tally;
import io.dynatus.internal.dynamodb.scan.Throttle;
import io.dynatus.internal.input.item.ItemCheck;
import io.dynatus.internal.input.item.Items;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

/** The passes over items that a copy makes. Each stops when the lock is lost. */
public record Passes(
        Calls calls,
        Lease lease,
        String table,
        int segments,
        Throttle throttle,
        @Nullable ItemMapper mapper,
        Consumer<SyncReport.Progress> progress) {
    private static final int PAGE = 1_000;
    private static final String READ = "read";
    private static final String MAPPED = "mapped";
    private static final String FLAW = "flaw ";

    /** What a table holds: a count, and a sum of digests that no order affects. */
    record Contents(long items, long digest) {}

    /**
     * The outcome of filling the staging table.
     *
     * @param expected what it holds if no two items collide
     * @param flaws how many items were left out, for each reason
     */
    record Staged(Contents original, Contents expected, Map<String, Long> flaws) {}

    Checkpoints checkpoints() {
        return new Checkpoints(lease, "copy#" + table);
    }

    Passes withoutMapper() {
        return new Passes(calls, lease, table, segments, throttle, null, progress);
    }

    /** Maps the original's items into the staging table, from where an earlier start left off. */
    Staged stage(TableDescription staging, ItemCheck fit) {
        return mapAll(
                "copying to " + staging.tableName(),
                resumable(staging),
                fit,
                writes -> batches().write(staging.tableName(), writes));
    }

    /** What staging the whole original now would give. It writes nothing. */
    Staged rehearse(ItemCheck fit) {
        return mapAll("checking what was staged earlier", Scan.Store.NONE, fit, writes -> {});
    }

    private Staged mapAll(String pass, Scan.Store store, ItemCheck fit, Consumer<List<WriteRequest>> write) {
        Tally sums = scan(table, pass, store, (page, tally) -> {
            Map<Map<String, AttributeValue>, WriteRequest> byKey = new LinkedHashMap<>();
            for (Map<String, AttributeValue> item : page) {
                long digest = Items.digest(item);
                tally.add(READ, digest);
                map(item, fit, tally).ifPresent(mapped -> {
                    tally.add(MAPPED, mapper == null ? digest : Items.digest(mapped));
                    // A batch refuses a repeated key. The collision shows when the staging table is counted.
                    byKey.put(Items.key(mapped, fit.key()), Batches.put(mapped));
                });
            }
            write.accept(List.copyOf(byKey.values()));
        });
        Map<String, Long> flaws = new TreeMap<>();
        sums.names().stream()
                .filter(name -> name.startsWith(FLAW))
                .forEach(name -> flaws.put(name.substring(FLAW.length()), sums.get(name)));
        long items = sums.get(Tally.ITEMS);
        long flawed = flaws.values().stream().mapToLong(Long::longValue).sum();
        return new Staged(new Contents(items, sums.get(READ)), new Contents(items - flawed, sums.get(MAPPED)), flaws);
    }

    private Optional<Map<String, AttributeValue>> map(Map<String, AttributeValue> item, ItemCheck fit, Tally tally) {
        Optional<String> flaw;
        try {
            Map<String, AttributeValue> mapped = mapper == null ? item : mapper.map(new HashMap<>(item));
            flaw = mapped == null || mapped.values().stream().anyMatch(Objects::isNull)
                    ? Optional.of("is mapped to null, or gets a null value")
                    : fit.flaw(mapped);
            if (flaw.isEmpty()) {
                return Optional.ofNullable(mapped);
            }
        } catch (RuntimeException e) {
            // Its message may quote the item.
            flaw = Optional.of("makes the mapper throw " + e.getClass().getName());
        }
        tally.add(FLAW + flaw.get(), 1);
        return Optional.empty();
    }

    /**
     * Fills the new table from the staging table, from where an earlier start left off.
     *
     * @param justMade whether no application can have found the table yet. Otherwise no item is overwritten
     */
    void restore(String staging, TableDescription into, boolean justMade) {
        scan(staging, "copying back", resumable(into), (page, tally) -> {
            if (justMade) {
                batches().write(table, page.stream().map(Batches::put).toList());
            } else {
                batches().putAbsent(table, into.keySchema().get(0).attributeName(), page);
            }
        });
    }

    /** Always reads the whole table afresh. */
    Contents read(String name) {
        Tally sums = scan(
                name,
                "verifying " + name,
                Scan.Store.NONE,
                (page, tally) -> page.forEach(item -> tally.add(READ, Items.digest(item))));
        return new Contents(sums.get(Tally.ITEMS), sums.get(READ));
    }

    /** Named after the very table that is filled, so that one made anew is filled from the start. */
    private Scan.Store resumable(TableDescription into) {
        return checkpoints().of(into.tableName() + "#" + TableAdmin.identity(into));
    }

    private Tally scan(
            String name, String pass, Scan.Store store, BiConsumer<List<Map<String, AttributeValue>>, Tally> visit) {
        return new Scan(calls, name, segments, PAGE, throttle)
                .run(store, new ProgressMeter(table + ": " + pass, calls.time(), progress), visit);
    }

    private Batches batches() {
        return new Batches(calls, Scan.writers(segments, throttle), throttle);
    }
}
