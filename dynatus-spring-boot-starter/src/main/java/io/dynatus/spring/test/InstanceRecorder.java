package io.dynatus.spring.test;

import io.dynatus.Dynatus;
import io.dynatus.DynatusException;
import io.dynatus.internal.testing.TestSeam;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;

/** Keeps a {@link TestSeam} open while a {@link Dynatus} bean is made, whoever makes it and however it is wrapped. */
final class InstanceRecorder implements InstantiationAwareBeanPostProcessor, DisposableBean {
    private final Map<String, TestSeam> seams = new LinkedHashMap<>();
    private final Deque<TestSeam> open = new ArrayDeque<>();

    @Override
    public synchronized @Nullable Object postProcessBeforeInstantiation(Class<?> type, String name) {
        if (Dynatus.class.isAssignableFrom(type)) {
            open.push(TestSeam.open());
            seams.put(name, open.element());
        }
        return null;
    }

    @Override
    public synchronized Object postProcessAfterInitialization(Object bean, String name) {
        if (!open.isEmpty() && open.element().equals(seams.get(name))) {
            open.pop().close();
        }
        return bean;
    }

    /** That of the bean itself or, if that only wraps another, the other's. */
    synchronized TestSeam of(String name) {
        return Stream.concat(Stream.ofNullable(seams.get(name)), seams.values().stream())
                .filter(TestSeam::hasInstance)
                .findFirst()
                .orElseThrow(() -> new DynatusException("The Dynatus bean '" + name
                        + "' was built outside its @Bean method. Call build() in the @Bean method."));
    }

    /** After a bean that could not be made. */
    @Override
    public synchronized void destroy() {
        open.forEach(TestSeam::close);
    }
}
