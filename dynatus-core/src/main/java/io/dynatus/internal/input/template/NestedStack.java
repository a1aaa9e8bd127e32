package io.dynatus.internal.input.template;

import io.dynatus.internal.input.document.Node;

/** How a parent calls a template: the logical ids that lead to it, and the parameters that it passes. */
record NestedStack(String path, Node parameters) {}
