package io.dynatus.internal.input.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A parsed value of JSON, YAML or EDN. Scalars keep their text as written, so no digit is lost and the reader decides
 * what "5" or "true" means. Maps keep repeated keys, so that they can be reported where they matter.
 */
public record Node(Kind kind, String text, List<Node> items, List<Entry> entries, String file, int line, int column) {

    /** What a node holds. The text of the last two says why a variable or function has no value. */
    public enum Kind {
        MAP,
        LIST,
        SET,
        STRING,
        NUMBER,
        BOOLEAN,
        BINARY,
        NULL,
        /** There may well be a value, but it cannot be read. No fallback replaces it. */
        UNRESOLVED,
        /** There is known to be no value, so a fallback may replace it. */
        MISSING
    }

    /** A key, its position, and its value. */
    public record Entry(String key, Node value, int line, int column) {

        public static Entry of(String key, Node value) {
            return new Entry(key, value, value.line, value.column);
        }

        public Entry with(Node other) {
            return new Entry(key, other, line, column);
        }

        public Place place() {
            return new Place(value.file, line, column);
        }
    }

    public static Node scalar(Kind kind, String text, Place at) {
        return new Node(kind, text, List.of(), List.of(), at.file(), at.line(), at.column());
    }

    public static Node collection(Kind kind, List<Node> items, Place at) {
        return new Node(kind, "", List.copyOf(items), List.of(), at.file(), at.line(), at.column());
    }

    public static Node map(List<Entry> entries, Place at) {
        return new Node(Kind.MAP, "", List.of(), List.copyOf(entries), at.file(), at.line(), at.column());
    }

    /** Builds a node from maps, lists, scalars and other nodes. */
    public static Node of(@Nullable Object value, Place at) {
        if (value instanceof Node node) {
            return node;
        }
        if (value instanceof Map<?, ?> map) {
            List<Entry> entries = new ArrayList<>();
            map.forEach((key, member) -> entries.add(Entry.of(String.valueOf(key), of(member, at))));
            return map(entries, at);
        }
        if (value instanceof Collection<?> list) {
            return collection(Kind.LIST, list.stream().map(item -> of(item, at)).toList(), at);
        }
        if (value == null) {
            return scalar(Kind.NULL, "", at);
        }
        Kind kind = value instanceof Number ? Kind.NUMBER : value instanceof Boolean ? Kind.BOOLEAN : Kind.STRING;
        return scalar(kind, value.toString(), at);
    }

    public Place place() {
        return new Place(file, line, column);
    }

    public InvalidInput error(String message) {
        return place().error(message);
    }

    public boolean isMap() {
        return kind == Kind.MAP;
    }

    public boolean isList() {
        return kind == Kind.LIST || kind == Kind.SET;
    }

    public boolean isScalar() {
        return kind == Kind.STRING || kind == Kind.NUMBER || kind == Kind.BOOLEAN;
    }

    public boolean isNull() {
        return kind == Kind.NULL;
    }

    public boolean isUnresolved() {
        return kind == Kind.UNRESOLVED || kind == Kind.MISSING;
    }

    /** The value of a keyword of some format, in any letter case; a null node if there is none. */
    public Node get(String key) {
        return find(key::equalsIgnoreCase);
    }

    /** The value under a name that the user chose, where letter case counts; a null node if there is none. */
    public Node named(String name) {
        return find(name::equals);
    }

    private Node find(Predicate<String> wanted) {
        Entry found = null;
        for (Entry entry : entries) {
            if (wanted.test(entry.key)) {
                if (found != null) {
                    throw repeated(found, entry);
                }
                found = entry;
            }
        }
        return found != null ? found.value : isUnresolved() ? this : of(null, place());
    }

    public boolean has(String key) {
        return isMap() && !get(key).isNull();
    }

    /** The entries, once it is certain that no key is repeated. */
    public List<Entry> distinctEntries() {
        Map<String, Entry> seen = new HashMap<>();
        for (Entry entry : entries) {
            Entry earlier = seen.putIfAbsent(entry.key, entry);
            if (earlier != null) {
                throw repeated(earlier, entry);
            }
        }
        return entries;
    }

    public static InvalidInput repeated(Entry first, Entry second) {
        return second.place()
                .error("The key \"" + second.key + "\" is repeated (first at line " + first.line + "). Keep one.");
    }

    /** This map with the key set, or removed if the value is null. Anything but a map or null stays as it is. */
    public Node with(String key, @Nullable Object value) {
        if (!isMap() && !isNull()) {
            return this;
        }
        List<Entry> changed = new ArrayList<>(without(key).entries);
        Node node = of(value, place());
        if (!node.isNull()) {
            changed.add(Entry.of(key, node));
        }
        return map(changed, place());
    }

    public Node without(String... keys) {
        if (!isMap()) {
            return this;
        }
        return map(
                entries.stream()
                        .filter(entry -> Arrays.stream(keys).noneMatch(entry.key::equalsIgnoreCase))
                        .toList(),
                place());
    }

    /** This list with each item changed. Anything but a list stays as it is. */
    public Node each(UnaryOperator<Node> change) {
        return isList() ? collection(kind, items.stream().map(change).toList(), place()) : this;
    }

    /** This map or list with each of its values changed. Anything else stays as it is. */
    public Node eachValue(UnaryOperator<Node> change) {
        return isMap()
                ? map(
                        entries().stream()
                                .map(entry -> entry.with(change.apply(entry.value())))
                                .toList(),
                        place())
                : each(change);
    }

    /** This map with the value of the key changed, if it has the key. */
    public Node update(String key, UnaryOperator<Node> change) {
        return has(key) ? with(key, change.apply(get(key))) : this;
    }

    /** This value with every part at one place, for one that was parsed out of a text. */
    public Node placed(Place at) {
        return new Node(
                kind,
                text,
                items.stream().map(item -> item.placed(at)).toList(),
                entries.stream()
                        .map(entry -> Entry.of(entry.key(), entry.value().placed(at)))
                        .toList(),
                at.file(),
                at.line(),
                at.column());
    }

    /** The first unresolved node at or below this one. */
    public Optional<Node> firstUnresolved() {
        if (isUnresolved()) {
            return Optional.of(this);
        }
        for (Node child : isMap() ? entries.stream().map(Entry::value).toList() : items) {
            Optional<Node> found = child.firstUnresolved();
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Reads a boolean however it is spelt. */
    public boolean asBoolean(String what) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw error(what + " must be true or false.");
        };
    }
}
