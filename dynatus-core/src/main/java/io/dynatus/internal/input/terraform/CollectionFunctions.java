package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Terraform's functions on lists, sets and maps. Those that only rearrange take members that are not known. */
final class CollectionFunctions {
    static final Map<String, Arguments.Function> ALL = Map.ofEntries(
            Map.entry(Expression.Call.LIST, Arguments::all),
            Map.entry(Expression.Call.MAP, CollectionFunctions::map),
            Map.entry(
                    "[*]",
                    a -> Terms.known(a.get(0)).isList()
                            ? a.get(0).items()
                            : a.get(0).isNull() ? List.of() : List.of(a.get(0))),
            Map.entry("list", Arguments::all),
            Map.entry("map", CollectionFunctions::map),
            Map.entry("tolist", a -> a.get(0).isNull() ? null : a.items(0)),
            Map.entry("toset", a -> a.get(0).isNull() ? null : Terms.set(a.items(0), a.place())),
            Map.entry("tomap", a -> a.get(0).isNull() ? null : a.members(0)),
            Map.entry(
                    "length",
                    a -> a.get(0).isScalar()
                            ? a.text(0).codePoints().count()
                            : Terms.elements(a.get(0)).size()),
            Map.entry("keys", a -> a.members(0).keySet()),
            Map.entry("values", a -> a.members(0).values()),
            Map.entry(
                    "lookup",
                    a -> a.members(0).containsKey(a.text(1)) || a.all().size() < 3
                            ? Terms.member(a.get(0), a.get(1), a.place())
                            : a.get(2)),
            Map.entry("merge", CollectionFunctions::merge),
            Map.entry("concat", a -> lists(a).flatMap(List::stream).toList()),
            Map.entry("flatten", a -> flattened(a.items(0)).toList()),
            Map.entry("distinct", a -> Terms.distinct(a.items(0))),
            Map.entry(
                    "compact",
                    a -> a.items(0).stream().filter(item -> !isBlank(item)).toList()),
            Map.entry("contains", a -> indexOf(a) >= 0),
            Map.entry(
                    "index",
                    a -> Optional.of(indexOf(a))
                            .filter(index -> index >= 0)
                            .orElseThrow(() -> a.fault("finds no such item"))),
            Map.entry(
                    "element",
                    a -> Terms.member(
                            a.get(0),
                            Node.of(
                                    Math.floorMod(
                                            a.whole(1), Math.max(1, a.items(0).size())),
                                    a.place()),
                            a.place())),
            Map.entry("slice", CollectionFunctions::slice),
            Map.entry("sort", a -> a.items(0).stream().map(Terms::text).sorted().toList()),
            Map.entry(
                    "reverse",
                    a -> IntStream.range(0, a.items(0).size())
                            .mapToObj(i -> a.items(0).get(a.items(0).size() - 1 - i))
                            .toList()),
            Map.entry("range", CollectionFunctions::range),
            Map.entry("zipmap", CollectionFunctions::zip),
            Map.entry("one", CollectionFunctions::one),
            Map.entry(
                    "coalesce",
                    a -> a.all().stream()
                            .filter(each -> !isBlank(each))
                            .findFirst()
                            .orElseThrow(() -> a.fault("has only empty arguments"))),
            Map.entry(
                    "coalescelist",
                    a -> a.all().stream()
                            .filter(list -> !Terms.items(list).isEmpty())
                            .findFirst()
                            .orElseThrow(() -> a.fault("has only empty lists"))),
            Map.entry("alltrue", a -> a.items(0).stream().allMatch(Terms::truth)),
            Map.entry("anytrue", a -> a.items(0).stream().anyMatch(Terms::truth)),
            Map.entry("setunion", a -> Terms.set(lists(a).flatMap(List::stream).toList(), a.place())),
            Map.entry("setintersection", a -> keeping(a, true)),
            Map.entry("setsubtract", a -> keeping(a, false)),
            Map.entry("setproduct", CollectionFunctions::product));

    private CollectionFunctions() {}

    private static Stream<List<Node>> lists(Arguments a) {
        return a.all().stream().map(Terms::items);
    }

    private static boolean isBlank(Node value) {
        return Terms.known(value).isNull() || (value.isScalar() && value.text().isEmpty());
    }

    private static Map<String, Node> map(Arguments a) {
        Map<String, Node> members = new TreeMap<>();
        for (int i = 0; i < a.all().size(); i += 2) {
            members.put(a.text(i), a.get(i + 1));
        }
        return members;
    }

    private static Map<String, Node> merge(Arguments a) {
        Map<String, Node> merged = new TreeMap<>();
        a.all().stream().filter(each -> !each.isNull()).map(Terms::members).forEach(merged::putAll);
        return merged;
    }

    private static Stream<Node> flattened(List<Node> items) {
        return items.stream().flatMap(item -> Terms.known(item).isList() ? flattened(item.items()) : Stream.of(item));
    }

    private static int indexOf(Arguments a) {
        return a.items(0).stream().map(Terms::identity).toList().indexOf(Terms.identity(a.get(1)));
    }

    private static List<Node> slice(Arguments a) {
        if (a.whole(1) < 0 || a.whole(1) > a.whole(2) || a.whole(2) > a.items(0).size()) {
            throw a.fault("reaches past the list");
        }
        return a.items(0).subList(a.whole(1), a.whole(2));
    }

    private static List<Node> range(Arguments a) {
        BigDecimal from = a.all().size() == 1 ? BigDecimal.ZERO : a.number(0);
        BigDecimal to = a.number(a.all().size() == 1 ? 0 : 1);
        BigDecimal step = a.all().size() > 2 ? a.number(2) : BigDecimal.valueOf(to.compareTo(from) < 0 ? -1 : 1);
        List<Node> numbers = Stream.iterate(
                        from, each -> step.signum() == 0 || to.compareTo(each) == step.signum(), step::add)
                .limit(1_025)
                .map(each -> Terms.of(each, a.place()))
                .toList();
        if (numbers.size() > 1_024) {
            throw a.fault("gives more than 1,024 numbers");
        }
        return numbers;
    }

    private static Map<String, Node> zip(Arguments a) {
        if (a.items(0).size() != a.items(1).size()) {
            throw a.fault("needs as many keys as values");
        }
        Map<String, Node> members = new TreeMap<>();
        IntStream.range(0, a.items(0).size())
                .forEach(i ->
                        members.put(Terms.text(a.items(0).get(i)), a.items(1).get(i)));
        return members;
    }

    private static @Nullable Node one(Arguments a) {
        if (a.items(0).size() > 1) {
            throw a.fault("has several items");
        }
        return a.items(0).isEmpty() ? null : a.items(0).get(0);
    }

    /** The members of the first that are in all the others, or in none. */
    private static Node keeping(Arguments a, boolean present) {
        List<Set<Object>> others = lists(a).skip(1)
                .map(list -> list.stream().map(Terms::identity).collect(Collectors.toSet()))
                .toList();
        return Terms.set(
                a.items(0).stream()
                        .filter(item ->
                                others.stream().allMatch(other -> other.contains(Terms.identity(item)) == present))
                        .toList(),
                a.place());
    }

    private static List<List<Node>> product(Arguments a) {
        List<List<Node>> rows = List.of(List.of());
        for (List<Node> list : lists(a).toList()) {
            a.spend((long) rows.size() * list.size() * a.all().size());
            rows = rows.stream()
                    .flatMap(row -> list.stream()
                            .map(item ->
                                    Stream.concat(row.stream(), Stream.of(item)).toList()))
                    .toList();
        }
        return rows;
    }
}
