package io.dynatus.internal.dynamodb.call;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** The time left to a run. All waiting goes through it, so that none is unbounded. */
public final class Deadline {

    private final Time time;
    private final Duration limit;
    private final String remedy;
    private final AtomicLong start;

    public Deadline(Time time, Duration limit) {
        this(time, limit, "Raise dynatus.timeout and start again.");
    }

    public Deadline(Time time, Duration limit, String remedy) {
        this.remedy = remedy;
        this.time = time;
        this.limit = limit;
        this.start = new AtomicLong(time.nanos());
    }

    public Time time() {
        return time;
    }

    /** The time left, which is positive. */
    public Duration check(String doing) {
        if (Thread.currentThread().isInterrupted()) {
            throw Stopped.interrupted();
        }
        Duration left = limit.minus(time.since(start.get()));
        if (left.isNegative() || left.isZero()) {
            throw new Stopped("The timeout of " + Durations.text(limit) + " passed while " + doing + ". " + remedy);
        }
        return left;
    }

    /** The time that this wait takes does not count. */
    public void excluding(Runnable wait) {
        long before = time.nanos();
        try {
            wait.run();
        } finally {
            start.addAndGet(time.nanos() - before);
        }
    }

    public void sleep(Duration length, String doing) {
        try {
            time.sleep(Durations.min(length, check(doing)).toNanos());
        } catch (InterruptedException e) {
            throw Stopped.interrupted();
        }
        check(doing);
    }

    /** For retries: a pause is as long as all before it. */
    public Backoff backoff(Duration most) {
        return new Backoff(this, Duration.ofMillis(25), most, 1);
    }

    /** For watching a state: a pause is a tenth of the wait so far, so a change is seen soon after it happens. */
    public Backoff polling(Duration most) {
        return new Backoff(this, Duration.ofMillis(170), most, 0.1);
    }
}
