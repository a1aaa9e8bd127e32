package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.definition.TableBinder;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.internal.input.terraform.Terraform;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that one file and its includes have to say. */
final class FileReading implements Reading {
    /** The first that recognises a document reads it. The last recognises any. */
    private static final List<Shape> SHAPES = List.of(
            new WorkbenchShape(),
            new TerraformOutputShape(),
            new ServerlessShape(),
            new TemplateShape(),
            new ResourceShape(),
            new DescribeTableShape(),
            new CreateTableShape());

    /** A table, and the position of its name. */
    record Found(TableSpec spec, Place place, String url) {}

    /** Of every table of the file if it names none. */
    record Scaling(@Nullable String table, Set<CreationOnly> capacity) {}

    final Problems problems = new Problems();
    final List<Found> tables = new ArrayList<>();
    final List<Scaling> scaling = new ArrayList<>();
    final Set<String> unread = new LinkedHashSet<>();

    private final Inputs inputs;
    private final Includes includes;
    private final Predicate<Place> count;

    /** The count tells whether there is room for one more table. */
    FileReading(Source source, Inputs inputs, Predicate<Place> count) {
        this.inputs = inputs;
        this.includes = new Includes(source);
        this.count = count;
    }

    void read() {
        if (ScriptShape.isScript(source())) {
            problems.attempt(
                    () -> new ScriptShape().read(Node.of(includes.text(source()), Place.of(source().name())), this));
            return;
        }
        problems.attempt(() -> {
            UnreadKinds.refuse(source());
            includes.readRoot(document -> (document.isList() ? document.items() : List.of(document))
                    .forEach(each -> problems.attempt(() -> read(each))));
        });
    }

    /** Reads the file's whole folder, as Terraform does. */
    void readTerraform(List<Source> variableFiles) {
        problems.attempt(() -> new TerraformResources(
                        Terraform.read(
                                includes, inputs, variableFiles, (at, warning) -> unread.add(at + ": " + warning)),
                        this)
                .read());
    }

    private void read(Node document) {
        if (!document.isMap()) {
            throw document.error(
                    "Expected a table definition: an object with TableName, KeySchema and AttributeDefinitions, or a list of them.");
        }
        UnreadKinds.refuse(source(), document);
        SHAPES.stream()
                .filter(shape -> shape.recognises(document))
                .findFirst()
                .orElseThrow()
                .read(document, this);
    }

    Source source() {
        return includes.root();
    }

    @Override
    public Inputs inputs() {
        return inputs;
    }

    @Override
    public Includes includes() {
        return includes;
    }

    @Override
    public void table(Supplier<Optional<Draft>> draft) {
        if (count.test(Place.of(source().name()))) {
            problems.attempt(() -> draft.get()
                    .ifPresent(table -> tables.add(new Found(
                            TableBinder.bind(table),
                            table.table().get("TableName").place(),
                            source().url()))));
        }
    }

    @Override
    public void unread(Place at, String what) {
        if (unread.size() < 100) {
            unread.add(at + ": " + what + " may add or alter a table, and Dynatus does not read it.");
        }
    }

    @Override
    public void scaled(@Nullable String table, Set<CreationOnly> capacity) {
        scaling.add(new Scaling(table, capacity));
    }
}
