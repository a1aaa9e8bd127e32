package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.IndexText;
import io.dynatus.internal.planning.plan.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.services.dynamodb.model.Projection;

/** What CreateTable takes and Dynatus does not change afterwards. A later difference follows on-unsupported. */
public final class CreationOnlySetting implements Setting {

    private static final String REASON = "Dynatus sets this only when it creates a table. Change the table by hand.";

    @Override
    public void compare(Comparison c) {
        Map<String, Node> live = vectorIndexes(c.table);
        for (Node index : vectorIndexes(c.declared).values()) {
            Node found = live.remove(name(index));
            if (found == null || !shape(found).equals(shape(index))) {
                String key = "vector index " + name(index);
                c.add(Step.unsupported(
                        key, key + ": " + (found == null ? "none" : shape(found)) + " -> " + shape(index), REASON));
            }
        }
        live.keySet().forEach(name -> c.warnings.add("The vector index " + name + " is not declared, and is kept."));
        String mode = NewerMember.SETTINGS_REPLICATION.textIn(c.declared);
        String liveMode = Objects.toString(NewerMember.SETTINGS_REPLICATION.textIn(c.table), "DISABLED");
        if (mode != null && !mode.equals(liveMode)) {
            c.add(Step.unsupported(
                    "settings replication", "settings replication: " + liveMode + " -> " + mode, REASON));
        }
    }

    private static String name(Node index) {
        return index.get("IndexName").text();
    }

    private static String shape(Node index) {
        List<String> schema = index.get("SearchSchema").items().stream()
                .map(each -> each.get("AttributeName").text() + " "
                        + each.get("SearchSchemaElementType").text())
                .sorted()
                .toList();
        Projection projection = Projection.builder()
                .projectionType(index.get("Projection").get("ProjectionType").text())
                .nonKeyAttributes(index.get("Projection").get("NonKeyAttributes").items().stream()
                        .map(Node::text)
                        .toList())
                .build();
        return index.get("VectorAttribute").get("AttributeName").text() + ", "
                + index.get("Dimensions").text() + " dimensions, "
                + index.get("DistanceFunction").text() + ", " + schema + ", "
                + IndexText.projection(index.has("Projection") ? projection : null);
    }

    /** Of a request or a description, by name. */
    public static Map<String, Node> vectorIndexes(SdkPojo table) {
        Map<String, Node> indexes = new LinkedHashMap<>();
        NewerMember.VECTOR_INDEXES.in(table).items().forEach(index -> indexes.put(name(index), index));
        return indexes;
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        Map<String, Node> indexes = vectorIndexes(c.table);
        indexes.putAll(vectorIndexes(c.declared));
        return next.with(table -> NewerMember.VECTOR_INDEXES.set(table, indexes.values()));
    }
}
