package io.dynatus.internal.input.definition;

import io.dynatus.internal.input.document.ClassFiles;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds the mapped classes that define tables. */
public final class EntityClasses {
    private static final String PROPERTY = "dynatus.entity-packages";
    private static final List<String> ANNOTATIONS = List.of(
            "software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean",
            "software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbImmutable");

    private EntityClasses() {}

    /** All mapped classes in a package and below, nested ones too. */
    public static List<Class<?>> mapped(String packageName, ClassLoader loader) {
        return ClassFiles.annotated(packageName, ANNOTATIONS, loader, PROPERTY);
    }

    /** The classes that have a partition key, but for those that are flattened into another. */
    public static List<Class<?>> withTables(List<String> packages, ClassLoader loader, Problems problems) {
        Set<Class<?>> found = new LinkedHashSet<>();
        packages.forEach(name -> problems.attempt(() -> found.addAll(withKeys(name, loader))));
        Set<Class<?>> parts = new HashSet<>();
        found.forEach(type -> Beans.addFlattened(type, parts));
        found.removeAll(parts);
        return List.copyOf(found);
    }

    private static List<Class<?>> withKeys(String packageName, ClassLoader loader) {
        List<Class<?>> found = mapped(packageName, loader).stream()
                .filter(type -> Beans.isEntity(type))
                .toList();
        if (found.isEmpty()) {
            throw Place.of(packageName)
                    .error("The package has no @DynamoDbBean or @DynamoDbImmutable class with a partition key. Correct "
                            + PROPERTY + ".");
        }
        return found;
    }

    /** The name of a class's table where nothing else gives one. */
    public static String snakeCase(Class<?> type) {
        return type.getSimpleName().replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }
}
