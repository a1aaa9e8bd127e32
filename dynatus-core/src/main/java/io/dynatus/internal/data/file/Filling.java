package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Evaluator;
import io.dynatus.internal.input.template.Inputs;
import java.util.LinkedHashMap;
import java.util.Map;

/** Fills in the variables of a change file. Unlike a template it has no functions: {Ref: x} is a value like any other. */
final class Filling {
    private final Evaluator values;
    private final Evaluator templates;
    private final Problems problems;

    private Filling(Node file, Source source, Inputs inputs, Problems problems) {
        Includes includes = new Includes(source);
        Map<String, String> escaped = new LinkedHashMap<>();
        inputs.placeholders().forEach((name, value) -> escaped.put(name, escape(value)));
        this.values = new Evaluator(file, inputs, includes, false);
        this.templates = new Evaluator(
                file,
                new Inputs(escaped, name -> inputs.environment().apply(name).map(Filling::escape), inputs.region()),
                includes,
                false);
        this.problems = problems;
    }

    static Node fill(Node file, Source source, Inputs inputs) {
        Problems problems = new Problems();
        Filling filling = new Filling(file, source, inputs, problems);
        Node filled = filling.fill(file, filling.values, 0);
        problems.throwIfAny();
        return filled;
    }

    /** In the text of compose, braces that come from a variable name no attribute. */
    private static String escape(String value) {
        return value.replace("{", "{{").replace("}", "}}");
    }

    private Node fill(Node node, Evaluator evaluator, int depth) {
        if (node.isMap()) {
            return Node.map(
                    node.entries().stream()
                            .map(entry -> entry.with(fill(
                                    entry.value(),
                                    depth == 2 && entry.key().equals("compose") ? templates : evaluator,
                                    depth + 1)))
                            .toList(),
                    node.place());
        }
        if (node.isList()) {
            return node.each(item -> fill(item, evaluator, depth + 1));
        }
        Node filled = evaluator.open(node);
        if (filled.isUnresolved()) {
            problems.add(node.place(), filled.text());
        } else if (filled.isMap() || filled.isList()) {
            problems.add(
                    node.place(),
                    "The variable is a list or a map, and Dynatus could not tell if it were edited later. Write it out in this file.");
        }
        return filled;
    }
}
