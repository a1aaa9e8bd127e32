package io.dynatus.internal.template;

import io.dynatus.internal.files.Node;

/** How a parent calls a template: the logical ids that lead to it, and the parameters that it passes. */
record NestedStack(String path, Node parameters) {}
