package io.dynatus.internal.data.file;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Documents;
import io.dynatus.internal.input.document.Locations;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Order;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Inputs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds change files and checks them, so that every mistake shows before anything runs. */
public final class ChangeFiles {
    public static final String DEFAULT_LOCATION = "classpath:dynamo-changes/";

    /** Also near misses, which would otherwise never run and never be mentioned. */
    public static final String EXTENSIONS = "(json|ya?ml)(\\.txt)?|json[c5l]|edn";

    private static final Pattern NAME =
            Pattern.compile("(\\d[\\d._]*)-([\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,254})\\.(?i:json|ya?ml)");

    private ChangeFiles() {}

    /** The valid files in their order. Each named location must have some; null means any at the default one. */
    public static List<ChangeFile> read(
            @Nullable List<String> locations,
            ClassLoader loader,
            Inputs inputs,
            Map<String, TableSpec> tablesByDeclaredName,
            Problems problems) {
        Map<String, Source> sources = new LinkedHashMap<>();
        for (String location : Objects.requireNonNullElse(locations, List.of(DEFAULT_LOCATION))) {
            problems.attempt(() -> {
                List<Source> found = new Locations(loader, EXTENSIONS).find(location);
                if (found.isEmpty() && locations != null) {
                    throw Place.of(location)
                            .error(
                                    "No change files found. Correct dynatus.change-locations, or put a file such as 0001-add-plan.yaml there.");
                }
                found.forEach(source -> sources.putIfAbsent(source.url(), source));
            });
        }
        List<ChangeFile> files = new ArrayList<>();
        sources.values()
                .forEach(source -> problems.attempt(() -> files.add(read(source, inputs, tablesByDeclaredName))));
        files.sort(Comparator.comparing(ChangeFile::order, Order::compare));
        return files;
    }

    private static ChangeFile read(Source source, Inputs inputs, Map<String, TableSpec> tables) {
        Matcher name = NAME.matcher(source.name().substring(source.name().lastIndexOf('/') + 1));
        if (!name.matches()) {
            throw Place.of(source.name())
                    .error("The name of a change file is its order, a dash and its id, with .yaml, .yml or .json."
                            + " Rename it like 0002-add-plan.yaml, or move it away from the change files.");
        }
        List<Node> documents = new ArrayList<>();
        Documents.readPlain(source, documents::add);
        if (documents.isEmpty()) {
            throw Place.of(source.name()).error("The change file is empty. Give it table and steps, or delete it.");
        }
        if (documents.size() > 1) {
            throw documents.get(1).error("A file holds one change. Move this one to a file of its own.");
        }
        Node written = documents.get(0);
        return new FileBinder(Filling.fill(written, source, inputs))
                .bind(
                        tables,
                        () -> new ChangeFile.Identity(
                                name.group(2), name.group(1), source.name(), Checksum.of(written)));
    }

    /** Reads and checks what {@link ChangeFile#save} gave. No variable is filled in a second time. */
    public static ChangeFile restore(Node saved, Map<String, TableSpec> tablesByDeclaredName) {
        return new FileBinder(saved.without("id", "order", "origin", "checksum"))
                .bind(
                        tablesByDeclaredName,
                        () -> new ChangeFile.Identity(
                                text(saved, "id"),
                                text(saved, "order"),
                                text(saved, "origin"),
                                text(saved, "checksum")));
    }

    private static String text(Node saved, String key) {
        Node value = saved.named(key);
        if (!value.isScalar() || value.text().isBlank()) {
            throw value.error("The saved change has no " + key + ". Save the plan again.");
        }
        return value.text();
    }
}
