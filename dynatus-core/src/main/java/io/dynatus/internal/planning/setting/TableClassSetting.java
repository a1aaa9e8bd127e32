package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Step;
import java.util.Objects;
import software.amazon.awssdk.services.dynamodb.model.TableClassSummary;

/** The table class, which is STANDARD where none is described. */
public final class TableClassSetting implements Setting {

    @Override
    public void compare(Comparison c) {
        String wanted = c.declared.tableClassAsString();
        if (wanted != null && !wanted.equals(live(c))) {
            c.add(c.change("table class", live(c), wanted, update -> update.tableClass(wanted))
                    .with(Step.Trait.QUOTA_LIMITED));
        }
    }

    private static String live(Comparison c) {
        TableClassSummary summary = c.table.tableClassSummary();
        return Objects.toString(summary == null ? null : summary.tableClassAsString(), "STANDARD");
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        return c.declared.tableClass() != null ? next : next.with(table -> table.tableClass(live(c)));
    }
}
