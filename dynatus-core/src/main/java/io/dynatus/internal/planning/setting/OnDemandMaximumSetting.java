package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Step;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.OnDemandThroughput;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** The most that an on-demand table or index may use. Each side is managed alone, and -1 lifts its limit. */
public final class OnDemandMaximumSetting implements Setting {

    private static final long NONE = -1;

    @Override
    public void compare(Comparison c) {
        OnDemandThroughput table = c.declared.onDemandThroughput();
        compare(
                c,
                "on-demand maximum",
                table,
                c.table.onDemandThroughput(),
                update -> update.onDemandThroughput(table));
        c.forEachUnchangedIndex((index, live) -> compare(
                c,
                "on-demand maximum of index " + index.indexName(),
                index.onDemandThroughput(),
                live.onDemandThroughput(),
                Comparison.onIndex(
                        index.indexName(), action -> action.onDemandThroughput(index.onDemandThroughput()))));
    }

    private static void compare(
            Comparison c,
            String what,
            @Nullable OnDemandThroughput wanted,
            @Nullable OnDemandThroughput described,
            Consumer<UpdateTableRequest.Builder> update) {
        OnDemandThroughput live = c.live.billing() == BillingMode.PAY_PER_REQUEST ? limits(described) : null;
        OnDemandThroughput next = limits(merged(wanted, live));
        if (Objects.equals(next, live)) {
            return;
        }
        if (c.billing() == BillingMode.PAY_PER_REQUEST) {
            c.add(c.change(what, text(live), text(next), update).after(BillingSetting.KEY));
        } else if (wanted != null && limits(wanted) != null) {
            c.add(
                    Step.blocked(
                            what,
                            "set " + what,
                            "The live table is provisioned. Declare BillingMode PAY_PER_REQUEST, or remove OnDemandThroughput."));
        }
    }

    private static @Nullable OnDemandThroughput merged(
            @Nullable OnDemandThroughput wanted, @Nullable OnDemandThroughput live) {
        if (wanted == null || live == null) {
            return wanted == null ? live : wanted;
        }
        return OnDemandThroughput.builder()
                .maxReadRequestUnits(
                        wanted.maxReadRequestUnits() != null
                                ? wanted.maxReadRequestUnits()
                                : live.maxReadRequestUnits())
                .maxWriteRequestUnits(
                        wanted.maxWriteRequestUnits() != null
                                ? wanted.maxWriteRequestUnits()
                                : live.maxWriteRequestUnits())
                .build();
    }

    /** Only the sides that have a limit; null if neither has. */
    public static @Nullable OnDemandThroughput limits(@Nullable OnDemandThroughput given) {
        Long read = given == null ? null : limit(given.maxReadRequestUnits());
        Long write = given == null ? null : limit(given.maxWriteRequestUnits());
        return read == null && write == null
                ? null
                : OnDemandThroughput.builder()
                        .maxReadRequestUnits(read)
                        .maxWriteRequestUnits(write)
                        .build();
    }

    private static @Nullable Long limit(@Nullable Long units) {
        return units == null || units == NONE ? null : units;
    }

    private static String text(@Nullable OnDemandThroughput limits) {
        return limits == null
                ? "none"
                : Objects.toString(limits.maxReadRequestUnits(), "any") + " read/"
                        + Objects.toString(limits.maxWriteRequestUnits(), "any") + " write";
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        if (c.billing() != BillingMode.PAY_PER_REQUEST) {
            return next;
        }
        TableSpec withTable = next.with(table -> table.onDemandThroughput(
                limits(merged(c.declared.onDemandThroughput(), c.table.onDemandThroughput()))));
        return IndexSetting.each(
                withTable,
                index -> c.live.index(index.indexName())
                        .map(live -> index.copy(copy -> copy.onDemandThroughput(
                                limits(merged(index.onDemandThroughput(), live.onDemandThroughput())))))
                        .orElse(index));
    }
}
