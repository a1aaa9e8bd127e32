package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Terraform's values, as nodes. An unresolved node is a value that only Terraform could know. A missing one is an error
 * that Terraform would report too, and that {@code try} catches.
 */
final class Terms {
    /** Ends an operation with one of those two. */
    static final class NoValue extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final transient Node node;

        NoValue(Node node) {
            super(null, null, false, false);
            this.node = node;
        }
    }

    private Terms() {}

    static NoValue error(Place at, String message) {
        return new NoValue(Node.scalar(Node.Kind.MISSING, message, at));
    }

    /** For what Terraform may well take. */
    static NoValue doubt(Place at, String what) {
        return new NoValue(unknown(
                at, "Dynatus does not evaluate " + what + ". Use a variable, which dynatus.placeholders can set."));
    }

    /** An error in one part is an error of the whole. */
    static Node faultless(Node value) {
        if (value.kind() == Node.Kind.MISSING) {
            throw new NoValue(value);
        }
        return value;
    }

    /**
     * For a value whose numbers and booleans Terraform may have turned into texts, to fit a type that a null, an empty
     * collection or an unknown value does not show. Each becomes a text that holds the original as its item. It serves
     * wherever both would do, and is unknown where the type counts, as in a comparison.
     */
    static Node loosened(Node value) {
        if (value.kind() == Node.Kind.NUMBER || value.kind() == Node.Kind.BOOLEAN) {
            return new Node(
                    Node.Kind.STRING,
                    value.text(),
                    List.of(value),
                    List.of(),
                    value.file(),
                    value.line(),
                    value.column());
        }
        return value.eachValue(Terms::loosened);
    }

    static boolean isLoose(Node value) {
        return value.isScalar() && !value.items().isEmpty();
    }

    static Node typed(Node value) {
        if (isLoose(value)) {
            throw Unification.mixed(value.place());
        }
        return value;
    }

    /** Terraform keeps every text in this form. */
    static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    static Node unknown(Place at, String why) {
        return Node.scalar(Node.Kind.UNRESOLVED, why, at);
    }

    static Node orNoValue(Supplier<Node> operation) {
        try {
            return operation.get();
        } catch (NoValue e) {
            return e.node;
        }
    }

    static Node known(Node value) {
        if (value.isUnresolved()) {
            throw new NoValue(value);
        }
        return value;
    }

    static Node whollyKnown(Node value) {
        return known(value.firstUnresolved().orElse(value));
    }

    static Node of(BigDecimal number, Place at) {
        if (Math.abs((long) number.scale()) > 1_000 || number.precision() > 1_000) {
            return unknown(at, "The number has more than 1,000 digits. Use a smaller one.");
        }
        return Node.scalar(Node.Kind.NUMBER, number.stripTrailingZeros().toPlainString(), at);
    }

    static String text(Node value) {
        if (!known(value).isScalar()) {
            throw error(value.place(), "A text is needed here.");
        }
        return value.text();
    }

    static BigDecimal number(Node value) {
        if (!text(value).matches("(?!-[0.]*+([eE].*)?$)[-+]?\\d{1,100}(\\.\\d{1,100})?([eE][-+]?\\d{1,2})?")) {
            throw value.text().matches("[-+]?([.\\d][-+.\\deEpP]*|[iI]nf)")
                    ? doubt(value.place(), "a number in this form")
                    : error(value.place(), "A number is needed here.");
        }
        return new BigDecimal(value.text());
    }

    static int whole(Node value) {
        if (number(value).stripTrailingZeros().scale() > 0
                || number(value).abs().doubleValue() > 1e18) {
            throw doubt(value.place(), "this number where a whole one is needed");
        }
        return number(value)
                .max(BigDecimal.valueOf(-1_000_000_000))
                .min(BigDecimal.valueOf(1_000_000_000))
                .intValue();
    }

    static boolean truth(Node value) {
        if (known(value).kind() == Node.Kind.STRING && value.text().matches("[01]")) {
            return typed(value).text().equals("1");
        }
        if (!text(value).matches("true|false")) {
            throw error(value.place(), "true or false is needed here.");
        }
        return value.text().equals("true");
    }

    static List<Node> items(Node value) {
        if (!known(value).isList()) {
            throw error(value.place(), "A list is needed here.");
        }
        return value.items();
    }

    /** In the order of their keys, as Terraform keeps them. */
    static SortedMap<String, Node> members(Node value) {
        if (!known(value).isMap()) {
            throw error(value.place(), "A map is needed here.");
        }
        SortedMap<String, Node> members = new TreeMap<>();
        value.entries().forEach(entry -> members.put(entry.key(), entry.value()));
        return members;
    }

    /** Each key with its value. A list's keys are its indexes, and a set's its members. */
    static List<Map.Entry<Node, Node>> elements(Node collection) {
        if (collection.isMap()) {
            return members(collection).entrySet().stream()
                    .map(member -> Map.entry(Node.of(member.getKey(), collection.place()), member.getValue()))
                    .toList();
        }
        List<Node> items = items(collection);
        return IntStream.range(0, items.size())
                .mapToObj(i -> Map.entry(
                        collection.kind() == Node.Kind.SET ? items.get(i) : Node.of(i, collection.place()),
                        items.get(i)))
                .toList();
    }

    /** Equal exactly for equal values. */
    static Object identity(Node value) {
        if (known(value).isMap()) {
            return members(value).entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, member -> identity(member.getValue())));
        }
        return value.isList()
                ? value.items().stream().map(Terms::identity).toList()
                : typed(value).kind() + ":" + value.text();
    }

    static List<Node> distinct(List<Node> items) {
        Set<Object> seen = new HashSet<>();
        return items.stream().filter(item -> seen.add(identity(item))).toList();
    }

    /** Members that are not wholly known cannot be told apart, and all stay. */
    static Node set(List<Node> given, Place at) {
        List<Node> items = Unification.of(given);
        if (items.size() > 1 && items.stream().anyMatch(Node::isNull)) {
            throw doubt(at, "a set that holds null");
        }
        boolean known = items.stream().allMatch(item -> item.firstUnresolved().isEmpty());
        Comparator<Node> order = known && items.stream().allMatch(item -> item.kind() == Node.Kind.NUMBER)
                ? Comparator.comparing(Terms::number)
                : Comparator.comparing(Node::text);
        return Node.collection(
                Node.Kind.SET, known ? distinct(items).stream().sorted(order).toList() : items, at);
    }

    /** Terraform's order of a set of collections is its own, and is not followed. */
    static boolean isUnordered(Node value) {
        return value.kind() == Node.Kind.SET
                && value.items().size() > 1
                && value.items().stream().anyMatch(item -> !item.isScalar() || isLoose(item));
    }

    static List<Node> ordered(Node collection) {
        List<Node> items = items(collection);
        if (isUnordered(collection)) {
            whollyKnown(collection);
            throw doubt(collection.place(), "the order of this set");
        }
        return items;
    }

    static Node member(Node owner, Node key, Place at) {
        String name = text(key);
        if (known(owner).kind() == Node.Kind.SET) {
            throw error(at, "A set has no index. Use tolist().");
        }
        if (owner.isList()) {
            int index = whole(key);
            if (index >= 0 && index < owner.items().size()) {
                return owner.items().get(index);
            }
        }
        return owner.entries().stream()
                .filter(entry -> entry.key().equals(name))
                .map(Node.Entry::value)
                .findFirst()
                .orElseThrow(() ->
                        error(at, "There is no " + name + " in this value. Correct the expression or the variable."));
    }
}
