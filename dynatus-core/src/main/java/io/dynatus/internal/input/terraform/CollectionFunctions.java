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
                            ? a.items(0)
                            : a.get(0).isNull() ? List.of() : List.of(a.get(0))),
            Map.entry("tolist", a -> a.get(0).isNull() ? null : Unification.of(a.items(0))),
            Map.entry("toset", a -> a.get(0).isNull() ? null : Terms.set(Terms.items(a.get(0)), a.place())),
            Map.entry("tomap", a -> a.get(0).isNull() ? null : Unification.ofMembers(a.members(0))),
            Map.entry(
                    "length",
                    a -> a.get(0).kind() == Node.Kind.STRING
                            ? a.text(0).codePoints().count()
                            : Terms.elements(a.get(0).kind() == Node.Kind.SET ? Terms.whollyKnown(a.get(0)) : a.get(0))
                                    .size()),
            Map.entry("keys", a -> a.members(0).keySet()),
            Map.entry("values", a -> a.members(0).values()),
            Map.entry(
                    "lookup",
                    a -> a.members(0).containsKey(a.text(1)) || a.all().size() < 3
                            ? Terms.member(a.get(0), a.get(1), a.place())
                            : fallback(a)),
            Map.entry("merge", CollectionFunctions::merge),
            Map.entry("concat", CollectionFunctions::concat),
            Map.entry("flatten", a -> flattened(a.items(0)).toList()),
            Map.entry("distinct", a -> Terms.distinct(Unification.of(a.items(0)))),
            Map.entry(
                    "compact",
                    a -> a.items(0).stream()
                            .filter(item -> !isBlank(item))
                            .map(Terms::text)
                            .toList()),
            Map.entry("contains", a -> indexOf(a, Terms.items(a.get(0))) >= 0),
            Map.entry(
                    "index",
                    a -> Optional.of(indexOf(a, a.items(0)))
                            .filter(index -> index >= 0)
                            .orElseThrow(() -> a.fault("finds no such item"))),
            Map.entry("element", CollectionFunctions::element),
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
                    a -> Unification.of(a.all()).stream()
                            .filter(each -> !isBlank(each))
                            .map(each -> a.all().stream().allMatch(Node::isScalar) ? each : Terms.loosened(each))
                            .findFirst()
                            .orElseThrow(() -> a.fault("has only empty arguments"))),
            Map.entry(
                    "coalescelist",
                    a -> a.all().stream()
                            .filter(list -> !list.isNull() && !Terms.items(list).isEmpty())
                            .findFirst()
                            .orElseThrow(() -> a.fault("has only empty lists"))),
            Map.entry("alltrue", a -> !truths(a).contains(false)),
            Map.entry("anytrue", a -> truths(a).contains(true)),
            Map.entry("setunion", a -> Terms.set(pooled(a), a.place())),
            Map.entry("setintersection", a -> keeping(a, true)),
            Map.entry("setsubtract", a -> keeping(a, false)),
            Map.entry("setproduct", CollectionFunctions::product));

    private CollectionFunctions() {}

    private static Stream<List<Node>> lists(Arguments a) {
        return a.all().stream().map(Terms::items);
    }

    /** The items of all arguments. An empty one may have a type that converts the others. */
    private static List<Node> pooled(Arguments a) {
        boolean hidden = lists(a).anyMatch(List::isEmpty);
        return lists(a).flatMap(List::stream)
                .map(item -> hidden ? Terms.loosened(item) : item)
                .toList();
    }

    private static Node element(Arguments a) {
        if (a.whole(1) < 0) {
            throw a.unsupported("element() with a negative index");
        }
        return Terms.member(
                a.get(0), Node.of(a.whole(1) % Math.max(1, a.items(0).size()), a.place()), a.place());
    }

    private static List<Boolean> truths(Arguments a) {
        return a.items(0).stream()
                .map(item -> !item.isNull() && Terms.truth(item))
                .toList();
    }

    /** A map, unlike an object, converts the default to the type of its members. */
    private static Node fallback(Arguments a) {
        boolean mayBeMap = a.members(0).values().stream()
                .filter(member -> !member.isNull() && !member.isUnresolved())
                .map(Node::kind)
                .allMatch(kind -> kind == Node.Kind.STRING
                        || (!a.get(2).isScalar() && kind == a.get(2).kind()));
        return mayBeMap ? Terms.loosened(a.get(2)) : a.get(2);
    }

    /** Lists, unlike tuples, are converted to one type. */
    private static List<Node> concat(Arguments a) {
        List<Node> all = pooled(a);
        return Terms.orNoValue(() -> Node.of(Unification.unchanged(all), a.place()))
                        .isUnresolved()
                ? all.stream().map(Terms::loosened).toList()
                : all;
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
        if (items.stream().anyMatch(Node::isNull)) {
            throw Terms.doubt(items.get(0).place(), "flatten() of a list that holds null");
        }
        return items.stream()
                .flatMap(item -> Terms.known(item).isList() ? flattened(Terms.ordered(item)) : Stream.of(item));
    }

    private static int indexOf(Arguments a, List<Node> items) {
        if (a.get(1).isNull()) {
            throw a.unsupported("a search for null");
        }
        return IntStream.range(0, items.size())
                .filter(i -> Operators.same(items.get(i), a.get(1)))
                .findFirst()
                .orElse(-1);
    }

    private static List<Node> slice(Arguments a) {
        if (a.whole(1) < 0 || a.whole(1) > a.whole(2) || a.whole(2) > a.items(0).size()) {
            throw a.fault("reaches past the list");
        }
        return a.items(0).subList(a.whole(1), a.whole(2));
    }

    private static List<Node> range(Arguments a) {
        a.all().forEach(each -> Operators.binary(a, Terms.number(each)));
        BigDecimal from = a.all().size() == 1 ? BigDecimal.ZERO : a.number(0);
        BigDecimal to = a.number(a.all().size() == 1 ? 0 : 1);
        BigDecimal step = a.all().size() > 2 ? a.number(2) : BigDecimal.valueOf(to.compareTo(from) < 0 ? -1 : 1);
        if (step.signum() == 0 || to.compareTo(from) == -step.signum()) {
            throw a.unsupported("a range whose step does not lead to its end");
        }
        List<Node> numbers = Stream.iterate(from, each -> to.compareTo(each) == step.signum(), step::add)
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
        Terms.distinct(Unification.unchanged(pooled(a)));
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

    private static Node product(Arguments a) {
        List<List<Node>> rows = List.of(List.of());
        for (List<Node> list : lists(a).map(Unification::unchanged).toList()) {
            a.spend((long) rows.size() * list.size() * a.all().size());
            rows = rows.stream()
                    .flatMap(row -> list.stream()
                            .map(item ->
                                    Stream.concat(row.stream(), Stream.of(item)).toList()))
                    .toList();
        }
        Node product = Node.of(rows, a.place());
        return a.get(0).kind() == Node.Kind.SET ? Node.collection(Node.Kind.SET, product.items(), a.place()) : product;
    }
}
