package io.dynatus.internal.template;

import io.dynatus.internal.definition.Policies;
import io.dynatus.internal.files.Node;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Fills in the variables and functions of a parsed document. What has no value becomes an unresolved node rather than
 * an error, because only the binder knows whether it mattered.
 */
public final class Evaluator {

    private final Node template;
    private final Inputs inputs;
    private final Budget budget;
    private final Variables variables;
    private final Map<String, String> loop;

    public Evaluator(Node document, Inputs inputs, boolean serverless) {
        this.template = document;
        this.inputs = inputs;
        this.budget = new Budget();
        this.variables = new Variables(document, inputs, serverless, budget);
        this.loop = Map.of();
    }

    private Evaluator(Evaluator outer, Node template, Map<String, String> loop) {
        this.template = template;
        this.inputs = outer.inputs;
        this.budget = outer.budget;
        this.variables = outer.variables;
        this.loop = loop;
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

    /** Fills in a node that is itself a variable, and looks no deeper. */
    public Node open(Node node) {
        return variables.fill(node, false);
    }

    public Node condition(Node name) {
        return functions(false).condition(name);
    }

    public Node evaluate(Node node) {
        return evaluate(node, false);
    }

    private Node evaluate(Node node, boolean inPolicy) {
        return budget.nested(node, () -> {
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
        return new Functions(
                template, new References(template, inputs, loop, evaluate), evaluate, variables, inPolicy, budget);
    }
}
