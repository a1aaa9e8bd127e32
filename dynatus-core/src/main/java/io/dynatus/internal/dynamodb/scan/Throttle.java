package io.dynatus.internal.dynamodb.scan;

import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.input.item.Items;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ConsumedCapacity;

/** Keeps the capacity that a job uses below a rate. Cost is known only after a call, so it is paid for by waiting then. */
public final class Throttle {

    private final Deadline deadline;
    private final int unitsPerSecond;
    private long paidUntil;

    /** A rate of 0 is no limit. */
    public Throttle(Deadline deadline, int unitsPerSecond) {
        this.deadline = deadline;
        this.unitsPerSecond = unitsPerSecond;
        this.paidUntil = deadline.time().nanos();
    }

    boolean isLimited() {
        return unitsPerSecond > 0;
    }

    /** So that one page does not use many seconds' worth at once. */
    int pageSize(int most) {
        return isLimited() ? Math.min(most, unitsPerSecond) : most;
    }

    /** Pays what DynamoDB says a call used, or the estimate where the endpoint does not say. */
    public void pay(@Nullable ConsumedCapacity used, DoubleSupplier estimate) {
        if (isLimited()) {
            Double told = used == null ? null : used.capacityUnits();
            long wait = reserve(told != null && told > 0 ? told : estimate.getAsDouble());
            deadline.sleep(Duration.ofNanos(wait), "keeping to the capacity limit");
        }
    }

    private synchronized long reserve(double units) {
        long now = deadline.time().nanos();
        paidUntil = (paidUntil - now > 0 ? paidUntil : now) + (long) (units * 1e9 / unitsPerSecond);
        return paidUntil - now;
    }

    public static double writeUnits(Map<String, AttributeValue> item) {
        return Math.max(1, Math.ceil(Items.size(item) / 1024.0));
    }

    public static double readUnits(List<Map<String, AttributeValue>> items) {
        return Math.max(1, Math.ceil(items.stream().mapToLong(Items::size).sum() / 4096.0));
    }
}
