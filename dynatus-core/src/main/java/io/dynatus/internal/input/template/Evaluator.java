package io.dynatus.internal.input.template;

import io.dynatus.internal.input.definition.Policies;
import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fills in the variables and functions of a parsed document. What has no value becomes an unresolved node rather than
 * an error, because only the binder knows whether it mattered.
 */
public final class Evaluator {

    private static final String TRANSFORM = "Fn::Transform";

    private final Node template;
    private final Inputs inputs;
    private final Budget budget;
    private final Variables variables;
    private final Map<String, String> loop;
    private final Includes includes;
    private final @Nullable NestedStack stack;

    public Evaluator(Node document, Inputs inputs, Includes includes, boolean serverless) {
        this(document, inputs, includes, new Budget(), serverless, null);
    }

    private Evaluator(
            Node document,
            Inputs inputs,
            Includes includes,
            Budget budget,
            boolean serverless,
            @Nullable NestedStack stack) {
        this.template = document;
        this.inputs = inputs;
        this.includes = includes;
        this.budget = budget;
        this.variables = new Variables(document, inputs, includes, serverless, budget);
        this.loop = Map.of();
        this.stack = stack;
    }

    private Evaluator(Evaluator outer, Node template, Map<String, String> loop) {
        this.template = template;
        this.inputs = outer.inputs;
        this.includes = outer.includes;
        this.budget = outer.budget;
        this.variables = outer.variables;
        this.loop = loop;
        this.stack = outer.stack;
    }

    /** For the template of a nested stack, with parameters that have been evaluated. */
    public Evaluator nested(Node child, String logicalId, Node parameters) {
        return new Evaluator(
                child,
                inputs,
                includes,
                budget,
                false,
                new NestedStack((stack == null ? "" : stack.path()) + logicalId + ".", parameters));
    }

    /** For a template inside the document. */
    public Evaluator within(Node inner) {
        return new Evaluator(this, inner, loop);
    }

    /** With the variables of the enclosing {@code Fn::ForEach} loops. */
    public Evaluator binding(Map<String, String> loopVariables) {
        return new Evaluator(this, template, loopVariables);
    }

    public void spend(Node at, int cost) {
        budget.spend(at, cost);
    }

    /** Fills in a node that is itself a variable or an include, and looks no deeper. */
    public Node open(Node node) {
        return budget.nested(node, () -> withInclude(variables.fill(node, false)));
    }

    /** A map with the local file that its {@code AWS::Include} names. Any other transform stays, for the reader to refuse. */
    private Node withInclude(Node map) {
        Node transform = map.has(TRANSFORM) ? map.get(TRANSFORM) : map;
        if (!map.has(TRANSFORM) || !transform.get("Name").text().equals("AWS::Include")) {
            return map;
        }
        Node location = evaluate(transform.get("Parameters").get("Location"));
        Node content = includes.findData(transform.file(), location.isScalar() ? location.text() : "")
                .map(includes::read)
                .map(this::open)
                .orElse(null);
        if (content == null || map.entries().size() == 1) {
            return content == null ? map : content;
        }
        return Node.map(
                Stream.concat(map.without(TRANSFORM).entries().stream(), content.entries().stream())
                        .toList(),
                map.place());
    }

    public Node condition(Node name) {
        return functions(false).condition(name);
    }

    public Node evaluate(Node node) {
        return evaluate(node, false);
    }

    private Node evaluate(Node given, boolean inPolicy) {
        return budget.nested(given, () -> {
            Node node = withInclude(given);
            if (node.isList()) {
                List<Node> items = node.items().stream()
                        .map(item -> evaluate(item, inPolicy))
                        .filter(item -> !item.isNull())
                        .toList();
                return Node.collection(node.kind(), items, node.place());
            }
            if (Functions.isCall(node)) {
                return functions(inPolicy).call(node.entries().get(0));
            }
            if (node.isMap()) {
                return Node.map(
                        node.entries().stream()
                                .map(entry -> member(entry, inPolicy))
                                .toList(),
                        node.place());
            }
            Node filled = variables.fill(node, inPolicy);
            return filled.isMap() || filled.isList() ? evaluate(filled, inPolicy) : filled;
        });
    }

    private Node.Entry member(Node.Entry entry, boolean inPolicy) {
        boolean policy = entry.key().matches("(?i)ResourcePolicy|PolicyDocument");
        // A policy in a string is parsed first, so that a value cannot change its structure either.
        Node value = policy ? Policies.parsed(entry.value()) : entry.value();
        return entry.with(evaluate(value, inPolicy || policy));
    }

    private Functions functions(boolean inPolicy) {
        UnaryOperator<Node> evaluate = node -> evaluate(node, inPolicy);
        Sections sections = new Sections(template, this::open);
        return new Functions(
                sections,
                new References(sections, inputs, stack, loop, evaluate),
                evaluate,
                variables,
                inPolicy,
                budget);
    }
}
