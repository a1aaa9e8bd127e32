package io.dynatus.internal.input.document;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds annotated classes. Only a class whose file mentions an annotation is loaded. */
public final class ClassFiles {
    private ClassFiles() {}

    /**
     * The classes in a package and below that have one of the annotations.
     *
     * @param property the one to correct if there is no such package
     */
    public static List<Class<?>> annotated(
            String packageName, List<String> annotations, ClassLoader loader, String property) {
        List<Source> files = new Locations(loader, "class").find("classpath:" + packageName.replace('.', '/'));
        if (files.isEmpty()) {
            throw Place.of(packageName).error("There is no such package on the classpath. Correct " + property + ".");
        }
        List<Class<?>> found = new ArrayList<>();
        for (Source file : files) {
            try (InputStream in = file.opener().open()) {
                String bytes = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
                if (annotations.stream().anyMatch(name -> bytes.contains("L" + name.replace('.', '/') + ";"))) {
                    found.add(Class.forName(
                            file.name().replaceFirst("\\.class$", "").replace('/', '.'), false, loader));
                }
            } catch (IOException | ClassNotFoundException | LinkageError e) {
                throw Place.of(file.name()).error("The class cannot be loaded: " + e);
            }
        }
        return found.stream()
                .filter(type -> Arrays.stream(type.getAnnotations())
                        .anyMatch(each ->
                                annotations.contains(each.annotationType().getName())))
                .toList();
    }
}
