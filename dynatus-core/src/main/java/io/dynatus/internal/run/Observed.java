package io.dynatus.internal.run;

import io.dynatus.internal.data.change.ChangePlan;
import io.dynatus.internal.data.change.ChangeRules;
import io.dynatus.internal.data.seed.Seed;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.tables.sync.Database;
import io.dynatus.internal.tables.sync.ObservedTable;
import io.dynatus.internal.tables.sync.TableRecords;
import java.util.List;

/** What the observe phase returns: the live tables and the history, beside what is declared. */
record Observed(List<OnTarget> targets, ChangeRules rules, List<ChangePlan> changes) {

    /** One target system. */
    record OnTarget(Database database, List<Table> tables, List<Seed> seeds, List<Row> rows) {}

    /** One table, and its part of the history. */
    record Table(ObservedTable observed, TableRecords records) {}
}
