package io.dynatus.internal.change;

import io.dynatus.internal.history.History;
import io.dynatus.internal.history.Row;
import io.dynatus.internal.history.SharedLock;
import java.util.List;
import java.util.function.Consumer;

/** Where one target system records its changes, and the lock on that.
 *
 * @param requireWhole throws if the history's records show a table that a copy has left incomplete
 */
public record Ledger(String target, History history, SharedLock lock, Consumer<List<Row>> requireWhole) {}
