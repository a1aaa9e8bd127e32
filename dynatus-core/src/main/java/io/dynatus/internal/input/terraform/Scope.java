package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.template.Budget;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Evaluates expressions in one module, with the names that the enclosing loops give. */
record Scope(ModuleInstance module, Map<String, Node> names) {
    Scope with(String name, Object value, Place at) {
        Map<String, Node> more = new HashMap<>(names);
        more.put(name, Node.of(value, at));
        return new Scope(module, more);
    }

    Node evaluate(Expression expression) {
        if (expression instanceof Expression.Literal literal) {
            return literal.value();
        }
        Budget budget = module.folders().budget();
        return budget.nested(
                Node.of(null, expression.place()),
                () -> Terms.orNoValue(() -> {
                    if (expression instanceof Expression.Call call) {
                        return weighed(call(call), budget, 0);
                    }
                    return expression instanceof Expression.For loop
                            ? weighed(loop(loop), budget, 0)
                            : reference(expression);
                }));
    }

    /** Values share their parts, so a small file can describe a huge one. */
    private static Node weighed(Node value, Budget budget, int depth) {
        budget.spend(value, depth > 64 ? Integer.MAX_VALUE : 1);
        value.items().forEach(item -> weighed(item, budget, depth + 1));
        value.entries().forEach(entry -> weighed(entry.value(), budget, depth + 1));
        return value;
    }

    private Node reference(Expression expression) {
        Deque<Expression> keys = new ArrayDeque<>();
        Expression root = expression;
        for (; root instanceof Expression.Member member; root = member.owner()) {
            keys.push(member.key());
        }
        Deque<Node> path = keys.stream().map(this::evaluate).collect(Collectors.toCollection(ArrayDeque::new));
        if (root instanceof Expression.Name bare
                && bare.name().equals("path")
                && !names.containsKey("path")
                && !path.isEmpty()
                && path.element().text().equals("cwd")) {
            throw Terms.doubt(bare.place(), "path.cwd, which depends on where Terraform is run");
        }
        Node value = root instanceof Expression.Name name
                ? Objects.requireNonNullElseGet(
                        names.get(name.name()), () -> module.resolve(name.name(), path, name.place()))
                : evaluate(root);
        for (Node key : path) {
            value = Terms.member(value, key, expression.place());
        }
        return value;
    }

    private Node call(Expression.Call call) {
        List<Expression> given = call.arguments();
        if (call.function().equals(Expression.Call.CONDITIONAL)) {
            boolean holds = Terms.truth(evaluate(given.get(0)));
            return chosen(given.get(holds ? 1 : 2), given.get(holds ? 2 : 1));
        }
        if (call.function().equals("try") || call.function().equals("can")) {
            // What is only unknown may have a value, and so is no reason to go on to the next.
            Optional<Node> first = given.stream()
                    .map(this::evaluate)
                    .filter(value -> value.firstUnresolved()
                            .filter(gap -> gap.kind() == Node.Kind.MISSING)
                            .isEmpty())
                    .findFirst();
            if (call.expandsLast() || (call.function().equals("can") && given.size() != 1)) {
                throw Terms.doubt(call.place(), call.function() + "() with these arguments");
            }
            return call.function().equals("can")
                    ? Node.of(first.map(Terms::known).isPresent(), call.place())
                    : first.orElseThrow(
                            () -> Terms.error(call.place(), "No argument of try has a value. Correct one."));
        }
        List<Node> values = new ArrayList<>(given.stream().map(this::evaluate).toList());
        if (!call.function().matches("&&|\\|\\|")) {
            values.forEach(Terms::faultless);
        }
        if (call.expandsLast()) {
            values.addAll(Terms.ordered(values.remove(values.size() - 1)));
        }
        if (call.function().matches("[=!]=")
                && (differInType(given.get(0), given.get(1)) || differInType(given.get(1), given.get(0)))) {
            return Node.of(call.function().equals("!="), call.place());
        }
        Arguments arguments = new Arguments(
                call.function(), values, call.place(), module.folders().budget());
        Object result = Stream.of(
                        Operators.ALL,
                        TextFunctions.ALL,
                        CollectionFunctions.ALL,
                        module.folders().functions())
                .map(functions -> functions.get(call.function()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> arguments.unsupported(call.function() + "()"))
                .apply(arguments);
        if (!Signatures.cover(arguments)) {
            values.forEach(Terms::known);
            throw arguments.unsupported(call.function() + "() with these arguments");
        }
        return result instanceof BigDecimal number ? Terms.of(number, call.place()) : Node.of(result, call.place());
    }

    /** Brackets make a tuple and braces an object, which never equal a list, a set or a map. */
    private boolean differInType(Expression variable, Expression literal) {
        return TypeConstraints.declared(variable, this).matches("list|set|map")
                && literal instanceof Expression.Call call
                && Set.of(Expression.Call.LIST, Expression.Call.MAP).contains(call.function());
    }

    /** The result of a conditional has a type that also fits the one that was not chosen. */
    private Node chosen(Expression taken, Expression left) {
        Node value = Terms.known(evaluate(taken));
        if (value.isNull() || value.kind() == Node.Kind.STRING) {
            return value;
        }
        if (left instanceof Expression.Call call
                && call.function().equals(Expression.Call.LIST)
                && call.arguments().isEmpty()
                && value.kind() == Node.Kind.SET) {
            return value;
        }
        Node other = evaluate(left);
        if (value.isList() && other.isList() && value.items().isEmpty()) {
            return value;
        }
        Node result = Unification.of(List.of(value, other)).get(0);
        boolean showsType = left instanceof Expression.Literal
                || other.isScalar()
                || (left instanceof Expression.Call call && call.arguments().isEmpty());
        return showsType ? result : Terms.loosened(result);
    }

    private Node loop(Expression.For loop) {
        List<Node> items = new ArrayList<>();
        Map<String, List<Node>> groups = new TreeMap<>();
        Node collection = evaluate(loop.collection());
        if (collection.isList() && (loop.key() == null || loop.groups())) {
            Terms.ordered(collection);
        }
        for (Map.Entry<Node, Node> element : Terms.elements(collection)) {
            module.folders().budget().spend(element.getValue(), 1);
            Scope inner = with(loop.keyName(), element.getKey(), loop.place())
                    .with(loop.valueName(), element.getValue(), loop.place());
            if (loop.condition() == null || Terms.truth(inner.evaluate(loop.condition()))) {
                (loop.key() == null
                                ? items
                                : groups.computeIfAbsent(
                                        Terms.text(inner.evaluate(loop.key())), none -> new ArrayList<>()))
                        .add(Terms.faultless(inner.evaluate(loop.value())));
            }
        }
        if (loop.key() == null) {
            return Node.of(items, loop.place());
        }
        Map<String, Object> members = new TreeMap<>();
        groups.forEach((key, values) -> {
            if (values.size() > 1 && !loop.groups()) {
                throw Terms.error(loop.place(), "Two items give the same key. Make the keys distinct.");
            }
            members.put(key, loop.groups() ? values : values.get(0));
        });
        return Node.of(members, loop.place());
    }

    /** A block as a map. Nested blocks, written out or dynamic, are a list under their type. */
    Node values(Block block, Set<String> leftOut) {
        Map<String, Node> values = new LinkedHashMap<>();
        block.attributes().forEach((name, expression) -> {
            if (!leftOut.contains(name)) {
                values.put(name, evaluate(expression));
            }
        });
        block.blocks().stream()
                .filter(nested -> !leftOut.contains(nested.kind()))
                .collect(Collectors.groupingBy(Block::kind, LinkedHashMap::new, Collectors.toList()))
                .forEach((kind, blocks) -> values.put(
                        kind,
                        Terms.orNoValue(() -> Node.of(
                                blocks.stream().flatMap(this::expanded).toList(),
                                blocks.get(0).place()))));
        return Node.of(values, block.place());
    }

    private Stream<Node> expanded(Block block) {
        if (!block.type().equals("dynamic")) {
            return Stream.of(values(block, Set.of()));
        }
        String iterator = block.attribute("iterator")
                .map(name -> name instanceof Expression.Name bare
                        ? bare.name()
                        : evaluate(name).text())
                .orElse(block.label(0));
        Node collection = evaluate(block.attribute("for_each")
                .orElseThrow(() -> block.place().error("A dynamic block needs for_each. Add it.")));
        if (block.label(0).equals("key_schema") && collection.isList()) {
            // The only block whose order has a meaning.
            Terms.ordered(collection);
        }
        return Terms.elements(collection).stream()
                .flatMap(element -> block.blocks("content").map(content -> {
                    module.folders().budget().spend(collection, 1);
                    return with(iterator, Map.of("key", element.getKey(), "value", element.getValue()), block.place())
                            .values(content, Set.of());
                }));
    }

    /** The scope of each instance that {@code count} or {@code for_each} makes, by its key. It throws if they are not known. */
    Map<String, Scope> instances(Block block) {
        Map<String, Scope> instances = new LinkedHashMap<>();
        Node count = block.attribute("count").map(this::evaluate).orElse(null);
        Node each = block.attribute("for_each").map(this::evaluate).orElse(null);
        if (count != null) {
            module.folders().budget().spend(count, Math.min(100_000, Math.max(0, Terms.whole(count))) * 20);
            IntStream.range(0, Terms.whole(count))
                    .forEach(i -> instances.put(String.valueOf(i), with("count", Map.of("index", i), block.place())));
        } else if (each != null) {
            Terms.elements(each.isList() ? Terms.set(each.items(), each.place()) : each)
                    .forEach(element -> instances.put(
                            Terms.text(element.getKey()),
                            with("each", Map.of("key", element.getKey(), "value", element.getValue()), block.place())));
        } else {
            instances.put("", this);
        }
        return instances;
    }
}
