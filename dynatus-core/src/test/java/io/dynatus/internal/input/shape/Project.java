package io.dynatus.internal.input.shape;

import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.planning.plan.Step;
import io.dynatus.internal.planning.planner.Planner;
import io.dynatus.internal.planning.planner.SimulatedTable;
import io.dynatus.support.Table;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Files in a folder, read and planned without a client. */
public final class Project {
    public final Map<String, String> placeholders = new HashMap<>();

    private final Path folder;

    public Project(Path folder) {
        this.folder = folder;
    }

    /** {@code KEYS} and {@code TABLE} stand for what every table has. */
    public Project with(String name, String text) {
        write(
                folder,
                name,
                text.replaceAll("\\bTABLE\\b", "Type: 'AWS::DynamoDB::Table'")
                        .replaceAll(
                                "\\bKEYS\\b",
                                "KeySchema: [{AttributeName: id, KeyType: HASH}], AttributeDefinitions: [{AttributeName: id, AttributeType: S}]"));
        return this;
    }

    public List<TableSpec> read(String... locations) {
        Definitions definitions = new Definitions(new Inputs(placeholders, name -> Optional.empty(), "us-east-1"));
        definitions.addLocations(
                Stream.of(locations.length == 0 ? new String[] {""} : locations)
                        .map(each -> "file:" + folder + "/" + each)
                        .toList(),
                getClass().getClassLoader());
        return definitions.tables();
    }

    public List<String> names(String... locations) {
        return read(locations).stream().map(TableSpec::name).toList();
    }

    public TableSpec one(String... locations) {
        List<TableSpec> tables = read(locations);
        assertThat(tables).hasSize(1);
        return tables.get(0);
    }

    public String mistakes(String... locations) {
        Throwable thrown = catchThrowable(() -> read(locations));
        assertThat(thrown).isInstanceOf(InvalidInput.class);
        return thrown.getMessage();
    }

    /** The steps from a live table to the definition. */
    public static List<String> steps(TableSpec spec, Table live) {
        Definitions definitions = new Definitions(Inputs.NONE);
        definitions.addCode(live.definition());
        return Planner.plan(spec, SimulatedTable.of(definitions.tables().get(0)), AllowedChanges.NONE).steps().stream()
                .map(Step::description)
                .toList();
    }
}
