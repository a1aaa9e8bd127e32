package io.dynatus.internal.tables.sync;

import io.dynatus.OnUnsupported;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Pacing;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.dynamodb.history.SharedLock;
import io.dynatus.internal.tables.apply.Observer;
import io.dynatus.internal.tables.copy.CopyRecord;
import io.dynatus.internal.tables.history.DefinitionLog;
import io.dynatus.internal.tables.history.DefinitionRecord;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/**
 * One target system as a run reaches it: its calls, its history table and its lock.
 *
 * @param needsHistory whether the run cannot go on without the history, because it has changes, seeds or copies
 */
public record Database(
        Target target, Calls calls, History history, SharedLock lock, DefinitionLog definitions, boolean needsHistory) {

    public static Database open(Target target, Deadline deadline, boolean needsHistory) {
        boolean unpaced = target.destination().isEmulator() && onUnsupported(target) == OnUnsupported.WARN;
        return over(
                target,
                new Calls(target.client(), target.destination(), deadline, unpaced ? Pacing.none() : Pacing.forAws()),
                needsHistory);
    }

    private static Database over(Target target, Calls calls, boolean needsHistory) {
        History history = new History(calls, target.tableName(target.get(TargetOptions.HISTORY_TABLE)));
        return new Database(
                target,
                calls,
                history,
                new SharedLock(history, target.get(TargetOptions.LOCK_LEASE)),
                new DefinitionLog(history),
                needsHistory);
    }

    /** The same connection and pacing, under a deadline of its own. */
    public Database within(Duration limit) {
        return over(target, calls.within(limit), false);
    }

    private static OnUnsupported onUnsupported(Target target) {
        return Objects.requireNonNullElse(
                target.orNull(TargetOptions.ON_UNSUPPORTED),
                target.destination().isEmulator() ? OnUnsupported.WARN : OnUnsupported.FAIL);
    }

    public OnUnsupported onUnsupported() {
        return onUnsupported(target);
    }

    public boolean isEmulator() {
        return calls.destination().isEmulator();
    }

    Observer observer() {
        return new Observer(calls, target.orNull(TargetOptions.KMS_KEY_RESOLVER));
    }

    /** All that a start must know of the history. It is empty if this role may not read that, and need not. */
    public Optional<List<Row>> rows() {
        return read(() -> history.rows(History.RECORDS));
    }

    /** The same for one table, so that work on many does not read all rows for each. */
    Optional<List<Row>> rowsOf(String table) {
        return read(() -> Stream.concat(
                        history.records(CopyRecord.key(table).text(Row.SORT)).stream(),
                        definitions.isKept()
                                ? history.records(DefinitionRecord.latestPrefix(table)).stream()
                                : Stream.empty())
                .toList());
    }

    private Optional<List<Row>> read(Supplier<List<Row>> query) {
        Optional<List<Row>> rows = unlessDenied(query);
        definitions.saw(rows);
        return rows;
    }

    private Optional<List<Row>> unlessDenied(Supplier<List<Row>> query) {
        try {
            return Optional.of(query.get());
        } catch (CallFailed e) {
            if (needsHistory || !e.is(CallFailed.Kind.DENIED)) {
                throw e;
            }
            return Optional.empty();
        } catch (History.Foreign e) {
            if (needsHistory) {
                throw e;
            }
            return Optional.of(List.of());
        }
    }

    /** Waits until the table is active, and no copy is filling it. */
    public TableDescription awaitWhole(String table) {
        Backoff polling = calls.deadline().polling(Duration.ofSeconds(10));
        TableAdmin admin = new TableAdmin(calls);
        while (true) {
            TableDescription live = admin.awaitActive(table);
            if (!CopyRecord.isUnderWay(table, rowsOf(table).orElse(List.of()))) {
                return live;
            }
            polling.pause("waiting for the copy of " + table + " to end");
        }
    }
}
