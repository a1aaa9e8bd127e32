package io.dynatus.internal.dynamodb.history;

import io.dynatus.internal.dynamodb.call.Stopped;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The lock as one run uses it: the first table that needs it takes it, and the last releases it. */
public final class SharedLock {

    private final History history;
    private final Duration length;
    private final ReentrantLock guard = new ReentrantLock();
    private @Nullable Lease lease;
    private int users;

    public SharedLock(History history, Duration length) {
        this.history = history;
        this.length = length;
    }

    /** Waits for the lock. Whatever was read before may have changed meanwhile. */
    public Lease acquire() {
        return acquire(UUID.randomUUID().toString());
    }

    private Lease acquire(String owner) {
        try {
            guard.lockInterruptibly();
        } catch (InterruptedException e) {
            throw Stopped.interrupted();
        }
        try {
            if (lease == null) {
                lease = Lease.take(history, length, owner);
            }
            users++;
            return lease;
        } finally {
            guard.unlock();
        }
    }

    public void release() {
        guard.lock();
        try {
            if (--users == 0 && lease != null) {
                lease.release();
                lease = null;
            }
        } finally {
            guard.unlock();
        }
    }

    public void holding(Consumer<Lease> work) {
        Lease held = acquire();
        try {
            work.accept(held);
        } finally {
            release();
        }
    }

    /** Takes the locks in their order, under one owner, since two of them may be one row. */
    public static void holdingAll(List<SharedLock> locks, Consumer<Map<SharedLock, Lease>> work) {
        String owner = UUID.randomUUID().toString();
        Map<SharedLock, Lease> held = new LinkedHashMap<>();
        try {
            locks.forEach(lock -> held.computeIfAbsent(lock, each -> each.acquire(owner)));
            work.accept(held);
        } finally {
            held.keySet().forEach(SharedLock::release);
        }
    }
}
