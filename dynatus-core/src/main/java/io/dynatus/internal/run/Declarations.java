package io.dynatus.internal.run;

import io.dynatus.TableDefinition;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.input.definition.TableChecks;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.input.shape.Definitions;
import io.dynatus.internal.input.template.Inputs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads which tables a target declares. It makes no call. */
public final class Declarations {

    private Declarations() {}

    /** The tables that the options name, by declared name and each under its physical one. */
    public static Map<String, TableSpec> of(Target target, Problems problems) {
        Map<String, TableSpec> tables = named(target, () -> read(target), problems);
        for (String mapped : target.get(TargetOptions.MAPPERS).keySet()) {
            if (problems.count() == 0 && !tables.containsKey(mapped)) {
                problems.add(
                        Place.of("ItemMapper"),
                        "No table " + mapped + " is declared. " + Spelling.advice(mapped, tables.keySet()));
            }
        }
        return tables;
    }

    /** The same for tables from elsewhere. */
    static Map<String, TableSpec> named(Target target, Supplier<List<TableSpec>> source, Problems problems) {
        String history = target.tableName(target.get(TargetOptions.HISTORY_TABLE));
        Map<String, TableSpec> tables = new LinkedHashMap<>();
        problems.attempt(() -> source.get()
                .forEach(spec ->
                        tables.put(spec.name(), named(spec, target.tableName(spec.name()), history, problems))));
        if (!TableChecks.isName(history)) {
            problems.add(
                    Place.of("dynatus.history-table"),
                    "With prefix and suffix, \"" + history + "\" is not a valid name. " + TableChecks.NAME_RULE);
        }
        return tables;
    }

    /** Under their declared names. */
    public static List<TableSpec> read(Target target) {
        ClassLoader loader = target.get(TargetOptions.CLASS_LOADER);
        Definitions definitions = new Definitions(inputs(target));
        definitions.addLocations(target.orNull(TargetOptions.LOCATIONS), loader);
        definitions.addEntities(
                target.get(TargetOptions.ENTITY_PACKAGES), target.get(TargetOptions.ENTITY_NAMES), loader);
        target.get(TargetOptions.DEFINITIONS).forEach(definitions::addCode);
        return definitions.tables();
    }

    /** These definitions alone, under their declared names. */
    static List<TableSpec> read(Target target, List<TableDefinition> only) {
        Definitions definitions = new Definitions(inputs(target));
        only.forEach(definitions::addCode);
        return definitions.tables();
    }

    static Inputs inputs(Target target) {
        return new Inputs(
                target.get(TargetOptions.PLACEHOLDERS),
                target.get(TargetOptions.ENVIRONMENT),
                Destination.of(target.client()).region());
    }

    private static TableSpec named(TableSpec declared, String name, String history, Problems problems) {
        Place place = Place.of(declared.notes().source());
        if (!TableChecks.isName(name)) {
            problems.add(
                    place,
                    "With dynatus.table-prefix and table-suffix, \"" + name + "\" is not a valid name. "
                            + TableChecks.NAME_RULE);
        } else if (name.equals(history)) {
            problems.add(
                    place,
                    "Dynatus keeps its history in the table " + name
                            + ". Rename the table, or set dynatus.history-table.");
        }
        return declared.named(name);
    }
}
