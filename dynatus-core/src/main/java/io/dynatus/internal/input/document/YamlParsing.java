package io.dynatus.internal.input.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * YAML, read from the parser's events so that no tag can construct an object. Only true and false are booleans, so an
 * unquoted {@code N} stays a letter; only what JSON calls a number is one, so dates and {@code 007} stay text.
 */
final class YamlParsing {

    private static final String STANDARD = "tag:yaml.org,2002:";
    private static final Pattern NUMBER = Pattern.compile("[-+]?((0|[1-9]\\d*)(\\.\\d+)?|\\.\\d+)([eE][-+]?\\d+)?");

    /** The parser's time grows with the square of a token's length. */
    private static final int LONGEST_LINE = 1_000_000;

    private record Anchored(Node node, long values, int height) {}

    private final String file;
    private final Parser parser;
    private final Limits limits;
    private final boolean functions;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int deepest;

    YamlParsing(String file, String text, Limits limits, boolean functions) {
        if (text.lines().anyMatch(line -> line.length() > LONGEST_LINE)) {
            throw Place.of(file).error("A line is longer than 1,000,000 characters, the limit for YAML. Break it up.");
        }
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        this.file = file;
        this.parser = new ParserImpl(new StreamReader(text), options);
        this.limits = limits;
        this.functions = functions;
    }

    void parse(Consumer<Node> each) {
        try {
            while (!parser.checkEvent(Event.ID.StreamEnd)) {
                if (parser.getEvent().is(Event.ID.DocumentStart)) {
                    Node document = value(1);
                    if (!document.isNull()) {
                        each.accept(document);
                    }
                }
            }
        } catch (MarkedYAMLException e) {
            throw place(e.getProblemMark())
                    .error("Not valid YAML: " + e.getProblem() + ". Check the indentation and quoting here.");
        } catch (YAMLException | NumberFormatException e) {
            throw Place.of(file).error("Not valid YAML: " + e.getMessage() + ". Save the file as plain text.");
        }
    }

    private Node value(int depth) {
        NodeEvent event = (NodeEvent) parser.getEvent();
        Place at = place(event.getStartMark());
        if (event instanceof AliasEvent) {
            Anchored anchored = anchors.get(event.getAnchor());
            if (anchored == null) {
                throw at.error(
                        "The alias *" + event.getAnchor() + " has no complete anchor before it. Define it first.");
            }
            deepest = Math.max(deepest, depth + anchored.height);
            limits.count(anchored.values, depth + anchored.height, at);
            return anchored.node;
        }
        long before = limits.used();
        int deepestOutside = deepest;
        deepest = event instanceof ScalarEvent ? depth - 1 : depth;
        limits.count(1, deepest, at);
        Node node = event instanceof ScalarEvent scalar
                ? tagged(scalar.getTag(), scalar(scalar, at))
                : tagged(
                        ((CollectionStartEvent) event).getTag(),
                        event.is(Event.ID.MappingStart) ? map(at, depth) : list(at, depth));
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(node, limits.used() - before, deepest - depth));
        }
        deepest = Math.max(deepest, deepestOutside);
        return node;
    }

    private static Node scalar(ScalarEvent event, Place at) {
        String text = event.getValue();
        boolean typed =
                event.getTag() == null ? event.isPlain() : event.getTag().matches(STANDARD + "(int|float|bool|null)");
        if (!typed) {
            return Node.scalar(Node.Kind.STRING, text, at);
        }
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> Node.of(null, at);
            case "true", "True", "TRUE", "false", "False", "FALSE" ->
                Node.scalar(Node.Kind.BOOLEAN, text.toLowerCase(Locale.ROOT), at);
            default -> Node.scalar(NUMBER.matcher(text).matches() ? Node.Kind.NUMBER : Node.Kind.STRING, text, at);
        };
    }

    private Node list(Place at, int depth) {
        List<Node> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(value(depth + 1));
        }
        parser.getEvent();
        return Node.collection(Node.Kind.LIST, items, at);
    }

    private Node map(Place at, int depth) {
        List<Node.Entry> entries = new ArrayList<>();
        List<Node> merged = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            Node key = key(depth);
            Node value = value(depth + 1);
            if (key.text().equals("<<")) {
                merged.addAll(value.isList() ? value.items() : List.of(value));
            } else {
                entries.add(new Node.Entry(key.text(), value, key.line(), key.column()));
            }
        }
        parser.getEvent();
        if (!merged.isEmpty()) {
            Set<String> own = entries.stream().map(Node.Entry::key).collect(Collectors.toCollection(HashSet::new));
            for (Node source : merged) {
                if (!source.isMap()) {
                    throw source.error("Only a map can be merged with <<.");
                }
                source.entries().stream().filter(entry -> own.add(entry.key())).forEach(entries::add);
            }
        }
        return Node.map(entries, at);
    }

    /** A key is text even where a value would not be, as DynamoDB's {@code NULL} tag needs. */
    private Node key(int depth) {
        Event event = parser.peekEvent();
        if (event instanceof ScalarEvent scalar && scalar.getAnchor() == null && scalar.getTag() == null) {
            parser.getEvent();
            return Node.scalar(Node.Kind.STRING, scalar.getValue(), place(event.getStartMark()));
        }
        Node key = value(depth + 1);
        if (!key.isScalar()) {
            throw key.error("A key must be plain text. Put quotes around a value that holds braces.");
        }
        return key;
    }

    private Node tagged(@Nullable String tag, Node node) {
        if (tag == null || tag.equals("!") || tag.matches(STANDARD + "(str|int|float|bool|null|map|seq|timestamp)")) {
            return node;
        }
        if (tag.equals(STANDARD + "binary")) {
            return Node.scalar(Node.Kind.BINARY, node.text(), node.place());
        }
        if (tag.equals(STANDARD + "set") && node.isMap()) {
            List<Node> members = node.entries().stream()
                    .map(entry -> Node.of(entry.key(), entry.place()))
                    .toList();
            return Node.collection(Node.Kind.SET, members, node.place());
        }
        if (tag.equals(STANDARD + "set") && node.isList()) {
            return Node.collection(Node.Kind.SET, node.items(), node.place());
        }
        if (functions && tag.matches("![\\w:]+")) {
            String name = tag.substring(1);
            return Node.of(Map.of(name.matches("Ref|Condition") ? name : "Fn::" + name, node), node.place());
        }
        throw node.error("The YAML tag " + tag.replace(STANDARD, "!!") + " is not supported. Write a plain value.");
    }

    private Place place(@Nullable Mark mark) {
        return mark == null ? Place.of(file) : new Place(file, mark.getLine() + 1, mark.getColumn() + 1);
    }
}
