package io.dynatus.internal.dynamodb.scan;

import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.internal.input.item.Items;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ConsumedCapacity;

/**
 * Keeps the capacity that a job uses below a rate. It halves the rate when DynamoDB throttles, and then raises it by a
 * tenth each second.
 */
public final class Throttle {
    /** Unused capacity is kept for this long, so that the gaps between pages cost nothing. */
    public static final Duration MAKING_UP = Duration.ofMillis(500);

    /** Or only for as long as a sleep may overrun, so that calls come one by one and never in a burst. */
    public static final Duration EVENLY = Duration.ofMillis(3);

    private static final double RECOVERY = 1.1;
    private static final Duration BETWEEN_SLOWDOWNS = Duration.ofMillis(500);
    private static final double NO_LIMIT = 1e9;

    private final Deadline deadline;
    private final double limit;
    private final double secondsKept;
    /** Only the first in line waits for capacity, so a new rate applies at once. */
    private final Semaphore line = new Semaphore(1, true);

    private double rate;
    private double balance;
    /** What was used lately, of which each second counts less than the next. */
    private double recentRate;

    private long updated;
    private long slowed;

    /** A rate of 0 is no limit. */
    public Throttle(Deadline deadline, int unitsPerSecond) {
        this(deadline, unitsPerSecond, MAKING_UP);
    }

    public Throttle(Deadline deadline, int unitsPerSecond, Duration kept) {
        this.secondsKept = kept.toNanos() / 1e9;
        this.deadline = deadline;
        this.limit = unitsPerSecond > 0 ? unitsPerSecond : NO_LIMIT;
        this.rate = limit;
        this.updated = deadline.time().nanos();
        this.slowed = updated - BETWEEN_SLOWDOWNS.toNanos();
    }

    boolean isLimited() {
        return limit < NO_LIMIT;
    }

    /** So that one page does not use many seconds' worth at once. */
    synchronized int pageSize(int most) {
        return (int) Math.min(most, rate);
    }

    /** Waits until what was used so far is paid for, and then takes the units of a call that is about to be made. */
    public void take(double units) {
        try {
            line.acquire();
        } catch (InterruptedException e) {
            throw Stopped.interrupted();
        }
        try {
            for (long wait = debt(); wait > 0; wait = debt()) {
                deadline.sleep(Duration.ofNanos(wait), "keeping to the capacity limit");
            }
            charge(units);
        } finally {
            line.release();
        }
    }

    /** Corrects what was taken for a call, by what DynamoDB says it used. */
    public void correct(@Nullable ConsumedCapacity used, double taken) {
        charge(units(used, () -> taken) - taken);
    }

    /** For a call whose cost is known only afterwards. The estimate counts where the endpoint does not tell. */
    public void pay(@Nullable ConsumedCapacity used, DoubleSupplier estimate) {
        charge(units(used, isLimited() ? estimate : () -> 1));
        take(0);
    }

    private static double units(@Nullable ConsumedCapacity used, DoubleSupplier estimate) {
        Double told = used == null ? null : used.capacityUnits();
        return told != null && told > 0 ? told : estimate.getAsDouble();
    }

    /** The calls that are under way are throttled together, and count as one. */
    public synchronized void slowDown() {
        advance();
        if (updated - slowed >= BETWEEN_SLOWDOWNS.toNanos()) {
            slowed = updated;
            rate = Math.max(1, (isLimited() ? rate : Math.min(rate, recentRate)) / 2);
            balance = Math.min(balance, 0);
        }
    }

    private synchronized void charge(double units) {
        advance();
        balance -= units;
        recentRate += units;
    }

    /** In nanoseconds. */
    private synchronized long debt() {
        advance();
        return (long) (-balance * 1e9 / rate) / 1_000 * 1_000;
    }

    private void advance() {
        long now = deadline.time().nanos();
        double seconds = (now - updated) / 1e9;
        updated = now;
        balance = rate >= NO_LIMIT ? NO_LIMIT : Math.min(rate * secondsKept, balance + rate * seconds);
        rate = Math.min(limit, rate * Math.pow(RECOVERY, seconds));
        recentRate *= Math.exp(-seconds);
    }

    public static double writeUnits(Map<String, AttributeValue> item) {
        return Math.max(1, Math.ceil(Items.size(item) / 1024.0));
    }

    public static double readUnits(List<Map<String, AttributeValue>> items) {
        return Math.max(1, Math.ceil(items.stream().mapToLong(Items::size).sum() / 4096.0));
    }
}
