package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Spelling;

/** The steps that a file may name. */
enum StepKind {
    DEFAULT("{plan: free}"),
    SET("{schema: 2}"),
    COPY("{name: displayName}"),
    RENAME("{mail: email}"),
    COMPOSE("{gsi1pk: \"EMAIL#{email}\"}"),
    CONVERT("{age: number}"),
    REMOVE("[legacy]");

    private final String example;

    StepKind(String example) {
        this.example = example;
    }

    String usage() {
        return "Write the step like " + Spelling.word(this) + ": " + example + ".";
    }

    Step read(Node.Entry entry) {
        return switch (this) {
            case DEFAULT -> DefaultStep.read(entry);
            case SET -> SetStep.read(entry);
            case COPY -> CopyStep.read(entry);
            case RENAME -> RenameStep.read(entry);
            case COMPOSE -> ComposeStep.read(entry);
            case CONVERT -> ConvertStep.read(entry);
            case REMOVE -> RemoveStep.read(entry);
        };
    }

    /** Whether a value may be gone afterwards. A conversion drops leading zeros, a zone or a part of a second. */
    boolean losesValues() {
        return this != DEFAULT && this != COPY && this != RENAME;
    }
}
