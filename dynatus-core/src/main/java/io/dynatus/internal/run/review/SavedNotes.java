package io.dynatus.internal.run.review;

import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.definition.Derivation;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Node;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a plan must keep of a definition beyond its own format: the parts that are left to others. */
final class SavedNotes {
    private SavedNotes() {}

    static Map<String, Object> write(TableSpec.Notes notes) {
        return new TreeMap<>(Map.of(
                "source", notes.source(),
                "autoScaled", notes.autoScaled(),
                "warnings", notes.warnings(),
                "unresolved", notes.unresolved(),
                "classes", notes.derivation().classes(),
                "indexesOfClasses",
                        notes.derivation().indexes().stream().sorted().toList(),
                "typesOfClasses", new TreeMap<>(notes.derivation().types()),
                "creationOnly",
                        notes.creationOnly().stream()
                                .map(each -> each.member() + " " + each.part())
                                .sorted()
                                .toList()));
    }

    static TableSpec on(TableSpec spec, Node saved) {
        Derivation derivation = new Derivation(
                texts(saved, "classes"),
                Set.copyOf(texts(saved, "indexesOfClasses")),
                saved.get("typesOfClasses").distinctEntries().stream()
                        .collect(Collectors.toMap(
                                Node.Entry::key, entry -> entry.value().text())));
        Set<CreationOnly> creationOnly = texts(saved, "creationOnly").stream()
                .map(each -> new CreationOnly(each.replaceFirst("(?s) .*", ""), each.replaceFirst("^\\S* ?", "")))
                .collect(Collectors.toSet());
        return new TableSpec(
                spec.table(),
                spec.timeToLive(),
                spec.recovery(),
                spec.kinesis(),
                spec.insights(),
                new TableSpec.Notes(
                        saved.get("source").text(),
                        saved.get("autoScaled").asBoolean("autoScaled"),
                        texts(saved, "warnings"),
                        texts(saved, "unresolved"),
                        derivation,
                        creationOnly));
    }

    private static List<String> texts(Node saved, String name) {
        return saved.get(name).items().stream().map(Node::text).toList();
    }
}
