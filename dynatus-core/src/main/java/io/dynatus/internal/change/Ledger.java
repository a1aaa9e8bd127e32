package io.dynatus.internal.change;

import io.dynatus.internal.history.History;
import io.dynatus.internal.history.SharedLock;

/** Where one target system records its changes, and the lock on that. */
public record Ledger(String target, History history, SharedLock lock) {}
