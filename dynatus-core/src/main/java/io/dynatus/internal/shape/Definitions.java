package io.dynatus.internal.shape;

import io.dynatus.TableDefinition;
import io.dynatus.internal.definition.Derivation;
import io.dynatus.internal.definition.Draft;
import io.dynatus.internal.definition.EntityClasses;
import io.dynatus.internal.definition.EntityTables;
import io.dynatus.internal.definition.SpecWriter;
import io.dynatus.internal.definition.TableBinder;
import io.dynatus.internal.definition.TableSpec;
import io.dynatus.internal.files.Documents;
import io.dynatus.internal.files.InvalidInput;
import io.dynatus.internal.files.Locations;
import io.dynatus.internal.files.Node;
import io.dynatus.internal.files.Place;
import io.dynatus.internal.files.Problem;
import io.dynatus.internal.files.Problems;
import io.dynatus.internal.files.Source;
import io.dynatus.internal.template.Inputs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers the tables of files and of code, with every mistake in them. */
public final class Definitions {

    public static final String EXTENSIONS = "json|ya?ml|edn|template";

    public static final String DEFAULT_LOCATION = "classpath:dynamo/";
    public static final String NO_FILES = "No DynamoDB migration files found.";
    private static final int MOST_TABLES = 2_500;

    /** The first that recognises a document reads it. The last recognises any. */
    private static final List<Shape> SHAPES = List.of(
            new WorkbenchShape(),
            new ServerlessShape(),
            new TemplateShape(),
            new ResourceShape(),
            new DescribeTableShape(),
            new CreateTableShape());

    private record Declared(TableSpec spec, Place place, String url) {}

    private final Inputs inputs;
    private final Problems problems = new Problems();
    private final Map<String, Declared> tables = new LinkedHashMap<>();
    private final Map<String, List<TableSpec>> entities = new LinkedHashMap<>();
    private final Set<String> seen = new HashSet<>();
    private int drafts;

    public Definitions(Inputs inputs) {
        this.inputs = inputs;
    }

    /** Reads the files at these locations, each of which must have some, or else any at the default one. */
    public void addLocations(@Nullable List<String> locations, ClassLoader loader) {
        Objects.requireNonNullElse(locations, List.of(DEFAULT_LOCATION))
                .forEach(location -> addLocation(location, locations != null, loader));
    }

    private void addLocation(String location, boolean required, ClassLoader loader) {
        problems.attempt(() -> {
            List<Source> sources = new Locations(loader, EXTENSIONS).find(location);
            if (sources.isEmpty() && required) {
                problems.add(new Problem(
                        Place.of(location),
                        NO_FILES
                                + " Correct dynatus.locations, or put a .json, .yaml, .yml, .edn or .template file there.",
                        Problem.Kind.EMPTY_LOCATION));
            }
            sources.forEach(this::addFile);
        });
    }

    public void addFile(Source source) {
        if (!seen.add(source.url()) || drafts > MOST_TABLES) {
            return;
        }
        int before = drafts + problems.count();
        problems.attempt(() -> Documents.readDefinitions(source, document -> {
            for (Node each : document.isList() ? document.items() : List.of(document)) {
                if (drafts <= MOST_TABLES) {
                    problems.attempt(() -> addDocument(each, source));
                }
            }
        }));
        if (drafts + problems.count() == before) {
            problems.add(
                    Place.of(source.name()),
                    "The file defines no table. Add one, or move the file out of dynatus.locations.");
        }
    }

    private void addDocument(Node document, Source source) {
        if (!document.isMap()) {
            throw document.error("Expected a table definition: an object with TableName, KeySchema and"
                    + " AttributeDefinitions, or a list of them.");
        }
        Reading reading = new Reading() {
            @Override
            public Inputs inputs() {
                return inputs;
            }

            @Override
            public void table(Supplier<Optional<Draft>> draft) {
                count(document.place());
                problems.attempt(() -> draft.get().ifPresent(table -> add(table, source.url())));
            }
        };
        SHAPES.stream()
                .filter(shape -> shape.recognises(document))
                .findFirst()
                .orElseThrow()
                .read(document, reading);
    }

    /** Adds the tables of the mapped classes in a package and below. */
    public void addEntities(String packageName, Function<Class<?>, String> names, ClassLoader loader) {
        problems.attempt(() -> EntityClasses.withKeys(packageName, loader).stream()
                .filter(type -> seen.add(type.getName()))
                .forEach(type -> problems.attempt(
                        () -> addCode(TableDefinition.fromBean(names.apply(type), type), type.getName()))));
    }

    /** Adds a definition made in code, which gets the same checks as one from a file. */
    public void addCode(TableDefinition definition) {
        addCode(definition, "code (" + definition.createTableRequest().tableName() + ")");
    }

    private void addCode(TableDefinition definition, String source) {
        problems.attempt(() -> {
            count(Place.of(source));
            Draft draft = new Draft(Node.of(SpecWriter.write(definition), Place.of(source)), false);
            Derivation derivation = Derivation.of(definition);
            if (derivation.isNone()) {
                add(draft, source);
            } else {
                TableSpec spec = TableBinder.bind(draft).derived(derivation);
                entities.computeIfAbsent(spec.name(), name -> new ArrayList<>()).add(spec);
            }
        });
    }

    private void count(Place at) {
        if (++drafts > MOST_TABLES) {
            throw at.error("More than 2,500 tables are defined, which is the limit of Dynatus and of a region.");
        }
    }

    private void add(Draft draft, String url) {
        TableSpec spec = TableBinder.bind(draft);
        Place place = draft.table().get("TableName").place();
        Declared first = tables.putIfAbsent(spec.name(), new Declared(spec, place, url));
        if (first != null) {
            boolean namesakes = first.place.file().equals(place.file()) && !first.url.equals(url);
            String where = namesakes ? first.url + " and " + url : first.place + " and here";
            throw place.error("The table " + spec.name() + " is defined twice: in " + where + ". Keep one.");
        }
    }

    /**
     * The tables under their declared names.
     *
     * @throws InvalidInput with every mistake found
     */
    public List<TableSpec> tables() {
        problems.throwIfAny();
        Map<String, TableSpec> all = new LinkedHashMap<>();
        tables.forEach((name, declared) -> all.put(name, declared.spec()));
        entities.forEach((name, classes) -> problems.attempt(() -> all.compute(
                name,
                (same, file) -> file == null ? EntityTables.merged(classes) : EntityTables.checked(file, classes))));
        problems.throwIfAny();
        return List.copyOf(all.values());
    }
}
