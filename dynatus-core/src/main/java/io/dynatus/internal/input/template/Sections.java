package io.dynatus.internal.input.template;

import io.dynatus.internal.input.document.Node;
import java.util.function.UnaryOperator;

/** Looks names up in a template's sections, any part of which may be a variable or an included file. */
record Sections(Node template, UnaryOperator<Node> open) {
    /** A null node only if the name is known not to be there. */
    Node at(String section, String... names) {
        Node node = open.apply(template.get(section));
        for (String name : names) {
            Node found = node.named(name);
            if (found.isNull() && node.has("Fn::Transform")) {
                return Node.scalar(
                        Node.Kind.UNRESOLVED,
                        name
                                + " may be in what Fn::Transform includes, which is not read. Use a local file or a placeholder.",
                        node.place());
            }
            node = open.apply(found);
        }
        return node;
    }
}
