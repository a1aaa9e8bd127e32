package io.dynatus.internal.input.definition;

import io.dynatus.TableDefinition;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;

/**
 * How a definition came from mapped classes.
 *
 * @param indexes those known only from a class, which cannot state a projection, nor whether an index is local
 * @param types of all of a class's attributes, keys or not
 */
public record Derivation(List<String> classes, Set<String> indexes, Map<String, String> types) {
    public static final Derivation NONE = new Derivation(List.of(), Set.of(), Map.of());

    private static Function<TableDefinition, Derivation> reader = definition -> NONE;

    /** Called once by {@link TableDefinition}, which so keeps this out of its public methods. */
    public static void readWith(Function<TableDefinition, Derivation> access) {
        reader = access;
    }

    public static Derivation of(TableDefinition definition) {
        return reader.apply(definition);
    }

    public boolean isNone() {
        return classes.isEmpty();
    }

    /** Once code has changed the table: an index that was given a projection is no longer the class's. */
    public Derivation after(CreateTableRequest table) {
        Set<String> left = new HashSet<>(indexes);
        left.retainAll(Keys.indexes(table).values().stream()
                .filter(index ->
                        index.projection() != null && index.projection().projectionType() == ProjectionType.ALL)
                .map(Keys.Index::name)
                .toList());
        return new Derivation(classes, Set.copyOf(left), types);
    }
}
