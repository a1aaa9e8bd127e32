package io.dynatus.internal.input.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One definition file and the local files that it leads to. They share the limits of one file. */
public final class Includes {
    private static final Pattern DATA = Pattern.compile("(?i).*\\.(json|ya?ml|template)");

    private final Source root;
    private final Limits limits = new Limits(Limits.DEPTH);
    private final Map<String, Source> byName = new HashMap<>();
    private final Map<String, Node> parsed = new HashMap<>();
    private final Set<String> included = new HashSet<>();
    private final Set<String> mentioned = new HashSet<>();

    public Includes(Source root) {
        this.root = root;
        byName.put(root.name(), root);
    }

    public Source root() {
        return root;
    }

    public Limits limits() {
        return limits;
    }

    public void readRoot(Consumer<Node> each) {
        Documents.parse(root.name(), limits.counted(root), limits, true, each);
    }

    /** Empty for a URL, and for a file that is not there. */
    public Optional<Source> find(String from, String path) {
        return path.contains("://")
                ? Optional.empty()
                : byName.getOrDefault(from, root).neighbours().file(path.strip());
    }

    /** As {@link #find}, but only JSON and YAML: never a script. */
    public Optional<Source> findData(String from, String path) {
        return find(from, path).filter(file -> DATA.matcher(file.name()).matches());
    }

    /** Makes the file a part of the root, so that it is not read again by itself. */
    public void include(Source file) {
        byName.put(file.name(), file);
        included.add(file.url());
    }

    public String text(Source file) {
        include(file);
        return limits.counted(file);
    }

    public Node read(Source file) {
        Node known = parsed.get(file.url());
        if (known == null) {
            known = parse(file.name(), text(file));
            parsed.put(file.url(), known);
        }
        return known;
    }

    /** A parser's message may quote a value that has nothing to do with tables, such as a password. */
    public Node parse(String name, String text) {
        List<Node> documents = new ArrayList<>();
        try {
            Documents.parse(name, text, limits, true, documents::add);
        } catch (InvalidInput e) {
            Problem problem = e.problems().get(0);
            throw problem.kind() == Problem.Kind.LIMIT
                    ? e
                    : problem.place()
                            .error(
                                    "This included file is not valid JSON or YAML. Correct the syntax at or just before this place.");
        }
        if (documents.size() > 1) {
            throw documents.get(1).error("An included file must hold one document. Remove this one.");
        }
        return documents.isEmpty() ? Node.of(null, Place.of(name)) : documents.get(0);
    }

    /** Notes the files that the root may need for something other than tables. A star in the file's name matches anything. */
    public void mention(String path) {
        int slash = path.lastIndexOf('/');
        String names = Arrays.stream(path.substring(slash + 1).split("\\*+", 4))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*", "(.*/)?", ""));
        root.neighbours().folder(slash < 0 ? "." : path.substring(0, slash)).stream()
                .filter(file -> file.name().matches(names))
                .forEach(file -> mentioned.add(file.url()));
    }

    /** By their URLs. */
    public Set<String> included() {
        return included;
    }

    public Set<String> mentioned() {
        return mentioned;
    }
}
