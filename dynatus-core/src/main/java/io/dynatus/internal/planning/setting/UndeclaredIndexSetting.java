package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Step;
import java.util.ArrayList;
import java.util.List;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;

/** Global indexes that are live but not in the definition. */
public final class UndeclaredIndexSetting implements Setting {

    @Override
    public void compare(Comparison c) {
        for (GlobalSecondaryIndexDescription index : c.undeclaredIndexes()) {
            if (c.allowed.mayDrop(index.indexName())) {
                c.add(IndexSetting.delete(c, index.indexName(), "not declared"));
            } else if (!blocksRetyping(c, index)) {
                c.warnings.add("The index " + index.indexName() + " is not declared, and is kept. "
                        + c.allowed.toDrop(index.indexName()) + " deletes it.");
            }
        }
    }

    private static boolean blocksRetyping(Comparison c, GlobalSecondaryIndexDescription index) {
        List<String> retyped = c.retyped(index.keySchema());
        if (!retyped.isEmpty()) {
            c.add(inTheWay(c, index.indexName(), "uses " + String.join(" and ", retyped) + " with the old type"));
        }
        return !retyped.isEmpty();
    }

    public static Step inTheWay(Comparison c, String index, String why) {
        return Step.blocked(
                "keep index " + index,
                "the undeclared index " + index + " " + why,
                "Declare it as it should be, or set " + c.allowed.toDrop(index) + ".");
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        if (c.keptIndexes().isEmpty()) {
            return next;
        }
        List<GlobalSecondaryIndex> indexes = new ArrayList<>(next.table().globalSecondaryIndexes());
        for (GlobalSecondaryIndexDescription index : c.keptIndexes()) {
            blocksRetyping(c, index);
            indexes.add(GlobalSecondaryIndex.builder()
                    .indexName(index.indexName())
                    .keySchema(Keys.ordered(index.keySchema()))
                    .projection(index.projection())
                    .build());
        }
        return next.with(table -> table.globalSecondaryIndexes(indexes));
    }
}
