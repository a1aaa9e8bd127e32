package io.dynatus.internal.input.script;

import io.dynatus.internal.input.document.Documents;
import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a value that is written out, or that {@code file://} names relative to the script. */
final class ScriptFiles {
    private static final String PREFIX = "file://";

    private final Includes includes;
    private final Map<String, Integer> touched = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private int movedAt;

    ScriptFiles(Includes includes) {
        this.includes = includes;
    }

    private static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Notes an argument of some other command, which may write the file of that name. */
    void touch(Argument argument) {
        touched.put(name(argument.text()), argument.place().line());
    }

    void changeFolder(List<Argument> arguments, Command command) {
        Argument folder = arguments.get(arguments.size() - 1);
        if (!folder.isKnown() || !folder.text().equals(ShellVariables.FOLDER)) {
            movedAt = command.place().line();
        }
    }

    String text(Argument value) {
        String text = value.certain();
        if (text.startsWith(PREFIX)) {
            Source file = file(value);
            return texts.computeIfAbsent(file.url(), url -> includes.text(file));
        }
        if (text.contains(ShellVariables.FOLDER) || text.startsWith("fileb://")) {
            throw value.place().error("Dynatus reads a path only after file://. Use that, or write the value out.");
        }
        return text;
    }

    Node json(Argument value) {
        String text = text(value);
        if (value.text().startsWith(PREFIX)) {
            return Documents.parseJson(file(value).name(), text);
        }
        try {
            return Documents.parseJson(value.place().file(), text).placed(value.place());
        } catch (InvalidInput e) {
            throw value.place().error(e.problems().get(0).message());
        }
    }

    private Source file(Argument value) {
        Place at = value.place();
        String path = value.text().substring(PREFIX.length());
        if (path.startsWith(ShellVariables.FOLDER + "/")) {
            path = path.substring(2);
        } else if (movedAt > 0) {
            throw at.error("Line " + movedAt + " changes the folder. Name the file from the script's own,"
                    + " as in \"file://$(dirname \"$0\")/table.json\".");
        }
        Integer line = touched.get(name(path));
        if (line != null) {
            throw at.error("Line " + line + " may write this file, and Dynatus never runs a script."
                    + " Keep the finished file beside the script.");
        }
        Optional<Source> file =
                path.contains(ShellVariables.FOLDER) ? Optional.empty() : includes.find(at.file(), path);
        return file.orElseThrow(
                () -> at.error(
                        "The file " + name(value.text())
                                + " is not found. Give its path from the script's folder, as in \"file://$(dirname \"$0\")/table.json\"."));
    }
}
