package io.dynatus.internal.plan;

import io.dynatus.internal.definition.TableSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import software.amazon.awssdk.services.dynamodb.model.VectorIndex;
import software.amazon.awssdk.services.dynamodb.model.VectorIndexDescription;

/** What CreateTable takes and Dynatus does not change afterwards. A later difference follows on-unsupported. */
final class CreationOnlySetting implements Setting {

    private static final String REASON = "Dynatus sets this only when it creates a table. Change the table by hand.";

    @Override
    public void compare(Comparison c) {
        Map<String, VectorIndex> live = liveIndexes(c);
        for (VectorIndex index : c.declared.vectorIndexes()) {
            VectorIndex found = live.remove(index.indexName());
            if (found == null || !shape(found).equals(shape(index))) {
                String key = "vector index " + index.indexName();
                c.add(Step.unsupported(
                        key, key + ": " + (found == null ? "none" : shape(found)) + " -> " + shape(index), REASON));
            }
        }
        live.keySet().forEach(name -> c.warnings.add("The vector index " + name + " is not declared, and is kept."));
        String mode = c.declared.globalTableSettingsReplicationModeAsString();
        String liveMode = Objects.toString(c.table.globalTableSettingsReplicationModeAsString(), "DISABLED");
        if (mode != null && !mode.equals(liveMode)) {
            c.add(Step.unsupported(
                    "settings replication", "settings replication: " + liveMode + " -> " + mode, REASON));
        }
    }

    private static String shape(VectorIndex index) {
        List<String> schema = index.searchSchema().stream()
                .map(each -> each.attributeName() + " " + each.searchSchemaElementTypeAsString())
                .sorted()
                .toList();
        String attribute =
                index.vectorAttribute() == null ? "" : index.vectorAttribute().attributeName();
        return attribute + ", " + index.dimensions() + " dimensions, " + index.distanceFunctionAsString() + ", "
                + schema + ", " + Shapes.projection(index.projection());
    }

    private static Map<String, VectorIndex> liveIndexes(Comparison c) {
        Map<String, VectorIndex> indexes = new LinkedHashMap<>();
        for (VectorIndexDescription live : c.table.vectorIndexes()) {
            indexes.put(
                    live.indexName(),
                    VectorIndex.builder()
                            .indexName(live.indexName())
                            .vectorAttribute(live.vectorAttribute())
                            .searchSchema(live.searchSchema())
                            .projection(live.projection())
                            .dimensions(live.dimensions())
                            .distanceFunction(live.distanceFunctionAsString())
                            .build());
        }
        return indexes;
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        Map<String, VectorIndex> indexes = liveIndexes(c);
        c.declared.vectorIndexes().forEach(index -> indexes.put(index.indexName(), index));
        return indexes.isEmpty() ? next : next.with(table -> table.vectorIndexes(indexes.values()));
    }
}
