package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Parses a file of Terraform, in HCL or in its JSON form. */
record FileParser(Includes includes) {
    private static final Map<String, Integer> LABELS =
            Map.of("resource", 2, "variable", 1, "module", 1, "output", 1, "provider", 1, "locals", 0);

    /** JSON does not tell a block from a map. These are the blocks that may hold something only a block can. */
    private static final Map<String, Integer> NESTED_LABELS =
            Map.of("dynamic", 1, "content", 0, "lifecycle", 0, "global_secondary_index", 0);

    Block parse(Source file) {
        if (!file.name().endsWith(".json")) {
            return body(
                    new Cursor(includes.text(file), new Place(file.name(), 1, 1), includes.limits(), 0),
                    "",
                    List.of(),
                    new Place(file.name(), 1, 1));
        }
        Node json = includes.read(file);
        if (!file.name().endsWith(".tfvars.json")) {
            return json(
                    json.without(json.entries().stream()
                            .map(Node.Entry::key)
                            .filter(key -> !LABELS.containsKey(key))
                            .toArray(String[]::new)),
                    "",
                    List.of(),
                    LABELS);
        }
        Map<String, Expression> values = new LinkedHashMap<>();
        json.distinctEntries().forEach(entry -> values.put(entry.key(), new Expression.Literal(entry.value())));
        return new Block("", List.of(), values, List.of(), json.place());
    }

    /** A file's has no type, and no closing brace. */
    private static Block body(Cursor in, String type, List<String> labels, Place start) {
        ExpressionParser expressions = new ExpressionParser(in);
        Map<String, Expression> attributes = new LinkedHashMap<>();
        List<Block> blocks = new ArrayList<>();
        for (in.skipLines(); type.isEmpty() ? !in.atEnd() : !in.takesHere("}"); in.skipLines()) {
            Place at = in.place();
            String name = expressions.name();
            if (!in.takes("=")) {
                List<String> names = new ArrayList<>();
                while (!in.takes("{")) {
                    in.count();
                    names.add(
                            in.sees("\"")
                                            && new TemplateParser(in).quotedOrHeredoc()
                                                    instanceof Expression.Literal label
                                    ? label.value().text()
                                    : expressions.name());
                }
                blocks.add(in.nested(false, () -> body(in, name, names, at)));
            } else if (attributes.put(name, expressions.expression()) != null) {
                throw at.error("The argument " + name + " is repeated. Keep one.");
            } else if (!in.sees("\n") && !in.sees("}") && !in.atEnd()) {
                throw in.expected("the end of the line");
            }
        }
        return new Block(type, labels, attributes, blocks, start);
    }

    private Block json(Node body, String type, List<String> labels, Map<String, Integer> blockTypes) {
        Map<String, Expression> attributes = new LinkedHashMap<>();
        List<Block> blocks = new ArrayList<>();
        for (Node.Entry entry : body.entries()) {
            Integer count = blockTypes.get(entry.key());
            if (count != null && !entry.value().isScalar()) {
                addBlocks(entry.value(), entry.key(), List.of(), count, blocks);
            } else if (type.equals("variable") && entry.key().equals("default")) {
                attributes.put(entry.key(), new Expression.Literal(entry.value()));
            } else if (type.equals("variable") && entry.key().equals("type")) {
                attributes.put(entry.key(), new ExpressionParser(cursor(entry.value())).expression());
            } else if (!entry.key().equals("//")) {
                attributes.put(entry.key(), expression(entry.value()));
            }
        }
        return new Block(type, labels, attributes, blocks, body.place());
    }

    private void addBlocks(Node node, String type, List<String> labels, int count, List<Block> blocks) {
        if (node.isList()) {
            node.items().forEach(item -> addBlocks(item, type, labels, count, blocks));
        } else if (labels.size() < count) {
            node.entries().stream()
                    .filter(entry -> !entry.key().equals("//"))
                    .forEach(entry -> addBlocks(
                            entry.value(),
                            type,
                            Stream.concat(labels.stream(), Stream.of(entry.key()))
                                    .toList(),
                            count,
                            blocks));
        } else if (node.isMap()) {
            blocks.add(
                    json(node, type, labels, type.matches("locals|variable|module|output") ? Map.of() : NESTED_LABELS));
        }
    }

    private Expression expression(Node node) {
        if (node.isList()) {
            return new Expression.Call(
                    Expression.Call.LIST,
                    node.items().stream().map(this::expression).toList(),
                    false,
                    node.place());
        }
        if (node.isMap()) {
            return new Expression.Call(
                    Expression.Call.MAP,
                    node.entries().stream()
                            .flatMap(entry -> Stream.of(Node.of(entry.key(), entry.place()), entry.value()))
                            .map(this::expression)
                            .toList(),
                    false,
                    node.place());
        }
        return node.kind() == Node.Kind.STRING
                ? new TemplateParser(cursor(node)).whole()
                : new Expression.Literal(node);
    }

    private Cursor cursor(Node text) {
        return new Cursor(text.text(), text.place(), includes.limits(), 0);
    }
}
