package io.dynatus.internal.data.file;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads the keys of a change file whose variables are filled in, and reports all of its mistakes at once. */
final class FileBinder {
    private static final List<String> KEYS = List.of(
            "table", "author", "background", "overtakes", "capacity-per-second", "version-attribute", "where", "steps");

    /** As many as the condition of one update can guard. */
    private static final int MOST_ATTRIBUTES = 148;

    private final Node file;
    private final Problems problems = new Problems();

    FileBinder(Node file) {
        this.file = file;
    }

    /** The identity is asked for last, since only a valid file has a checksum. */
    ChangeFile bind(Map<String, TableSpec> tables, Supplier<ChangeFile.Identity> identity) {
        if (!file.isMap()) {
            throw file.error("Expected a change. Write an object with table and steps.");
        }
        for (Node.Entry entry : file.distinctEntries()) {
            if (!KEYS.contains(entry.key()) && !entry.key().equals("$schema")) {
                problems.add(
                        entry.place(),
                        "Unknown key " + Json.write(entry.key()) + ". " + Spelling.advice(entry.key(), KEYS));
            }
        }
        ChangeFile.Options options = new ChangeFile.Options(
                optional("author", node -> text(node, "author takes a text. Write one name."))
                        .orElse(""),
                optional("background", node -> node.asBoolean("background")).orElse(false),
                optional("overtakes", FileBinder::ids).orElse(List.of()),
                optional("capacity-per-second", FileBinder::capacity).orElse(OptionalInt.empty()));
        require("table", "The file names no table. Add table, with the declared name.");
        require("steps", "The file has no steps. Add steps, with a list such as - default: {plan: free}.");
        Optional<TableSpec> table = optional("table", node -> table(node, tables));
        Edit edit = new Edit(
                file.named("table").text(),
                optional("where", this::where).orElse(List.of()),
                optional("steps", this::steps).orElse(List.of()),
                optional("version-attribute", Names::read));
        table.ifPresent(found -> new TableFit(found, problems)
                .check(edit, file.named("version-attribute").place()));
        checkSize(edit);
        problems.throwIfAny();
        Repeats.check(edit, table.orElseThrow());
        return new ChangeFile(identity.get(), options, edit);
    }

    private boolean has(String key) {
        return file.entries().stream().anyMatch(entry -> entry.key().equals(key));
    }

    private void require(String key, String otherwise) {
        if (!has(key)) {
            problems.add(file.place(), otherwise);
        }
    }

    /** Empty if the key is absent, or its value is a mistake, which is then noted. */
    private <T> Optional<T> optional(String key, Function<Node, T> read) {
        List<T> value = new ArrayList<>();
        if (has(key)) {
            problems.attempt(() -> value.add(read.apply(file.named(key))));
        }
        return value.stream().findFirst();
    }

    private static String text(Node node, String otherwise) {
        if (!node.isScalar()) {
            throw node.error(otherwise);
        }
        return node.text();
    }

    private static List<String> ids(Node node) {
        return (node.isList() ? node.items() : List.of(node))
                .stream()
                        .map(id -> text(id, "overtakes takes the ids of earlier changes. Write them like [add-plan]."))
                        .toList();
    }

    private static OptionalInt capacity(Node node) {
        if (!node.text().strip().matches("\\d{1,9}")) {
            throw node.error(
                    "capacity-per-second must be a whole number of units. Write one such as 500, or 0 for no limit.");
        }
        return OptionalInt.of(Integer.parseInt(node.text().strip()));
    }

    private static TableSpec table(Node node, Map<String, TableSpec> tables) {
        String name = text(node, "table takes the name of one table. Write a file for each table.");
        TableSpec table = tables.get(name);
        if (table == null) {
            throw node.error(
                    "No table " + Json.write(name) + " is defined. Give the declared name, without prefix or suffix. "
                            + (tables.isEmpty()
                                    ? "Add its definition first."
                                    : Spelling.advice(name, new TreeSet<>(tables.keySet()))));
        }
        return table;
    }

    private List<Condition> where(Node node) {
        List<Condition> conditions = new ArrayList<>();
        Names.entries(
                        node,
                        "where takes conditions by attribute, such as {plan: {exists: false}}. Write one, or remove where to change every item.")
                .forEach(entry -> problems.attempt(() -> conditions.add(Condition.read(entry))));
        conditions.sort(Comparator.comparing(Condition::name));
        return conditions;
    }

    private List<ListedStep> steps(Node node) {
        if (node.kind() != Node.Kind.LIST || node.items().isEmpty()) {
            throw node.error(
                    "steps takes a list of at least one step. Start each with a dash, as in - default: {plan: free}.");
        }
        List<ListedStep> steps = new ArrayList<>();
        node.items().forEach(item -> problems.attempt(() -> steps.add(ListedStep.read(item, problems))));
        return steps;
    }

    private void checkSize(Edit edit) {
        Set<String> names = new HashSet<>(edit.attributes());
        edit.where().forEach(condition -> names.add(condition.name()));
        edit.versionAttribute().ifPresent(names::add);
        if (names.size() > MOST_ATTRIBUTES || edit.parts().size() > 2 * MOST_ATTRIBUTES) {
            problems.add(
                    file.named("steps").place(),
                    "One file can use " + MOST_ATTRIBUTES + " attributes, and name them " + 2 * MOST_ATTRIBUTES
                            + " times in its steps. Split it into several.");
        }
    }
}
