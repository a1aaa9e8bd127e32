package io.dynatus.internal.planning.plan;

import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.LocalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Fills in from the live table what a mapped class cannot state of its indexes. */
final class UnstatedIndexes {
    private UnstatedIndexes() {}

    static TableSpec filledIn(TableSpec spec, TableDescription table, AllowedChanges allowed) {
        Set<String> unstated = spec.notes().derivation().indexes();
        if (unstated.isEmpty()) {
            return spec;
        }
        Map<String, Keys.Index> live = Keys.indexes(table);
        Map<String, Keys.Index> indexes = Keys.indexes(spec.table());
        indexes.replaceAll((name, index) -> {
            Keys.Index found = live.get(name);
            if (found == null || !unstated.contains(name)) {
                return index;
            }
            boolean sameKey = Keys.ordered(found.keySchema()).equals(index.keySchema());
            return new Keys.Index(name, sameKey ? found.local() : index.local(), index.keySchema(), found.projection());
        });
        // A file that lists local indexes lists them all, but a class names only those that it uses.
        if (indexes.values().stream().anyMatch(Keys.Index::local)) {
            live.values().stream()
                    .filter(index -> index.local() && !allowed.mayDrop(index.name()))
                    .forEach(index -> indexes.putIfAbsent(index.name(), index));
        }
        List<GlobalSecondaryIndex> global = new ArrayList<>();
        List<LocalSecondaryIndex> local = new ArrayList<>();
        for (Keys.Index index : indexes.values()) {
            if (index.local()) {
                local.add(LocalSecondaryIndex.builder()
                        .indexName(index.name())
                        .keySchema(index.keySchema())
                        .projection(index.projection())
                        .build());
            } else {
                global.add(spec.index(index.name())
                        .map(GlobalSecondaryIndex::toBuilder)
                        .orElseGet(GlobalSecondaryIndex::builder)
                        .indexName(index.name())
                        .keySchema(index.keySchema())
                        .projection(index.projection())
                        .build());
            }
        }

        CreateTableRequest filled = Keys.pruned(spec.table()
                .copy(next -> next.attributeDefinitions(
                                Keys.merged(spec.table().attributeDefinitions(), table.attributeDefinitions()))
                        .globalSecondaryIndexes(global.isEmpty() ? null : global)
                        .localSecondaryIndexes(local.isEmpty() ? null : local)));
        return new TableSpec(filled, spec.timeToLive(), spec.recovery(), spec.kinesis(), spec.insights(), spec.notes());
    }
}
