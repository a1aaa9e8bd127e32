package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Converts a variable's value to its declared type, with the defaults of optional attributes. */
final class TypeConstraints {
    private TypeConstraints() {}

    /** Whether a text that is given for it is JSON. */
    static boolean takesJson(Optional<Expression> type, String text) {
        return text.strip().matches("(?s)[\\[{].*")
                && !type.map(TypeConstraints::name).orElse("").equals("string");
    }

    /** The type that a plain {@code var.name} is declared with, or an empty text. */
    static String declared(Expression reference, Scope scope) {
        if (reference instanceof Expression.Member member
                && member.owner() instanceof Expression.Name root
                && root.name().equals("var")
                && member.key() instanceof Expression.Literal key) {
            return scope.module()
                    .body
                    .blocks("variable")
                    .filter(block -> block.labels().equals(List.of(key.value().text())))
                    .flatMap(block -> block.attribute("type").stream())
                    .map(TypeConstraints::name)
                    .findFirst()
                    .orElse("");
        }
        return "";
    }

    private static String name(Expression type) {
        return type instanceof Expression.Name name
                ? name.name()
                : type instanceof Expression.Call call
                        ? call.function()
                        : type instanceof Expression.Literal old ? old.value().text() : "";
    }

    static Node convert(Node value, Expression type, Scope scope) {
        if (value.isNull() || value.isUnresolved()) {
            return value;
        }
        Expression inner =
                type instanceof Expression.Call call && !call.arguments().isEmpty()
                        ? call.arguments().get(0)
                        : null;
        UnaryOperator<Node> each = member -> inner == null ? member : convert(member, inner, scope);
        return Terms.orNoValue(() -> switch (name(type)) {
            case "string" -> Node.of(Terms.text(value), value.place());
            case "number" -> Terms.of(Terms.number(value), value.place());
            case "bool" -> Node.of(Terms.truth(value), value.place());
            case "list" ->
                Node.of(
                        Unification.of(Terms.ordered(value).stream()
                                .map(each)
                                .map(Terms::faultless)
                                .toList()),
                        value.place());
            case "set" ->
                Terms.set(
                        Terms.items(value).stream()
                                .map(each)
                                .map(Terms::faultless)
                                .toList(),
                        value.place());
            case "map" -> {
                Map<String, Node> members = Terms.members(value);
                members.replaceAll((key, member) -> each.apply(member));
                yield Node.of(Unification.ofMembers(members), value.place());
            }
            case "optional" -> each.apply(value);
            case "object" ->
                inner instanceof Expression.Call attributes ? object(value, attributes.arguments(), scope) : value;
            case "tuple" -> inner instanceof Expression.Call types ? tuple(value, types.arguments(), scope) : value;
            default -> value;
        });
    }

    private static Node tuple(Node value, List<Expression> types, Scope scope) {
        List<Node> items = Terms.ordered(value);
        if (items.size() != types.size()) {
            throw Terms.error(value.place(), "A list of " + types.size() + " items is needed here.");
        }
        return Node.of(
                IntStream.range(0, items.size())
                        .mapToObj(i -> convert(items.get(i), types.get(i), scope))
                        .toList(),
                value.place());
    }

    /** The attributes are names and types in turn. */
    private static Node object(Node value, List<Expression> attributes, Scope scope) {
        Map<String, Node> given = Terms.members(value);
        Map<String, Node> members = new TreeMap<>();
        for (int i = 0; i + 1 < attributes.size(); i += 2) {
            String name = Terms.text(scope.evaluate(attributes.get(i)));
            Expression type = attributes.get(i + 1);
            Node member = given.getOrDefault(name, Node.of(null, value.place()));
            if (member.isNull()
                    && type instanceof Expression.Call optional
                    && optional.function().equals("optional")
                    && optional.arguments().size() > 1) {
                member = scope.evaluate(optional.arguments().get(1));
            }
            members.put(name, convert(member, type, scope));
        }
        return Node.of(members, value.place());
    }
}
