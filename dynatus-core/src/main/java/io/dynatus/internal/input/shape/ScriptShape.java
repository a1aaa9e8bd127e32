package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.script.Script;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** A shell script of AWS commands. Its document is the file's whole text. */
final class ScriptShape implements Shape {

    /** By its extension or, if it has none, by its first line. */
    static boolean isScript(Source file) {
        if (file.name().matches("(?s).*\\.[^/]*")) {
            return file.name().matches("(?is).*\\.(ba)?sh");
        }
        try (InputStream in = file.opener().open()) {
            return new String(in.readNBytes(100), StandardCharsets.ISO_8859_1).matches("#!.*\\b(ba|da)?sh\\b(?s).*");
        } catch (IOException e) {
            // Reading it as a definition reports the failure.
            return false;
        }
    }

    @Override
    public boolean recognises(Node document) {
        return document.isScalar();
    }

    @Override
    public void read(Node document, Reading reading) {
        Script.Contents script =
                Script.read(document.text(), reading.includes(), reading.inputs()::placeholder, reading::unread);
        List<String> warnings = script.warnings();
        for (Node table : script.tables()) {
            Draft draft = new Draft(table, false, false, warnings);
            reading.table(() -> Optional.of(draft));
            warnings = List.of();
        }
    }
}
