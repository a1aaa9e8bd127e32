package io.dynatus.internal.data.change;

import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.dynamodb.history.SharedLock;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Where one target system records its changes, and the lock on that.
 *
 * @param requireWhole throws if the history's records show a table that a copy has left incomplete
 * @param deployment the target's as of now, given those records
 * @param liveTables those whose items stay
 * @param defaultHistory the name that the history table has unless it is set
 */
public record Ledger(
        String target,
        History history,
        SharedLock lock,
        Consumer<List<Row>> requireWhole,
        Function<List<Row>, Deployment> deployment,
        Supplier<List<TableDescription>> liveTables,
        String defaultHistory) {}
