package io.dynatus.internal.tester;

import io.dynatus.internal.files.Problems;
import io.dynatus.internal.fixture.Entities;
import io.dynatus.internal.fixture.Fixture;
import io.dynatus.internal.item.Fit;
import io.dynatus.internal.item.Items;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The items of some fixtures, by table and primary key, each checked against its table. */
final class Contents {
    private final Map<String, TestTable> tables;
    private final Problems problems = new Problems();
    private final Map<String, Map<Map<String, AttributeValue>, Fixture.Item>> items = new LinkedHashMap<>();

    /** The tables are given by declared name. */
    Contents(Map<String, TestTable> tables) {
        this.tables = tables;
    }

    void add(List<Fixture> fixtures, String fallback) {
        fixtures.forEach(fixture -> problems.attempt(() -> add(fixture, tableOf(fixture, fallback))));
    }

    private String tableOf(Fixture fixture, String fallback) {
        String named = fixture.table() != null ? fixture.table() : fallback;
        if (named.isEmpty()) {
            List<String> entities = tables.entrySet().stream()
                    .filter(each -> each.getValue().entity() != null)
                    .map(Map.Entry::getKey)
                    .toList();
            Collection<String> candidates = tables.containsKey(fixture.stem())
                    ? List.of(fixture.stem())
                    : entities.isEmpty() ? tables.keySet() : entities;
            if (candidates.size() != 1) {
                throw fixture.place()
                        .error(
                                "The fixture names no table. Set table in the annotation or in the file, or name the file after one of "
                                        + tables.keySet() + ".");
            }
            return candidates.iterator().next();
        }
        if (!tables.containsKey(named)) {
            throw fixture.place()
                    .error("No table " + named + " is declared. Use one of " + tables.keySet()
                            + ", without prefix or suffix.");
        }
        return named;
    }

    private void add(Fixture fixture, String name) {
        TestTable table = Objects.requireNonNull(tables.get(name));
        Class<?> entity = fixture.plain() ? table.entity() : null;
        Fit fit = new Fit(table.spec().table());
        Map<Map<String, AttributeValue>, Fixture.Item> byKey =
                items.computeIfAbsent(name, none -> new LinkedHashMap<>());
        for (Fixture.Item given : fixture.items()) {
            problems.attempt(() -> {
                Fixture.Item item = entity == null
                        ? given
                        : new Fixture.Item(given.place(), given.number(), Entities.stored(entity, given));
                fit.flaw(item.attributes()).ifPresent(flaw -> {
                    boolean mixed = fixture.plain() && flaw.contains("(M, not");
                    throw item.error(flaw
                            + (mixed
                                    ? ". Give a type tag to every value, or to none."
                                    : ". Make it fit the table " + name + "."));
                });
                Fixture.Item first = byKey.putIfAbsent(Items.key(item.attributes(), fit.key()), item);
                if (first != null) {
                    throw item.error(
                            "repeats the key of item " + first.number() + " (" + first.place() + "). Keep one.");
                }
            });
        }
    }

    /** The tables that the fixtures concern. It throws if any item is at fault. */
    Set<String> tables() {
        problems.throwIfAny();
        return items.keySet();
    }

    Map<Map<String, AttributeValue>, Map<String, AttributeValue>> of(String table) {
        Map<Map<String, AttributeValue>, Map<String, AttributeValue>> byKey = new LinkedHashMap<>();
        items.getOrDefault(table, Map.of()).forEach((key, item) -> byKey.put(key, item.attributes()));
        return byKey;
    }
}
