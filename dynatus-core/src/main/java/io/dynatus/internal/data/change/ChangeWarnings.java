package io.dynatus.internal.data.change;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** What a user should know about the changes, although it does not stop the start. */
record ChangeWarnings(ChangePlan plan, ChangeRules rules) {

    static List<String> of(ChangePlan plan, ChangeRules rules) {
        ChangeWarnings warnings = new ChangeWarnings(plan, rules);
        return Stream.of(warnings.baseline(), warnings.remadeTables(), warnings.unknownAnswers(), warnings.replicas())
                .flatMap(Function.identity())
                .toList();
    }

    private Stream<String> baseline() {
        List<ChangeSpec> covered = plan.changes().stream()
                .filter(change ->
                        plan.move(change) != Move.NOTHING && rules.baseline().covers(change.order()))
                .toList();
        List<String> ids = covered.stream().map(ChangeSpec::id).toList();
        return covered.stream()
                .limit(1)
                .map(first -> plan.move(first) == Move.RECORD_BASELINE
                        ? "Because of dynatus.baseline, the changes " + ids
                                + " are recorded as applied, and do not run."
                        : "dynatus.baseline is ignored for the changes " + ids + ", since "
                                + (plan.history().hasChanges()
                                        ? "the history has changes for these tables."
                                        : "the tables are new or empty."));
    }

    private Stream<String> remadeTables() {
        Map<String, List<String>> byTable = new TreeMap<>();
        for (ChangeSpec change : plan.changes()) {
            plan.history()
                    .recordOf(change)
                    .filter(known -> known.isApplied() && !rules.answers().confirms(known))
                    .ifPresent(known -> plan.history()
                            .remadeSince(known)
                            .forEach(table -> byTable.computeIfAbsent(table, none -> new ArrayList<>())
                                    .add(change.id())));
        }
        return byTable.entrySet().stream()
                .map(table -> "The table " + table.getKey() + " is not the one on which the changes " + table.getValue()
                        + " were applied: it was deleted or created again. They do not run again. If the table needs them, write a new change."
                        + " To turn this warning off, set dynatus.resolve.<id>=applied.");
    }

    private Stream<String> unknownAnswers() {
        return rules.answers().unknown().stream()
                .map(id -> "dynatus.resolve names the change " + id + ", which this build does not have.");
    }

    private Stream<String> replicas() {
        List<String> global = plan.store().liveTables().stream()
                .filter(table -> !table.replicas().isEmpty())
                .map(TableDescription::tableName)
                .toList();
        return rules.hasRegion()
                        || global.isEmpty()
                        || plan.changes().stream().allMatch(change -> plan.move(change) == Move.NOTHING)
                ? Stream.empty()
                : Stream.of(
                        "The tables " + global
                                + " have replicas, and each region's history would run the pending changes again. Set dynatus.changes-region to one region, everywhere.");
    }
}
