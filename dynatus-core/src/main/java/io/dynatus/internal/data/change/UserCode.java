package io.dynatus.internal.data.change;

import io.dynatus.internal.dynamodb.call.GuardedClient;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.dynamodb.history.Lease;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A change's code on a thread of its own, so that a timeout, a pause and the loss of the lock can stop it. */
public final class UserCode {
    private final AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
    private final Lease lease;
    private final Workers.Task task;

    /** Starts it. */
    public UserCode(Runnable code, GuardedClient client, Lease lease) {
        this.lease = lease;
        this.task = Workers.start(() -> {
            try {
                code.run();
                client.awaitWrites();
            } catch (Throwable e) {
                thrown.set(e);
            }
        });
        lease.onLoss(task::interrupt);
    }

    public Workers.Task task() {
        return task;
    }

    /** What it threw, once it has ended. It throws if the code was stopped. */
    public Optional<Throwable> outcome() {
        // The change may have swallowed its interruption and its refused writes.
        lease.requireHeld();
        Throwable cause = thrown.get();
        for (int depth = 0; cause != null && depth < 20; depth++, cause = cause.getCause()) {
            if (cause instanceof Stopped stopped) {
                throw stopped;
            }
        }
        return Optional.ofNullable(thrown.get());
    }
}
