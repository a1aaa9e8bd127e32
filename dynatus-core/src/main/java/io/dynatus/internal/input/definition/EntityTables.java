package io.dynatus.internal.input.definition;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.sdk.NewerMember;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;

/** Joins the definitions that mapped classes give for one table, or checks them against the file that defines it. */
public final class EntityTables {
    private static final String GLOBAL = "GlobalSecondaryIndexes";
    private static final String LOCAL = "LocalSecondaryIndexes";
    private static final String ATTRIBUTES = "AttributeDefinitions";
    private static final Set<String> STATED_BY_A_CLASS =
            Set.of("TableName", "KeySchema", ATTRIBUTES, GLOBAL, LOCAL, NewerMember.VECTOR_INDEXES.key());

    private EntityTables() {}

    /** Classes that agree give one table, with the indexes and the settings of all. */
    public static TableSpec merged(List<TableSpec> entities) {
        TableSpec first = entities.get(0);
        Problems problems = new Problems();
        for (int i = 1; i < entities.size(); i++) {
            for (TableSpec earlier : entities.subList(0, i)) {
                for (String difference : differences(entities.get(i), earlier, false)) {
                    problems.add(
                            Place.of(className(entities.get(i))),
                            "It shares the table " + first.name() + " with " + className(earlier) + ", but "
                                    + difference + ". Make them agree, or give each a table of its own.");
                }
            }
        }
        problems.throwIfAny();
        Map<String, Object> members = new LinkedHashMap<>();
        Set<String> indexNames = new HashSet<>();
        for (TableSpec entity : entities) {
            SpecWriter.write(entity)
                    .forEach((key, value) -> members.merge(
                            key, fresh(key, value, indexNames), (had, more) -> joined(key, had, more, entities)));
        }
        Derivation derivation = new Derivation(
                classes(entities),
                entities.stream()
                        .flatMap(entity -> entity.notes().derivation().indexes().stream())
                        .collect(Collectors.toSet()),
                Map.of());
        return TableBinder.bind(
                        new Draft(Node.of(members, Place.of(first.notes().source())), false))
                .derived(derivation);
    }

    /** Without the indexes that an earlier class brought. They have the same keys. */
    private static Object fresh(String key, Object value, Set<String> indexNames) {
        return key.endsWith("Indexes") && value instanceof List<?> indexes
                ? indexes.stream()
                        .filter(index -> indexNames.add(String.valueOf(((Map<?, ?>) index).get("IndexName"))))
                        .toList()
                : value;
    }

    private static Object joined(String key, Object had, Object more, List<TableSpec> entities) {
        if (had instanceof List<?> left && more instanceof List<?> right) {
            return Stream.concat(left.stream(), right.stream()).distinct().toList();
        }
        if (!had.equals(more)) {
            throw Place.of(entities.get(0).notes().source())
                    .error("The definitions from " + String.join(" and ", classes(entities)) + " differ in " + key
                            + ". Set it in one of them.");
        }
        return had;
    }

    /** The file rules, and each class must fit it. */
    public static TableSpec checked(TableSpec file, List<TableSpec> entities) {
        Problems problems = new Problems();
        for (TableSpec entity : entities) {
            Place place = Place.of(className(entity));
            String defined = file.notes().source() + " defines its table " + file.name();
            differences(entity, file, true)
                    .forEach(difference ->
                            problems.add(place, defined + ", but " + difference + ". Correct the class or the file."));
            if (!STATED_BY_A_CLASS.containsAll(SpecWriter.write(entity).keySet())) {
                problems.add(
                        place, defined + ", and code adds settings to the class's definition. Move them to the file.");
            }
        }
        problems.throwIfAny();
        return file.derived(new Derivation(classes(entities), Set.of(), Map.of()));
    }

    private static List<String> differences(TableSpec entity, TableSpec other, boolean otherHasAllIndexes) {
        List<String> found = new ArrayList<>();
        BiConsumer<String, List<List<KeySchemaElement>>> compare = (what, keys) -> {
            String here = Keys.text(keys.get(0), entity.table().attributeDefinitions());
            String there = Keys.text(keys.get(1), other.table().attributeDefinitions());
            if (!here.equals(there)) {
                found.add(what + " is " + here + " in this class and " + there + " there");
            }
        };
        compare.accept(
                "the key", List.of(entity.table().keySchema(), other.table().keySchema()));
        Map<String, Keys.Index> theirs = Keys.indexes(other.table());
        Keys.indexes(entity.table()).forEach((name, index) -> {
            Keys.Index twin = theirs.get(name);
            if (twin != null) {
                compare.accept("the key of the index " + name, List.of(index.keySchema(), twin.keySchema()));
            } else if (otherHasAllIndexes) {
                found.add("the class has an index " + name + " that is missing there");
            }
        });
        if (found.isEmpty()) {
            Keys.types(other.table().attributeDefinitions()).forEach((attribute, type) -> {
                String own = entity.notes().derivation().types().getOrDefault(attribute, type);
                if (!own.equals(type)) {
                    found.add("the attribute " + attribute + " has the type " + own + " in this class and " + type
                            + " there");
                }
            });
        }
        return found;
    }

    private static List<String> classes(List<TableSpec> entities) {
        return entities.stream().map(EntityTables::className).distinct().toList();
    }

    static String className(TableSpec entity) {
        return entity.notes().derivation().classes().get(0);
    }
}
