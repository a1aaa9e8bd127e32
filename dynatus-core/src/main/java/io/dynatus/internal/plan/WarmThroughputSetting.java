package io.dynatus.internal.plan;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexWarmThroughputDescription;
import software.amazon.awssdk.services.dynamodb.model.IndexStatus;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.dynamodb.model.TableWarmThroughputDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.WarmThroughput;

/** A minimum: DynamoDB raises warm throughput unasked and never lowers it. It is not carried over, as asking is billed. */
final class WarmThroughputSetting implements Setting {

    @Override
    public void compare(Comparison c) {
        TableWarmThroughputDescription table = c.table.warmThroughput();
        compare(
                c,
                "warm throughput",
                c.declared.warmThroughput(),
                table == null ? null : units(table.readUnitsPerSecond(), table.writeUnitsPerSecond()),
                raised -> update -> update.warmThroughput(raised));
        c.eachStandingIndex((index, live) -> {
            GlobalSecondaryIndexWarmThroughputDescription warm = live.warmThroughput();
            if (live.indexStatus() != IndexStatus.CREATING) {
                compare(
                        c,
                        "warm throughput of index " + index.indexName(),
                        index.warmThroughput(),
                        warm == null ? null : units(warm.readUnitsPerSecond(), warm.writeUnitsPerSecond()),
                        raised -> Comparison.onIndex(index.indexName(), action -> action.warmThroughput(raised)));
            }
        });
    }

    private static void compare(
            Comparison c,
            String what,
            @Nullable WarmThroughput wanted,
            @Nullable WarmThroughput live,
            Function<WarmThroughput, Consumer<UpdateTableRequest.Builder>> update) {
        if (wanted == null || c.table.tableStatus() == TableStatus.CREATING) {
            return;
        }
        if (live == null) {
            c.add(Step.unsupported(what, "set " + what, "The endpoint does not report it."));
            return;
        }
        WarmThroughput least = units(wanted.readUnitsPerSecond(), wanted.writeUnitsPerSecond());
        WarmThroughput raised = units(
                Math.max(live.readUnitsPerSecond(), least.readUnitsPerSecond()),
                Math.max(live.writeUnitsPerSecond(), least.writeUnitsPerSecond()));
        if (!raised.equals(live)) {
            c.add(c.change(what, text(live), text(raised), update.apply(raised)).after(BillingSetting.KEY));
        }
    }

    private static WarmThroughput units(@Nullable Long read, @Nullable Long write) {
        return WarmThroughput.builder()
                .readUnitsPerSecond(Objects.requireNonNullElse(read, 0L))
                .writeUnitsPerSecond(Objects.requireNonNullElse(write, 0L))
                .build();
    }

    private static String text(WarmThroughput warm) {
        return warm.readUnitsPerSecond() + " read/" + warm.writeUnitsPerSecond() + " write";
    }
}
