package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Gives values one type, as Terraform does for the members of a list, set or map and the results of a conditional. A
 * node does not tell a list from a tuple, or a map from an object, so where that would matter the result is unknown.
 */
final class Unification {
    private Unification() {}

    static List<Node> of(List<Node> values) {
        List<Node> present = values.stream()
                .filter(value -> !value.isNull() && !value.isUnresolved())
                .toList();
        List<Node> unified = present.stream().allMatch(Node::isScalar) ? scalars(present) : collections(present);
        boolean gap = values.stream().anyMatch(Node::isUnresolved);
        Iterator<Node> next = unified.iterator();
        return values.stream()
                .map(value -> value.isNull() || value.isUnresolved() ? value : next.next())
                .map(value -> gap ? Terms.loosened(value) : value)
                .toList();
    }

    static Map<String, Node> ofMembers(Map<String, Node> members) {
        Iterator<Node> next = of(List.copyOf(members.values())).iterator();
        Map<String, Node> unified = new TreeMap<>();
        members.keySet().forEach(key -> unified.put(key, next.next()));
        return unified;
    }

    /** For an operation that converts its values only if they have declared types. */
    static List<Node> unchanged(List<Node> values) {
        if (!of(values).equals(values)) {
            throw mixed(values.get(0).place());
        }
        return values;
    }

    static Terms.NoValue mixed(Place at) {
        return new Terms.NoValue(Terms.unknown(
                at, "Dynatus cannot tell which type Terraform gives these values. Give them all the same type."));
    }

    private static List<Node> scalars(List<Node> values) {
        if (values.stream().anyMatch(value -> value.kind() == Node.Kind.STRING && !Terms.isLoose(value))) {
            return values.stream()
                    .map(value -> Node.of(value.text(), value.place()))
                    .toList();
        }
        if (values.stream().anyMatch(Terms::isLoose)) {
            return values.stream().map(Terms::loosened).toList();
        }
        requireOneKind(values);
        return values;
    }

    private static void requireOneKind(List<Node> values) {
        if (values.stream().map(Node::kind).distinct().count() > 1) {
            throw mixed(values.get(0).place());
        }
    }

    /** Tuples and objects of one shape are unified part by part. Otherwise all their parts get one type. */
    private static List<Node> collections(List<Node> values) {
        requireOneKind(values);
        List<List<Node>> rows = values.stream().map(Unification::parts).toList();
        long shapes = values.stream()
                .map(value -> value.isMap()
                        ? Terms.members(value).keySet().toString()
                        : String.valueOf(value.items().size()))
                .distinct()
                .count();
        if (shapes == 1
                && IntStream.range(0, rows.get(0).size())
                        .mapToObj(i -> rows.stream().map(row -> row.get(i)).toList())
                        .allMatch(column -> column.stream().anyMatch(Node::isUnresolved)
                                || of(column).equals(column))) {
            return values;
        }
        List<Node> all = rows.stream().flatMap(List::stream).toList();
        List<Node> unified = of(all);
        if (unified.equals(all)) {
            return values;
        }
        if (values.get(0).kind() == Node.Kind.SET) {
            throw mixed(values.get(0).place());
        }
        if (shapes == 1 || all.stream().anyMatch(Node::isNull)) {
            return values.stream().map(Terms::loosened).toList();
        }
        Iterator<Node> next = unified.iterator();
        List<Node> rebuilt = new ArrayList<>();
        for (Node value : values) {
            if (value.isMap()) {
                Map<String, Node> members = Terms.members(value);
                members.replaceAll((key, member) -> next.next());
                rebuilt.add(Node.of(members, value.place()));
            } else {
                rebuilt.add(value.each(item -> next.next()));
            }
        }
        return rebuilt;
    }

    private static List<Node> parts(Node value) {
        return value.isMap() ? List.copyOf(Terms.members(value).values()) : value.items();
    }
}
