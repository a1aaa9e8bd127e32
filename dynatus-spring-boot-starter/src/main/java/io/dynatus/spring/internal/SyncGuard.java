package io.dynatus.spring.internal;

/** Lets the test slice prepare for the first sync, or put it off. */
@FunctionalInterface
public interface SyncGuard {
    void around(Runnable sync);
}
