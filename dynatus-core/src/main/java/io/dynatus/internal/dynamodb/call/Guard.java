package io.dynatus.internal.dynamodb.call;

import java.util.concurrent.CompletableFuture;

/** Ties calls to a lock, so that an instance which has lost it sends nothing more. */
public interface Guard {
    /** Returns once a good part of the lease is left, which may take a call. It throws if the lock is lost. */
    void check();

    /** Whether {@link #check()} would return at once. */
    boolean isFresh();

    /** As {@link #check()}, but it always asks DynamoDB. */
    void renew();

    /** Cancels the call if the lease runs out, or the lock is released, before it has ended. */
    void watch(CompletableFuture<?> write);
}
