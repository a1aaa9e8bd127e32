package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.document.Node;

/** A whole CloudFormation, SAM or CDK template. Resources other than tables are not evaluated. */
final class TemplateShape implements Shape {

    @Override
    public boolean recognises(Node document) {
        return document.has("Resources") || document.has("AWSTemplateFormatVersion");
    }

    @Override
    public void read(Node document, Reading reading) {
        new Resources(document, reading.evaluator(document), reading).read();
    }
}
