package io.dynatus.support;

import io.dynatus.internal.dynamodb.call.Time;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;

/**
 * A clock that jumps to the next sleeper's time whenever no call is in flight and all threads are idle.
 *
 * <p>A thread that has been woken looks idle until it gets a CPU, and meanwhile a lock's heartbeat alone could run the clock
 * to the timeout. So a jump waits longer in real time, the further the clock has run with no sign of other work.
 */
public final class VirtualTime implements Time {
    private static final long IDLE_TIME_PER_PAUSE = 40_000;

    private volatile long lastWork;
    private final Map<Thread, Long> sleepers = new HashMap<>();
    private final AtomicInteger busy = new AtomicInteger();
    private final Thread test = Thread.currentThread();
    private volatile long now;
    private volatile long limit = Long.MAX_VALUE;

    @Override
    public long nanos() {
        return now;
    }

    public Duration elapsed() {
        return Duration.ofNanos(now);
    }

    /** Keeps the clock from passing this much more than it shows now. */
    public void stopAfter(Duration length) {
        limit = now + length.toNanos();
    }

    public synchronized void skip(Duration length) {
        now += length.toNanos();
        notifyAll();
    }

    /** Notes a call to DynamoDB, which is a sign of work unless it only renews a lock. */
    void called(DynamoDbRequest request) {
        if (!(request instanceof PutItemRequest put && put.item().containsKey("leaseMillis"))) {
            lastWork = now;
        }
    }

    <T> T standingStill(Supplier<T> work) {
        busy.incrementAndGet();
        try {
            return work.get();
        } finally {
            busy.decrementAndGet();
        }
    }

    @Override
    public void sleep(long nanos) throws InterruptedException {
        long wake = now + nanos;
        synchronized (this) {
            sleepers.put(Thread.currentThread(), wake);
        }
        try {
            for (int quiet = 0; awaitTurn(wake); ) {
                quiet = isQuiet() ? quiet + 1 : 0;
                if (quiet == 2) {

                    skip(Duration.ofNanos(Math.max(0, wake - now)));
                } else {
                    LockSupport.parkNanos(
                            quiet == 0
                                    ? 300_000
                                    : 20_000 + Math.min(50_000_000, (now - lastWork) / IDLE_TIME_PER_PAUSE));
                }
            }
        } finally {
            synchronized (this) {
                sleepers.remove(Thread.currentThread());
                notifyAll();
            }
        }
    }

    /** Returns false once the time has come, and true while this sleeper is the one to move the clock. */
    private synchronized boolean awaitTurn(long wake) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        while (now < wake && (wake > limit || Collections.min(sleepers.values()) < wake)) {
            wait(5);
        }
        return now < wake;
    }

    private synchronized boolean isQuiet() {
        if (busy.get() > 0) {
            return false;
        }
        Thread[] threads = new Thread[Thread.activeCount() + 32];
        return Arrays.stream(threads, 0, Thread.enumerate(threads))
                .filter(thread -> (thread.getName().startsWith("dynatus-") || thread.equals(test))
                        && !sleepers.containsKey(thread))
                .allMatch(thread ->
                        thread.getState() == Thread.State.WAITING || thread.getState() == Thread.State.TIMED_WAITING);
    }
}
