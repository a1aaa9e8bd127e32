package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Step;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkPojo;
import software.amazon.awssdk.services.dynamodb.model.IndexStatus;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughput;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** A minimum: DynamoDB raises warm throughput unasked and never lowers it. It is not carried over, as asking is billed. */
public final class WarmThroughputSetting implements Setting {
    private static final NewerMember WARM = NewerMember.WARM_THROUGHPUT;
    private static final String READ = "ReadUnitsPerSecond";
    private static final String WRITE = "WriteUnitsPerSecond";

    private record Units(long read, long write) {
        static Units of(Node warm) {
            return new Units(side(warm.get(READ)), side(warm.get(WRITE)));
        }

        private static long side(Node units) {
            return units.isNull() ? 0 : Long.parseLong(units.text());
        }

        @Override
        public String toString() {
            return read + " read/" + write + " write";
        }
    }

    @Override
    public void compare(Comparison c) {
        compare(
                c,
                "warm throughput",
                WARM.in(c.declared),
                WARM.in(c.table),
                raised -> update -> WARM.set(update, raised));
        c.forEachUnchangedIndex((index, live) -> {
            if (live.indexStatus() != IndexStatus.CREATING) {
                compare(
                        c,
                        "warm throughput of index " + index.indexName(),
                        WARM.in(index),
                        WARM.in(live),
                        raised -> Comparison.onIndex(index.indexName(), action -> WARM.set(action, raised)));
            }
        });
    }

    private static void compare(
            Comparison c,
            String what,
            Node wanted,
            Node described,
            Function<Map<String, Long>, Consumer<UpdateTableRequest.Builder>> update) {
        if (wanted.isNull() || c.table.tableStatus() == TableStatus.CREATING) {
            return;
        }
        if (described.isNull()) {
            c.add(Step.unsupported(what, "set " + what, "The endpoint does not report it."));
            return;
        }
        Units live = Units.of(described);
        Units least = Units.of(wanted);
        Units raised = new Units(Math.max(live.read, least.read), Math.max(live.write, least.write));
        if (!raised.equals(live)) {
            c.add(c.change(what, live, raised, update.apply(Map.of(READ, raised.read, WRITE, raised.write)))
                    .after(BillingSetting.KEY));
        }
    }

    /** AWS refuses less than a new table or index has anyway, so a side that asks for less is left out. */
    public static @Nullable Map<String, Long> atCreation(SdkPojo declared, @Nullable ProvisionedThroughput capacity) {
        Units wanted = Units.of(WARM.in(declared));
        Units given = capacity == null
                ? new Units(12_000, 4_000)
                : new Units(capacity.readCapacityUnits(), capacity.writeCapacityUnits());
        Map<String, Long> sides = new HashMap<>();
        if (wanted.read >= given.read) {
            sides.put(READ, wanted.read);
        }
        if (wanted.write >= given.write) {
            sides.put(WRITE, wanted.write);
        }
        return sides.isEmpty() ? null : sides;
    }
}
