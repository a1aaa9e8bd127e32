package io.dynatus.internal.testing;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Finds the annotations that apply to a test: the method's, or else those of the nearest class that has some. */
final class Annotations {
    private Annotations() {}

    static <A extends Annotation> List<A> find(Class<A> type, Class<?> testClass, Method method) {
        List<A> found = on(method, type);
        for (Class<?> each = testClass;
                found.isEmpty() && each != null;
                each = Modifier.isStatic(each.getModifiers()) ? null : each.getEnclosingClass()) {
            found = on(each, type);
        }
        return found;
    }

    /** Directly, or through an annotation of the user's own. */
    private static <A extends Annotation> List<A> on(AnnotatedElement element, Class<A> type) {
        return Stream.concat(
                        Stream.of(element),
                        Arrays.stream(element.getAnnotations()).map(Annotation::annotationType))
                .flatMap(each -> Arrays.stream(each.getAnnotationsByType(type)))
                .toList();
    }
}
