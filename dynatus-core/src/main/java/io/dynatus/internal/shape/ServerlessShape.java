package io.dynatus.internal.shape;

import io.dynatus.internal.files.Node;
import io.dynatus.internal.template.Evaluator;
import java.util.ArrayList;
import java.util.List;

/** A serverless.yml, whose {@code resources} hold one template or a list of them. */
final class ServerlessShape implements Shape {

    @Override
    public boolean recognises(Node document) {
        return document.has("service")
                || document.has("provider")
                || document.get("resources").get("Resources").isMap();
    }

    @Override
    public void read(Node document, Reading reading) {
        Evaluator evaluator = new Evaluator(document, reading.inputs(), true);
        Node resources = evaluator.open(document.get("resources"));
        List<Node> parts = new ArrayList<>();
        for (Node part : resources.isList() ? resources.items() : List.of(resources)) {
            parts.add(Resources.visible(evaluator.open(part)));
        }
        // The framework merges the parts, so one may use the parameters and conditions of another.
        Node template = Node.of(null, resources.place());
        for (String section : List.of("Parameters", "Mappings", "Conditions", "Resources")) {
            List<Node.Entry> entries = new ArrayList<>();
            for (Node part : parts) {
                Node found = evaluator.open(part.get(section));
                entries.addAll((section.equals("Resources") ? Resources.visible(found) : found).entries());
            }
            template = template.with(section, Node.map(entries, resources.place()));
        }
        new Resources(template, evaluator.within(template), reading).read();
    }
}
