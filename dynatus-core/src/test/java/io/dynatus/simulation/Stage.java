package io.dynatus.simulation;

import static io.dynatus.support.Samples.item;

import io.dynatus.change.Change;
import io.dynatus.support.Rig;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** One stage's table, whose items tell which changes have really run. */
final class Stage {
    static final String PROD = "accounts-prod";
    static final String DEV = "accounts-dev";
    static final int ACCOUNTS = 3;

    final String table;
    DefinitionRules rules = new DefinitionRules();

    /** Whether the history saw the table created. */
    boolean created;

    /** Whether the history has a change of the team's for the table. */
    boolean recorded;

    /** Whether another service has started on the table. */
    boolean shared;

    private final Rig rig;

    Stage(Rig rig, String table) {
        this.rig = rig;
        this.table = table;
    }

    Settings live() {
        return Settings.of(rig, table);
    }

    void fill() {
        rig.put(
                table,
                IntStream.range(0, ACCOUNTS).mapToObj(i -> item("id", "a" + i)).toList());
    }

    void createByHand(Settings settings) {
        rig.db.createTable(settings.named(rig.prefix + table).request());
        rig.time.skip(Duration.ofMinutes(1));
    }

    /** A restored table has the items and the indexes, and no other setting. */
    void restore() {
        Collection<Map<String, AttributeValue>> items = rig.items(table);
        Settings kept = new Settings(live().indexes(), "", "", "");
        rig.db.deleteTable(delete -> delete.tableName(rig.prefix + table));
        rig.time.skip(Duration.ofMinutes(1));
        createByHand(kept);
        rig.put(table, items);
        rules.restored();
        created = false;
    }

    void startANewHistory() {
        rules = new DefinitionRules();
        created = false;
        recorded = false;
    }

    /** How often a change has run to its end. */
    int runs(Class<?> change) {
        List<Integer> marks = rig.items(table).stream()
                .filter(account -> account.containsKey(change.getSimpleName()))
                .map(account ->
                        Integer.valueOf(account.get(change.getSimpleName()).n()))
                .toList();
        return marks.size() < (change == TeamChanges.Plan.class ? ACCOUNTS : 1) ? 0 : marks.get(0);
    }

    /** The true answer to the question how far these changes have run. */
    String baseline(List<Class<?>> changes) {
        return changes.stream()
                .takeWhile(change -> runs(change) > 0)
                .map(change -> change.getAnnotation(Change.class).order())
                .reduce("none", (earlier, later) -> later);
    }
}
