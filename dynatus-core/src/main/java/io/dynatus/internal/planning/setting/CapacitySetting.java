package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Step;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughput;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughputDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** Provisioned capacity of the table and of its indexes. */
public final class CapacitySetting implements Setting {

    @Override
    public void compare(Comparison c) {
        if (c.live.billing() != BillingMode.PROVISIONED
                || c.billing() != BillingMode.PROVISIONED
                || c.ignoresCapacity()) {
            return;
        }
        ProvisionedThroughput table = c.declared.provisionedThroughput();
        compare(c, "capacity", table, c.table.provisionedThroughput(), update -> update.provisionedThroughput(table));
        c.forEachUnchangedIndex((index, live) -> compare(
                c,
                "capacity of index " + index.indexName(),
                index.provisionedThroughput(),
                live.provisionedThroughput(),
                Comparison.onIndex(
                        index.indexName(), action -> action.provisionedThroughput(index.provisionedThroughput()))));
    }

    private static void compare(
            Comparison c,
            String what,
            @Nullable ProvisionedThroughput wanted,
            @Nullable ProvisionedThroughputDescription described,
            Consumer<UpdateTableRequest.Builder> update) {
        ProvisionedThroughput live = of(described);
        if (wanted == null || wanted.equals(live)) {
            return;
        }
        if (live == null) {
            c.add(Step.unsupported(
                    what, "set " + what + " to " + text(wanted), "The endpoint does not report its capacity."));
            return;
        }
        Step step = c.change(what, text(live), text(wanted), update);
        boolean decrease = wanted.readCapacityUnits() < live.readCapacityUnits()
                || wanted.writeCapacityUnits() < live.writeCapacityUnits();
        c.add(decrease ? step.with(Step.Trait.QUOTA_LIMITED) : step);
    }

    /** Null for the 0/0 that stands for no capacity. */
    private static @Nullable ProvisionedThroughput of(@Nullable ProvisionedThroughputDescription described) {
        if (described == null || Objects.requireNonNullElse(described.readCapacityUnits(), 0L) == 0) {
            return null;
        }
        return ProvisionedThroughput.builder()
                .readCapacityUnits(described.readCapacityUnits())
                .writeCapacityUnits(described.writeCapacityUnits())
                .build();
    }

    public static String text(ProvisionedThroughput capacity) {
        return capacity.readCapacityUnits() + " read/" + capacity.writeCapacityUnits() + " write";
    }

    public static String lacking(List<String> owners) {
        return "A provisioned table needs capacity, and Dynatus has no default for it. Declare ProvisionedThroughput for "
                + String.join(" and ", owners) + ", or use BillingMode PAY_PER_REQUEST.";
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        if (c.billing() != BillingMode.PROVISIONED || c.live.billing() != BillingMode.PROVISIONED) {
            return next;
        }
        TableSpec withTable = next.with(table -> table.provisionedThroughput(
                choose(c, c.declared.provisionedThroughput(), c.table.provisionedThroughput())));
        return IndexSetting.each(
                withTable,
                index -> c.live.index(index.indexName())
                        .map(live -> index.copy(copy -> copy.provisionedThroughput(
                                choose(c, index.provisionedThroughput(), live.provisionedThroughput()))))
                        .orElse(index));
    }

    private static @Nullable ProvisionedThroughput choose(
            Comparison c, @Nullable ProvisionedThroughput declared, @Nullable ProvisionedThroughputDescription live) {
        return of(live) != null && (declared == null || c.ignoresCapacity()) ? of(live) : declared;
    }
}
