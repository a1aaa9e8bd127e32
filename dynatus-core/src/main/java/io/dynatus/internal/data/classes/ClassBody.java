package io.dynatus.internal.data.classes;

import io.dynatus.internal.data.backfill.CodeVersion;
import io.dynatus.internal.data.change.ChangeBody;
import io.dynatus.internal.data.change.ChangeContext;
import java.util.Optional;
import java.util.function.Function;

/** The work of a {@code @Change} class. Both methods are called on one instance. */
record ClassBody(
        Class<?> type,
        boolean isOnlyBackfill,
        Function<ChangeContext, Object> instances,
        Injection apply,
        Optional<Injection> rollback)
        implements ChangeBody {
    @Override
    public boolean isTransactional() {
        return apply.takesTransaction();
    }

    @Override
    public String widerVersion(String version) {
        return type.getName() + CodeVersion.of(type);
    }

    @Override
    public Attempt prepare(ChangeContext context) {
        Object instance = instances.apply(context);
        return new Attempt(
                apply.prepare(instance, context)::make,
                rollback.map(method -> () -> method.prepare(instance, context).make()));
    }
}
