package io.dynatus.internal.dynamodb.call;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Growing pauses with jitter, within a deadline. For one thread. */
public final class Backoff {
    private final Deadline deadline;
    private final Duration least;
    private final Duration most;
    private final double share;
    private final long start;
    private double paused;

    /** Each pause is a share of all earlier ones together, within the bounds. */
    public Backoff(Deadline deadline, Duration least, Duration most, double share) {
        this.deadline = deadline;
        this.least = least;
        this.most = most;
        this.share = share;
        this.start = deadline.time().nanos();
    }

    public void pause(String doing) {
        double length = Math.min((double) most.toNanos(), Math.max((double) least.toNanos(), paused * share));
        paused += length;
        deadline.sleep(
                Duration.ofNanos((long) (length * ThreadLocalRandom.current().nextDouble(0.7, 1))), doing);
    }

    public boolean hasWaited(Duration length) {
        return deadline.time().since(start).compareTo(length) >= 0;
    }
}
