package io.dynatus.internal.run;

import io.dynatus.TableDefinition;
import io.dynatus.internal.config.Option;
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
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Reads which tables a target declares. It makes no call. */
public final class Declarations {
    /** Definitions that have just been read, which the next reading takes in place of the files. */
    public static final Option<AtomicReference<@Nullable List<TableSpec>>> READ_AHEAD =
            new Option<>("", AtomicReference.class, null, false, value -> {});

    private Declarations() {}

    /**
     * The tables by declared name, each under its physical one.
     *
     * @param only definitions that stand in for all others
     */
    public static Map<String, TableSpec> of(Target target, @Nullable List<TableDefinition> only, Problems problems) {
        String history = target.tableName(target.get(TargetOptions.HISTORY_TABLE));
        Map<String, TableSpec> tables = new LinkedHashMap<>();
        problems.attempt(() -> read(target, only)
                .forEach(spec ->
                        tables.put(spec.name(), named(spec, target.tableName(spec.name()), history, problems))));
        for (String mapped : target.get(TargetOptions.MAPPERS).keySet()) {
            if (only == null && problems.count() == 0 && !tables.containsKey(mapped)) {
                problems.add(
                        Place.of("ItemMapper"),
                        "No table " + mapped + " is declared. " + Spelling.advice(mapped, tables.keySet()));
            }
        }
        if (!TableChecks.isName(history)) {
            problems.add(
                    Place.of("dynatus.history-table"),
                    "With prefix and suffix, \"" + history + "\" is not a valid name. " + TableChecks.NAME_RULE);
        }
        return tables;
    }

    /** Under their declared names. */
    public static List<TableSpec> read(Target target, @Nullable List<TableDefinition> only) {
        AtomicReference<@Nullable List<TableSpec>> ahead = only == null ? target.orNull(READ_AHEAD) : null;
        List<TableSpec> known = ahead == null ? null : ahead.getAndSet(null);
        if (known != null) {
            return known;
        }
        ClassLoader loader = target.get(TargetOptions.CLASS_LOADER);
        Definitions definitions = new Definitions(new Inputs(
                target.get(TargetOptions.PLACEHOLDERS),
                target.get(TargetOptions.ENVIRONMENT),
                Destination.of(target.client()).region()));
        if (only == null) {
            definitions.addLocations(target.orNull(TargetOptions.LOCATIONS), loader);
            definitions.addEntities(
                    target.get(TargetOptions.ENTITY_PACKAGES), target.get(TargetOptions.ENTITY_NAMES), loader);
        }
        Objects.requireNonNullElse(only, target.get(TargetOptions.DEFINITIONS)).forEach(definitions::addCode);
        return definitions.tables();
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
