package io.dynatus.internal.tables.history;

import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.history.Condition;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and writes the records of tables' definitions. It takes no lock: each write is conditional, or can be repeated. */
public final class DefinitionLog {
    private static final Logger LOG = LoggerFactory.getLogger(DefinitionLog.class);

    private final History history;
    private final ReentrantLock creation = new ReentrantLock();
    private volatile boolean exists;
    private volatile boolean refused;

    public DefinitionLog(History history) {
        this.history = history;
    }

    /** Takes in what a reading of the records gave, which is nothing for a role that may not read them. */
    public void saw(Optional<List<Row>> records) {
        exists |= records.filter(rows -> !rows.isEmpty()).isPresent();
        refused |= records.isEmpty();
    }

    /** On an emulator, the table is never made for these records alone. */
    public boolean isKept() {
        return !refused && (exists || !history.calls().destination().isEmulator());
    }

    public List<DefinitionRecord> earlier(String table) {
        return history.rows(DefinitionRecord.EARLIER, table + "#").stream()
                .map(DefinitionRecord::new)
                .toList();
    }

    /** The earlier ones, and the latest among these records. One that was about to be replaced is in both. */
    public List<DefinitionRecord> all(List<Row> records) {
        Map<String, DefinitionRecord> byRevision = new HashMap<>();
        Stream.concat(
                        history.rows(DefinitionRecord.EARLIER).stream().map(DefinitionRecord::new),
                        DefinitionRecord.latest(records).stream())
                .forEach(known -> byRevision.put(known.row().text(DefinitionRecord.REVISION), known));
        return byRevision.values().stream()
                .sorted(Comparator.comparing(DefinitionRecord::table)
                        .thenComparing(DefinitionRecord::sequence)
                        .thenComparing(known -> known.row().text("time")))
                .toList();
    }

    /** Makes the history table if it is missing. */
    public void prepare() {
        creation.lock();
        try {
            if (!exists && !refused) {
                unlessRefused(() -> {
                    history.create();
                    exists = true;
                    return true;
                });
            }
        } finally {
            creation.unlock();
        }
    }

    /** Returns the history with the entry. It is empty if another instance has written the application's record meanwhile. */
    public Optional<TableHistory> write(DefinitionEntry entry, TableHistory before) {
        DefinitionRecord next = entry.record().revised();
        DefinitionRecord replaced = entry.replaces();
        if (!entry.isLatest()) {
            addEarlier(next);
            return Optional.of(before);
        }
        if (replaced != null && entry.keepsReplaced()) {
            addEarlier(replaced);
        }
        return put(next.row(), replaced == null ? "" : replaced.row().text(DefinitionRecord.REVISION))
                ? Optional.of(before.with(next))
                : Optional.empty();
    }

    private void addEarlier(DefinitionRecord known) {
        put(known.earlier(), known.row().text(DefinitionRecord.REVISION));
    }

    private boolean put(Row row, String revision) {
        prepare();
        return refused
                || unlessRefused(() -> history.put(row, Condition.isAbsentOr(DefinitionRecord.REVISION, revision)));
    }

    /** A role with no right to the history table goes on without these records. */
    private boolean unlessRefused(BooleanSupplier write) {
        try {
            return write.getAsBoolean();
        } catch (CallFailed | History.Foreign e) {
            if (e instanceof CallFailed failed && !failed.is(CallFailed.Kind.DENIED)) {
                throw e;
            }
            if (!refused) {
                LOG.info(
                        "The tables' definitions cannot be recorded in the history table, so an older release that starts later may undo this one's changes. {}",
                        e.getMessage());
            }
            refused = true;
            return true;
        }
    }
}
