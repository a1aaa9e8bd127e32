package io.dynatus.internal.input.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Parses a file in whichever of JSON, YAML and EDN it is written. A file may hold several documents. */
public final class Documents {

    private static final int FIXTURE_MEGABYTES = 16;

    /** DynamoDB JSON spends two levels on each of an item's 32, and a few more on its wrapper. */
    private static final int FIXTURE_DEPTH = 72;

    private Documents() {}

    public static void readFixtures(Source source, Consumer<Node> each) {
        parse(source.name(), Text.read(source, FIXTURE_MEGABYTES), new Limits(FIXTURE_DEPTH), false, each);
    }

    /** With the limits of a definition, and without the tags of templates. */
    public static void readPlain(Source source, Consumer<Node> each) {
        Limits limits = new Limits(Limits.DEPTH);
        parse(source.name(), limits.counted(source), limits, false, each);
    }

    /** Parses text that holds exactly one JSON value. */
    public static Node parseJson(String name, String text) {
        List<Node> documents = new ArrayList<>();
        new JsonParsing(name, new Limits(Limits.DEPTH)).parse(text, documents::add);
        if (documents.size() != 1) {
            throw Place.of(name).error("Expected one JSON value.");
        }
        return documents.get(0);
    }

    static void parse(String name, String text, Limits limits, boolean functions, Consumer<Node> each) {
        String extension = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        extension = extension.substring(extension.lastIndexOf('.') + 1);
        String start = start(text);
        if (extension.equals("edn") || start.matches("(?s)[\\[(\\s]*\\{\\s*:.*")) {
            new EdnParsing(name, text, limits).parse(each);
        } else if (extension.matches("jsonl?|ndjson")
                || (!extension.matches("ya?ml") && start.matches("(?s)[{\\[/].*"))) {
            new JsonParsing(name, limits).parse(text, each);
        } else {
            new YamlParsing(name, text, limits, functions).parse(each);
        }
    }

    private static String start(String text) {
        int at = 0;
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return text.substring(at, Math.min(text.length(), at + 100));
    }
}
