package io.dynatus.simulation;

import static io.dynatus.support.Samples.table;

import io.dynatus.Dynatus;
import io.dynatus.ItemMapper;
import io.dynatus.OnKeyChange;
import io.dynatus.UndeclaredIndexes;
import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * One build of the simulated service, with its settings. An edit makes a new one.
 *
 * @param number later builds have higher ones
 * @param index of the profiles, whose other indexes it drops
 */
record Release(
        List<String> usersKey,
        String ordersKey,
        String mapper,
        boolean overQuota,
        OnKeyChange allowed,
        int changes,
        boolean respelt,
        int plan,
        boolean leaks,
        int number,
        String index,
        boolean reverts) {
    static final Release FIRST =
            new Release(List.of("id:S"), "id:S", "", false, OnKeyChange.FAIL, 0, false, 1, false, 1, "", false);

    /** The mapper of this name loses the new key. */
    static final String BROKEN = "broken";

    private static final List<List<String>> KEYS =
            List.of(List.of("id:S"), List.of("email:S"), List.of("email:S", "id:S"));

    /** Mostly with a new key or new changes, and sometimes with a mistake. */
    Release edited(Random random) {
        boolean tables = random.nextInt(3) > 0;
        return new Release(
                tables && (random.nextBoolean() || equals(FIRST)) ? KEYS.get(1 + random.nextInt(2)) : usersKey,
                tables && random.nextInt(4) == 0 ? "ref:S" : ordersKey,
                tables ? List.of("", "a", "b", "c", "d", BROKEN).get(random.nextInt(6)) : mapper,
                tables && random.nextInt(8) == 0,
                tables && random.nextInt(5) > 0 ? OnKeyChange.COPY : random.nextBoolean() ? allowed : OnKeyChange.FAIL,
                tables ? changes : Math.min(5, changes + 1 + random.nextInt(5)),
                respelt || (changes > 0 && random.nextInt(4) == 0),
                1 + random.nextInt(3),
                random.nextInt(4) == 0,
                number + 1,
                random.nextBoolean() ? index : List.of("", "first", "second").get(random.nextInt(3)),
                false);
    }

    Release corrected(List<String> key) {
        return new Release(
                key,
                ordersKey,
                mapper.equals(BROKEN) ? "z" : mapper,
                false,
                OnKeyChange.COPY,
                changes,
                respelt,
                plan,
                false,
                number + 1,
                index,
                reverts);
    }

    Release reverting() {
        return new Release(
                usersKey,
                ordersKey,
                mapper,
                overQuota,
                allowed,
                changes,
                respelt,
                plan,
                leaks,
                number + 1,
                index,
                true);
    }

    Map<String, AttributeValue> map(Map<String, AttributeValue> user) {
        Map<String, AttributeValue> mapped = new HashMap<>(user);
        if (mapper.equals(BROKEN)) {
            mapped.remove("email");
        } else if (!mapper.isEmpty()) {
            mapped.merge("tags", AttributeValue.fromS(mapper), (had, more) -> AttributeValue.fromS(had.s() + more.s()));
        }
        return mapped;
    }

    Dynatus.Builder builder(Rig rig, Wire wire) {
        Table users = table("users", usersKey.toArray(String[]::new));
        Dynatus.Builder builder = rig.builder(
                        wire,
                        overQuota ? users.capacity(50_000) : users.onDemand(),
                        table("orders", ordersKey),
                        index.isEmpty()
                                ? table("profiles", "id:S")
                                : table("profiles", "id:S").index(index, index + ":S"))
                .table("profiles", profiles -> profiles.undeclaredIndexes(UndeclaredIndexes.DROP))
                .revert(reverts)
                .onKeyChange(allowed)
                .copySegments(1)
                .maxConcurrency(1)
                .lockLease(Duration.ofSeconds(10))
                .changes(SimulatedChanges.of(this).subList(0, changes).toArray(Class<?>[]::new));
        return mapper.isEmpty() ? builder : builder.itemMapper(ItemMapper.of("users", this::map));
    }
}
