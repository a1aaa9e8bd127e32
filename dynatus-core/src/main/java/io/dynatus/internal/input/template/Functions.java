package io.dynatus.internal.input.template;

import io.dynatus.internal.input.document.Node;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** CloudFormation's intrinsic functions. A branch that is not taken is not evaluated. */
record Functions(
        Sections sections,
        References references,
        UnaryOperator<Node> evaluate,
        Variables variables,
        boolean inPolicy,
        Budget budget) {

    static boolean isCall(Node node) {
        if (node.entries().size() != 1) {
            return false;
        }
        Node.Entry only = node.entries().get(0);
        return only.key().equals("Ref")
                || only.key().startsWith("Fn::")
                || (only.key().equals("Condition") && only.value().isScalar());
    }

    Node call(Node.Entry call) {
        Node argument = call.value();
        return switch (call.key()) {
            case "Ref" -> known(argument, name -> references.resolve(name.text(), argument));
            case "Condition" -> condition(argument);
            case "Fn::Sub" -> sub(call);
            case "Fn::If" -> {
                List<Node> parts = arguments(call, 3, 3);
                Node condition = parts.get(0).isMap() ? evaluate.apply(parts.get(0)) : condition(parts.get(0));
                yield condition.isUnresolved()
                        ? condition
                        : evaluate.apply(parts.get(condition.asBoolean("A condition") ? 1 : 2));
            }
            case "Fn::Equals" -> {
                List<Node> parts = arguments(call, 2, 2);
                yield known(parts.get(0), a -> known(parts.get(1), b -> Node.of(same(a, b), argument.place())));
            }
            case "Fn::Not" ->
                known(arguments(call, 1, 1).get(0), a -> Node.of(!a.asBoolean("A condition"), argument.place()));
            case "Fn::And" -> logic(call, false);
            case "Fn::Or" -> logic(call, true);
            case "Fn::Join" -> join(arguments(call, 2, 2));
            case "Fn::Split" -> split(arguments(call, 2, 2));
            case "Fn::Select" -> select(arguments(call, 2, 2));
            case "Fn::FindInMap" -> findInMap(arguments(call, 3, 4));
            case "Fn::GetAtt" -> {
                String name = argument.isList()
                        ? argument.items().stream().map(Node::text).collect(Collectors.joining("."))
                        : argument.text();
                yield external(call, name);
            }
            case "Fn::ImportValue" -> known(argument, name -> external(call, name.text()));
            default ->
                Node.scalar(
                        Node.Kind.UNRESOLVED,
                        "Dynatus does not evaluate " + call.key() + ". Use a parameter or a placeholder.",
                        call.place());
        };
    }

    Node condition(Node name) {
        return known(name, filled -> {
            Node condition = sections.at("Conditions", filled.text());
            return condition.isNull()
                    ? references
                            .inputs()
                            .placeholder(filled.text())
                            .map(value -> Node.of(value, name.place()))
                            .orElseGet(
                                    () -> Variables.unresolved(name, "The condition " + filled.text(), filled.text()))
                    : evaluate.apply(condition);
        });
    }

    /** A value that only a deployed stack knows, unless a placeholder gives it. */
    private Node external(Node.Entry call, String name) {
        return references
                .inputs()
                .placeholder(name)
                .map(value -> Node.of(value, call.place()))
                .orElseGet(() ->
                        Variables.unresolved(call.value(), call.key() + " " + name, name.replaceAll("[^\\w.-]", "")));
    }

    /** Evaluates the node and goes on with its value, unless it has none. */
    private Node known(Node node, UnaryOperator<Node> then) {
        Node value = evaluate.apply(node);
        return value.firstUnresolved().orElseGet(() -> then.apply(value));
    }

    private static List<Node> arguments(Node.Entry call, int least, int most) {
        List<Node> items = call.value().items();
        if (items.size() < least || items.size() > most) {
            throw call.place().error(call.key() + " takes a list of " + least + (most > least ? " or more" : "") + ".");
        }
        return items;
    }

    private static boolean same(Node a, Node b) {
        return (a.isList() || b.isList())
                ? a.items().stream()
                        .map(Node::text)
                        .toList()
                        .equals(b.items().stream().map(Node::text).toList())
                : a.text().equals(b.text());
    }

    /** One operand with the deciding value settles it, even if others are unresolved. */
    private Node logic(Node.Entry call, boolean deciding) {
        Node result = Node.of(!deciding, call.place());
        for (Node operand : arguments(call, 1, Integer.MAX_VALUE)) {
            Node value = evaluate.apply(operand);
            if (value.isUnresolved()) {
                result = value;
            } else if (value.asBoolean("A condition") == deciding) {
                return value;
            }
        }
        return result;
    }

    private Node sub(Node.Entry call) {
        List<Node> parts = call.value().isList() ? arguments(call, 1, 2) : List.of(call.value());
        Node text = parts.get(0);
        if (!text.isScalar()) {
            throw text.error("Fn::Sub takes a text, or a list of a text and a map.");
        }
        return variables.fill(text, inPolicy, body -> {
            String name = body.strip();
            if (name.startsWith("!")) {
                return Optional.of(Node.of("${" + name.substring(1) + "}", text.place()));
            }
            if (parts.size() == 2 && !parts.get(1).named(name).isNull()) {
                return Optional.of(evaluate.apply(parts.get(1).named(name)));
            }
            return name.matches("(AWS::)?[\\w.-]+") ? Optional.of(references.resolve(name, text)) : Optional.empty();
        });
    }

    private Node join(List<Node> parts) {
        return known(
                parts.get(0),
                separator -> known(parts.get(1), list -> {
                    if (!list.isList() || !list.items().stream().allMatch(Node::isScalar)) {
                        throw parts.get(1).error("Fn::Join needs a list of texts here.");
                    }
                    StringBuilder joined = new StringBuilder();
                    for (int i = 0; i < list.items().size(); i++) {
                        budget.append(
                                joined,
                                (i == 0 ? "" : separator.text())
                                        + list.items().get(i).text(),
                                parts.get(1));
                    }
                    return Node.of(joined.toString(), parts.get(1).place());
                }));
    }

    private Node split(List<Node> parts) {
        return known(
                parts.get(0),
                separator -> known(parts.get(1), text -> {
                    budget.spend(text, text.text().length());
                    return Node.of(List.of(text.text().split(Pattern.quote(separator.text()), -1)), text.place());
                }));
    }

    private Node select(List<Node> parts) {
        return known(parts.get(0), index -> {
            boolean literal = parts.get(1).isList();
            Node list = literal ? parts.get(1) : evaluate.apply(parts.get(1));
            if (list.isUnresolved()) {
                return list;
            }
            if (!index.text().matches("\\d{1,6}")
                    || Integer.parseInt(index.text()) >= list.items().size()) {
                throw parts.get(0)
                        .error("Fn::Select needs an index below " + list.items().size() + " here.");
            }
            Node item = list.items().get(Integer.parseInt(index.text()));
            return literal ? evaluate.apply(item) : item;
        });
    }

    private Node findInMap(List<Node> parts) {
        return known(
                parts.get(0),
                map -> known(
                        parts.get(1),
                        row -> known(parts.get(2), column -> {
                            Node found = sections.at("Mappings", map.text(), row.text(), column.text());
                            if (found.isNull() && parts.size() == 4) {
                                return evaluate.apply(parts.get(3).get("DefaultValue"));
                            }
                            String missing =
                                    "Mappings has no " + map.text() + " / " + row.text() + " / " + column.text()
                                            + ". Add it, or set the parameter that chooses it in dynatus.placeholders.";
                            return found.isNull()
                                    ? Node.scalar(
                                            Node.Kind.UNRESOLVED,
                                            missing,
                                            parts.get(0).place())
                                    : evaluate.apply(found);
                        })));
    }
}
