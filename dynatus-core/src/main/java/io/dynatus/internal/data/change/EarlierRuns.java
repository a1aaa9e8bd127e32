package io.dynatus.internal.data.change;

import io.dynatus.internal.config.Options;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.tables.copy.CopyRecord;
import io.dynatus.internal.tables.history.DefinitionRecord;
import io.dynatus.internal.tables.sync.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanResponse;
import software.amazon.awssdk.services.dynamodb.model.Select;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/**
 * What is known of changes that ran on the live tables before this history knew of them.
 *
 * @param sign why that seems so, as the rest of a sentence
 */
record EarlierRuns(Baseline.Decision decision, Optional<String> sign, List<String> warnings) {
    static final EarlierRuns NONE = new EarlierRuns(Baseline.Decision.FOLLOW_HISTORY, Optional.empty(), List.of());

    /** Makes calls only while the history has no change of this application. */
    static EarlierRuns lookFor(ChangeStore store, List<Row> rows, ChangeHistory history, ChangeRules rules) {
        if (history.hasChanges() || rules.on(store.target()).isEmpty()) {
            return NONE;
        }
        List<String> warnings = new ArrayList<>();
        Optional<String> sign = rules.baseline().isNone()
                ? Optional.empty()
                : history.ranElsewhere()
                        .map(known ->
                                "it has " + known.id() + " for other tables, which these may have been restored from")
                        .or(() -> store.liveTables().stream()
                                .filter(table -> !table.replicas().isEmpty())
                                .findFirst()
                                .map(table ->
                                        table.tableName() + " has replicas, and each region has a history of its own"))
                        .or(() -> inDefaultHistory(store, rows, rules, warnings));
        return new EarlierRuns(
                rules.baseline().decide(history.hasChanges(), sign.isPresent(), () -> tablesAreNew(store, rows)),
                sign,
                warnings);
    }

    private static Optional<String> inDefaultHistory(
            ChangeStore store, List<Row> rows, ChangeRules rules, List<String> warnings) {
        Database database = store.database();
        History usual = new History(
                database.calls(), database.target().tableName(Options.DEFAULTS.get(TargetOptions.HISTORY_TABLE)));
        try {
            return usual.table().equals(database.history().table())
                            || !new ChangeHistory(usual.rows(History.RECORDS), store.deployment(rows), rules.changes())
                                    .knowsThisBuild()
                    ? Optional.empty()
                    : Optional.of(usual.table() + " has changes of this application");
        } catch (History.Foreign notAHistory) {
            return Optional.empty();
        } catch (CallFailed e) {
            if (!e.is(CallFailed.Kind.DENIED)) {
                throw e;
            }
            warnings.add(
                    "This role may not read " + usual.table()
                            + ", so changes that are recorded only there run again. dynatus.baseline names those that have run.");
            return Optional.empty();
        }
    }

    /** An application that declares no table may work on any. */
    private static boolean tablesAreNew(ChangeStore store, List<Row> rows) {
        return !store.tables().isEmpty()
                && store.liveTables().stream()
                        .allMatch(table -> wasCreatedHere(table, store.database(), rows)
                                || isEmpty(table, store.database().calls()));
    }

    private static boolean wasCreatedHere(TableDescription table, Database database, List<Row> rows) {
        List<DefinitionRecord> latest = DefinitionRecord.latest(table.tableName(), rows);
        List<String> ids = CopyRecord.lineage(table.tableName(), table, rows);
        return !latest.isEmpty()
                && Stream.concat(latest.stream(), database.definitions().earlier(table.tableName()).stream())
                        .anyMatch(known -> ids.stream().anyMatch(known::hasCreated));
    }

    private static boolean isEmpty(TableDescription table, Calls calls) {
        if (table.tableStatus() == TableStatus.CREATING && table.restoreSummary() == null) {
            return true;
        }
        ScanResponse page = calls.send(
                ScanRequest.builder()
                        .tableName(table.tableName())
                        .limit(1)
                        .select(Select.COUNT)
                        .consistentRead(true)
                        .build(),
                ScanResponse.class);
        return page.count() == 0 && page.lastEvaluatedKey().isEmpty();
    }
}
