package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.document.Node;

/** One way of writing tables down. A shape only translates to our own format; binding and checks are shared. */
interface Shape {

    boolean recognises(Node document);

    void read(Node document, Reading reading);
}
