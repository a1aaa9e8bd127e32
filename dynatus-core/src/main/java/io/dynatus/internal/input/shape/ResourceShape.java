package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.document.Node;
import java.util.Map;

/** CloudFormation resources cut out of their template: one alone, or several under their logical ids. */
final class ResourceShape implements Shape {

    @Override
    public boolean recognises(Node document) {
        return isResource(document) || document.entries().stream().anyMatch(entry -> isResource(entry.value()));
    }

    private static boolean isResource(Node node) {
        return node.get("Type").text().contains("::");
    }

    @Override
    public void read(Node document, Reading reading) {
        Object resources = isResource(document) ? Map.of("", document) : document;
        Node template = Node.of(Map.of("Resources", resources), document.place());
        new Resources(template, reading.evaluator(template), reading).read();
    }
}
