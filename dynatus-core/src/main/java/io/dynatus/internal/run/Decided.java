package io.dynatus.internal.run;

import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.change.ChangePlan;
import io.dynatus.internal.data.change.ChangeRules;
import io.dynatus.internal.data.seed.Seed;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.report.TableState;
import io.dynatus.internal.tables.sync.Database;
import io.dynatus.internal.tables.sync.TableSync;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * What the decide phase returns, and the later phases pass on: each table with its plan, and the data that is due.
 *
 * @param mayWrite whether the mode is apply, and nothing is blocked
 */
record Decided(
        List<Database> databases,
        List<TableSync> tables,
        ChangeRules rules,
        List<ChangePlan> changes,
        List<DueSeed> seeds,
        boolean mayWrite) {

    /** A seed that its table lacks. */
    record DueSeed(Database database, Seed seed, TableState state) {}

    List<TableSync> tablesOf(Database database) {
        return tables.stream()
                .filter(table -> table.database().equals(database))
                .toList();
    }

    /** With the wanted tables put through the work, several at a time. */
    Decided update(Predicate<TableSync> wanted, UnaryOperator<TableSync> work) {
        Map<TableState, TableSync> updated = new ConcurrentHashMap<>();
        for (Database database : databases) {
            Workers.forEach(
                    tablesOf(database).stream().filter(wanted).toList(),
                    database.target().get(TargetOptions.MAX_CONCURRENCY),
                    table -> updated.put(table.state(), work.apply(table)));
        }
        return new Decided(
                databases,
                tables.stream()
                        .map(table -> updated.getOrDefault(table.state(), table))
                        .toList(),
                rules,
                changes,
                seeds,
                mayWrite);
    }
}
