package io.dynatus.internal.call;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Growing pauses with jitter, within a deadline. For one thread. */
public final class Backoff {

    private final Deadline deadline;
    private final double most;
    private final double growth;
    private final long start;
    private double next;

    public Backoff(Deadline deadline, Duration first, Duration most, double growth) {
        this.deadline = deadline;
        this.most = (double) most.toNanos();
        this.growth = growth;
        this.start = deadline.time().nanos();
        this.next = Math.min((double) first.toNanos(), this.most);
    }

    public void pause(String doing) {
        deadline.sleep(
                Duration.ofNanos((long) (next * ThreadLocalRandom.current().nextDouble(0.7, 1))), doing);
        next = Math.min(most, next * growth);
    }

    public boolean hasWaited(Duration length) {
        return deadline.time().since(start).compareTo(length) >= 0;
    }
}
