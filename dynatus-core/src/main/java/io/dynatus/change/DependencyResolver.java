package io.dynatus.change;

import java.lang.reflect.Parameter;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Supplies the parameters of changes from a container. */
@FunctionalInterface
public interface DependencyResolver {

    /**
     * Finds a parameter's value before anything runs. The supplier is called, on another thread, only if the change has
     * to run and once the tables are ready.
     *
     * @return empty if there is no such value
     */
    Optional<Supplier<? extends @Nullable Object>> find(Parameter parameter);
}
