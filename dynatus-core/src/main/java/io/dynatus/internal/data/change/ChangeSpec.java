package io.dynatus.internal.data.change;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A change class, checked, with a source for each of its parameters. */
public record ChangeSpec(
        Class<?> type,
        String id,
        String order,
        String author,
        boolean rerunnable,
        ChangeTarget target,
        Function<Invocation, Object> instance,
        Injection apply,
        @Nullable Injection rollback) {

    boolean isTransactional() {
        return apply.takesTransaction();
    }
}
