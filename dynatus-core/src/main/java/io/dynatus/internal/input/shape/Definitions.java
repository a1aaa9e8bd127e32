package io.dynatus.internal.input.shape;

import io.dynatus.TableDefinition;
import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.definition.Derivation;
import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.definition.EntityClasses;
import io.dynatus.internal.input.definition.EntityTables;
import io.dynatus.internal.input.definition.SpecWriter;
import io.dynatus.internal.input.definition.TableBinder;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Locations;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problem;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.internal.input.terraform.Terraform;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;

/** Gathers the tables of files and of code, with every mistake in them. */
public final class Definitions {

    public static final String EXTENSIONS = "json|ya?ml|edn|template";

    public static final String DEFAULT_LOCATION = "classpath:dynamo/";
    public static final String NO_FILES = "No DynamoDB migration files found.";
    private static final int MOST_TABLES = 2_500;

    private final Inputs inputs;
    private final Problems problems = new Problems();
    private final Map<String, FileReading> files = new LinkedHashMap<>();
    private final List<FileReading.Found> inCode = new ArrayList<>();
    private final Map<String, List<TableSpec>> entities = new LinkedHashMap<>();
    private final List<Source> variableFiles = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private int drafts;

    public Definitions(Inputs inputs) {
        this.inputs = inputs;
    }

    /** Reads the files at these locations, each of which must have some, or else any at the default one. */
    public void addLocations(@Nullable List<String> locations, ClassLoader loader) {
        List<Source> sources = new ArrayList<>();
        Objects.requireNonNullElse(locations, List.of(DEFAULT_LOCATION))
                .forEach(location -> addLocation(location, locations != null, loader, sources));
        sources.stream().filter(source -> Terraform.isVariables(source.name())).forEach(variableFiles::add);
        sources.stream().filter(source -> !Terraform.isVariables(source.name())).forEach(this::addFile);
        if (!variableFiles.isEmpty()
                && sources.stream().noneMatch(source -> Terraform.isConfiguration(source.name()))) {
            problems.add(
                    Place.of(variableFiles.get(0).name()),
                    "These are variables of Terraform. Add its .tf files to dynatus.locations too.");
        }
    }

    private void addLocation(String location, boolean required, ClassLoader loader, List<Source> found) {
        problems.attempt(() -> {
            List<Source> sources = new Locations(loader, EXTENSIONS).find(location);
            if (sources.isEmpty() && required) {
                problems.add(new Problem(
                        Place.of(location),
                        NO_FILES
                                + " Correct dynatus.locations, or put a .json, .yaml, .yml, .edn or .template file there. Terraform's files must be named, as in infra/*.tf. So must a shell script.",
                        Problem.Kind.EMPTY_LOCATION));
            }
            found.addAll(sources);
        });
    }

    public void addFile(Source source) {
        boolean terraform = Terraform.isConfiguration(source.name());
        if (!files.containsKey(source.url())
                && drafts <= MOST_TABLES
                && (!terraform || seen.add(source.url().replaceFirst("[^/]*$", "")))) {
            FileReading reading = new FileReading(source, inputs, this::hasRoom);
            files.put(source.url(), reading);
            if (terraform) {
                reading.readTerraform(variableFiles);
            } else {
                reading.read();
            }
        }
    }

    /** Adds the tables of the mapped classes in these packages and below. */
    public void addEntities(List<String> packages, Function<Class<?>, String> names, ClassLoader loader) {
        EntityClasses.withTables(packages, loader, problems)
                .forEach(type -> problems.attempt(
                        () -> addCode(TableDefinition.fromBean(names.apply(type), type), type.getName())));
    }

    /** Adds a definition made in code, which gets the same checks as one from a file. */
    public void addCode(TableDefinition definition) {
        addCode(definition, "code (" + definition.createTableRequest().tableName() + ")");
    }

    private void addCode(TableDefinition definition, String source) {
        problems.attempt(() -> {
            if (!hasRoom(Place.of(source))) {
                return;
            }
            Draft draft = new Draft(Node.of(SpecWriter.write(definition), Place.of(source)), false);
            Derivation derivation = Derivation.of(definition);
            if (derivation.isNone()) {
                inCode.add(new FileReading.Found(TableBinder.bind(draft), Place.of(source), source));
            } else {
                TableSpec spec = TableBinder.bind(draft).derived(derivation);
                entities.computeIfAbsent(spec.name(), name -> new ArrayList<>()).add(spec);
            }
        });
    }

    private boolean hasRoom(Place at) {
        if (++drafts == MOST_TABLES + 1) {
            problems.add(at, "More than 2,500 tables are defined, which is the limit of Dynatus and of a region.");
        }
        return drafts <= MOST_TABLES;
    }

    /** The files that are no part of another. Those that only include each other all stay, to report their circle. */
    private List<FileReading> ownFiles() {
        Set<String> inAny = urls(files.values().stream(), Includes::included);
        Set<String> included = urls(
                files.values().stream()
                        .filter(file -> !inAny.contains(file.source().url())),
                Includes::included);
        Set<String> mentioned = urls(files.values().stream(), Includes::mentioned);
        return files.values().stream()
                .filter(file -> !included.contains(file.source().url())
                        && !(mentioned.contains(file.source().url()) && file.tables.isEmpty()))
                .toList();
    }

    private static Set<String> urls(Stream<FileReading> readings, Function<Includes, Set<String>> kind) {
        return readings.flatMap(file -> kind.apply(file.includes()).stream()
                        .filter(url -> !url.equals(file.source().url())))
                .collect(Collectors.toSet());
    }

    /** The file's tables, with what it and the others say about them. */
    private Stream<FileReading.Found> tablesOf(FileReading file, List<FileReading> all) {
        problems.attempt(file.problems::throwIfAny);
        // A pattern may match folders of Terraform that are about other things.
        boolean mayBeEmpty = !file.scaling.isEmpty()
                || (isTerraform(file) && all.stream().anyMatch(each -> isTerraform(each) && !each.tables.isEmpty()));
        if (file.tables.isEmpty() && file.problems.count() == 0 && !mayBeEmpty && drafts <= MOST_TABLES) {
            problems.add(
                    Place.of(file.source().name()),
                    ("The " + (isTerraform(file) ? "file's folder" : "file")
                                    + " defines no table. Add one, or move the file out of dynatus.locations. "
                                    + String.join(" ", file.unread))
                            .strip());
        }
        List<FileReading.Scaling> named = all.stream()
                .flatMap(each -> each.scaling.stream()
                        .filter(scaling -> scaling.table() != null || each.equals(file) || each.tables.isEmpty()))
                .toList();
        return file.tables.stream().map(found -> {
            Set<CreationOnly> scaled = named.stream()
                    .filter(scaling -> found.spec().billing() == BillingMode.PROVISIONED
                            && (scaling.table() == null
                                    || scaling.table().equals(found.spec().name())))
                    .flatMap(scaling -> scaling.capacity().stream())
                    .collect(Collectors.toSet());
            List<String> warnings = new ArrayList<>(scaled.isEmpty() ? List.of() : List.of(CreationOnly.AUTO_SCALING));
            warnings.addAll(found.equals(file.tables.get(0)) ? file.unread : List.of());
            return new FileReading.Found(found.spec().noting(warnings, scaled), found.place(), found.url());
        });
    }

    private static boolean isTerraform(FileReading file) {
        return Terraform.isConfiguration(file.source().name());
    }

    private void add(FileReading.Found table, Map<String, FileReading.Found> tables) {
        FileReading.Found first = tables.putIfAbsent(table.spec().name(), table);
        if (first != null) {
            boolean namesakes = first.place().file().equals(table.place().file())
                    && !first.url().equals(table.url());
            String where = namesakes ? first.url() + " and " + table.url() : first.place() + " and here";
            problems.add(
                    table.place(),
                    "The table " + table.spec().name() + " is defined twice: in " + where + ". Keep one.");
        }
    }

    /**
     * The tables under their declared names.
     *
     * @throws InvalidInput with every mistake found
     */
    public List<TableSpec> tables() {
        Map<String, FileReading.Found> tables = new LinkedHashMap<>();
        List<FileReading> own = ownFiles();
        Stream.concat(own.stream().flatMap(file -> tablesOf(file, own)), inCode.stream())
                .forEach(table -> add(table, tables));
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
