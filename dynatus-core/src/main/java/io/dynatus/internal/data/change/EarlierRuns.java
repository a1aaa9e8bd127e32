package io.dynatus.internal.data.change;

import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.history.History;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.tables.history.DefinitionLog;
import io.dynatus.internal.tables.history.DefinitionRecord;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanResponse;
import software.amazon.awssdk.services.dynamodb.model.Select;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/** Looks for signs that changes ran on the live tables before this history knew of them. */
record EarlierRuns(Ledger ledger, List<Row> rows, List<ChangeSpec> specs, Consumer<String> warnings) {

    /** As the rest of a sentence. */
    Optional<String> sign(ChangeHistory history) {
        return history.ranElsewhere()
                .map(known -> "it has " + known.id() + " for other tables, which these may have been restored from")
                .or(() -> ledger.liveTables().get().stream()
                        .filter(table -> !table.replicas().isEmpty())
                        .findFirst()
                        .map(table -> table.tableName() + " has replicas, and each region has a history of its own"))
                .or(this::inDefaultHistory);
    }

    private Optional<String> inDefaultHistory() {
        History usual = new History(ledger.history().calls(), ledger.defaultHistory());
        try {
            return usual.table().equals(ledger.history().table())
                            || !new ChangeHistory(
                                            usual.rows(History.RECORDS),
                                            ledger.deployment().apply(rows),
                                            specs)
                                    .knowsThisBuild()
                    ? Optional.empty()
                    : Optional.of(usual.table() + " has changes of this application");
        } catch (History.Foreign notAHistory) {
            return Optional.empty();
        } catch (CallFailed e) {
            if (!e.is(CallFailed.Kind.DENIED)) {
                throw e;
            }
            warnings.accept(
                    "This role may not read " + usual.table()
                            + ", so changes that are recorded only there run again. dynatus.baseline names those that have run.");
            return Optional.empty();
        }
    }

    /** An application that declares no table may work on any. */
    boolean tablesAreNew() {
        Deployment deployment = ledger.deployment().apply(rows);
        return !deployment.tables().isEmpty()
                && ledger.liveTables().get().stream()
                        .allMatch(table -> wasCreatedHere(table.tableName(), deployment) || isEmpty(table));
    }

    private boolean wasCreatedHere(String table, Deployment deployment) {
        List<DefinitionRecord> latest = DefinitionRecord.latest(table, rows);
        List<String> ids = deployment.tables().getOrDefault(table, List.of());
        return !latest.isEmpty()
                && Stream.concat(latest.stream(), new DefinitionLog(ledger.history()).earlier(table).stream())
                        .anyMatch(known -> ids.stream().anyMatch(known::hasCreated));
    }

    private boolean isEmpty(TableDescription table) {
        if (table.tableStatus() == TableStatus.CREATING && table.restoreSummary() == null) {
            return true;
        }
        ScanResponse page = ledger.history()
                .calls()
                .send(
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
