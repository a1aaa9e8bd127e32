package io.dynatus.internal.dynamodb.history;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Durations;
import io.dynatus.internal.dynamodb.call.Guard;
import io.dynatus.internal.dynamodb.call.Reminder;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.internal.dynamodb.call.Time;
import io.dynatus.internal.dynamodb.call.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsRequest;
import software.amazon.awssdk.services.dynamodb.model.TransactionCanceledException;

/**
 * The lock, held. It is one row with an owner and a beat, which the owner changes four times a lease. A waiter takes it
 * over once it has itself seen the same beat for a whole lease, on its own monotonic clock, so no two clocks are ever
 * compared. Writes to the history go in a transaction with a check on the owner, so a stalled owner can write none.
 * Other writes go through {@link #calls()}, and none is begun or left under way near the end of the lease.
 */
public final class Lease implements Guard {

    private static final Logger LOG = LoggerFactory.getLogger(Lease.class);
    private static final String OWNER = "owner";
    private static final String BEAT = "beat";
    private static final Duration RELEASE = Duration.ofSeconds(5);

    private final History history;
    private final Row key;
    private final Duration length;
    private final String owner;
    /** DynamoDB cancels transactions that touch one row at the same time. */
    private final Semaphore transactions = new Semaphore(1, true);

    private volatile long renewed;
    private volatile boolean lost;
    private final Set<CompletableFuture<?>> writes =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));
    private final List<Workers.Task> keepers = new ArrayList<>();
    private final CompletableFuture<Boolean> loss = new CompletableFuture<>();

    /** What a waiter saw last, and since when. */
    private @Nullable Row seen;

    private long seenAt;

    private Lease(History history, Row key, Duration length, String owner) {
        this.key = key;
        this.owner = owner;
        this.history = history;
        this.length = length;
    }

    static Lease take(History history, Duration length, String owner) {
        history.create();
        Lease lease = new Lease(history, Row.of("lock", "lock"), length, owner);
        lease.await();
        return lease;
    }

    /** The lock of one background change, not yet held. It can be taken once. */
    public static Lease onJob(History history, String job, Duration length) {
        return new Lease(history, Row.of("lock", job), length, UUID.randomUUID().toString());
    }

    private void await() {

        Backoff polling = history.calls().deadline().polling(Durations.min(Duration.ofSeconds(2), length.dividedBy(4)));
        Reminder reminder = new Reminder(history.calls().time());
        while (!tryTake()) {
            String doing = "waiting for the lock in " + history.table()
                    + (seen == null ? "" : ", held by " + seen.text("host"));
            reminder.ifDue(waited -> LOG.info("Still {} ({})", doing, waited));
            polling.pause(doing);
        }
    }

    /** Looks once, and takes the lock if it is free or its owner has stopped renewing it. */
    public boolean tryTake() {
        Time time = history.calls().time();
        Row held = history.get(key).orElse(null);
        boolean taken = false;
        if (held == null || held.text(OWNER).equals(owner)) {
            taken = write(Condition.isAbsentOr(OWNER, owner));
        } else if (seen == null || !held.text(BEAT).equals(seen.text(BEAT))) {
            seen = held;
            seenAt = time.nanos();
        } else if (time.since(seenAt).toMillis() >= held.number("leaseMillis").orElse(length.toMillis())
                && write(Condition.is(BEAT, held.text(BEAT)))) {
            LOG.warn("Took over the lock in {} from {}, which stopped renewing it", history.table(), held.text("host"));
            taken = true;
        }
        if (taken) {
            keepers.addAll(List.of(Workers.start(this::beat), Workers.start(this::endLateWrites)));
        }
        return taken;
    }

    private boolean write(Condition condition) {
        long before = history.calls().time().nanos();
        Row row =
                key.with(OWNER, owner).with(BEAT, UUID.randomUUID().toString()).with("leaseMillis", length.toMillis());
        boolean written = history.put(row.stamped(), condition);
        if (written) {
            renewed = before;
        }
        return written;
    }

    private void beat() {
        while (true) {
            try {
                history.calls().deadline().sleep(length.dividedBy(4), "holding the lock");
                renew();
            } catch (Stopped e) {
                return;
            } catch (DynatusException e) {
                LOG.warn("The lock could not be renewed: {}", e.getMessage());
            }
        }
    }

    /** Apart from the heartbeat, which hangs when the network does. The last fifth of the lease is for what is on the wire. */
    private void endLateWrites() {
        try {
            while (true) {
                Duration left = length.multipliedBy(4)
                        .dividedBy(5)
                        .minus(history.calls().time().since(renewed));
                boolean over = left.isNegative() || left.isZero();
                if (over) {
                    cancelWrites();
                }
                history.calls().deadline().sleep(over ? length.dividedBy(4) : left, "holding the lock");
            }
        } catch (Stopped e) {
            cancelWrites();
        }
    }

    private void cancelWrites() {
        List.copyOf(writes).forEach(write -> write.cancel(true));
    }

    @Override
    public void watch(CompletableFuture<?> write) {
        writes.add(write);
        @SuppressWarnings("CollectionUndefinedEquality") // The set compares by identity.
        CompletableFuture<?> unused = write.whenComplete((answer, thrown) -> writes.remove(write));
        if (lost) {
            cancelWrites();
        }
    }

    @Override
    public void renew() {
        if (lost || !write(Condition.is(OWNER, owner))) {
            throw lose();
        }
    }

    @Override
    public boolean isFresh() {
        return !lost && history.calls().time().since(renewed).compareTo(length.dividedBy(2)) <= 0;
    }

    @Override
    public void check() {
        if (!isFresh()) {
            renew();
        }
    }

    /** Runs the action as soon as the lock is known to be lost. */
    public void onLoss(Runnable action) {
        CompletableFuture<?> unused = loss.thenRun(action);
    }

    /** Throws if the lock is known to be lost. It makes no call. */
    public void requireHeld() {
        if (lost) {
            throw lose();
        }
    }

    private Stopped lose() {
        lost = true;
        cancelWrites();
        loss.complete(true);
        return new Stopped("The lock in " + history.table() + " was lost: this instance stalled or was cut off for"
                + " longer than dynatus.lock-lease, and another instance took over. Start this instance again.");
    }

    /** For all work under the lock. */
    public Calls calls() {
        return history.calls().guardedBy(this);
    }

    /** For reads, and for writes that are guarded in another way. */
    public Calls unguardedCalls() {
        return history.calls();
    }

    public History history() {
        return new History(calls(), history.table());
    }

    public Duration length() {
        return length;
    }

    /** With time of its own, so that the run's timeout does not lose the outcome of finished work. */
    public void putLast(Row row) {
        commit(List.of(history.putting(row)), history.calls().within(Duration.ofMinutes(1)));
    }

    public void put(Row row) {
        commit(List.of(history.putting(row)));
    }

    /** In transactions of 99. */
    public void put(List<Row> rows) {
        commitAll(rows.stream().map(history::putting).toList());
    }

    public void delete(List<Row> rows) {
        commitAll(rows.stream().map(history::deleting).toList());
    }

    private void commitAll(List<TransactWriteItem> actions) {
        for (int from = 0; from < actions.size(); from += 99) {
            commit(actions.subList(from, Math.min(actions.size(), from + 99)));
        }
    }

    /** Commits the actions only if the lock is still ours. The check on it is the last action. */
    public void commit(List<TransactWriteItem> actions) {
        commit(actions, history.calls());
    }

    private void commit(List<TransactWriteItem> actions, Calls calls) {
        requireHeld();
        List<TransactWriteItem> all = new ArrayList<>(actions);
        all.add(history.checking(key, Condition.is(OWNER, owner)));
        try {
            transactions.acquire();
        } catch (InterruptedException e) {
            throw Stopped.interrupted();
        }
        try {
            calls.send(TransactWriteItemsRequest.builder()
                    .transactItems(all)
                    .clientRequestToken(UUID.randomUUID().toString())
                    .build());
        } catch (CallFailed e) {
            if (e.getCause() instanceof TransactionCanceledException cancelled
                    && cancelled.cancellationReasons().size() == all.size()
                    && "ConditionalCheckFailed"
                            .equals(cancelled
                                    .cancellationReasons()
                                    .get(actions.size())
                                    .code())) {
                throw lose();
            }
            throw e;
        } finally {
            transactions.release();
        }
    }

    /** Has time of its own, so that a run that was stopped or timed out does not make others wait a lease. */
    public void release() {
        lost = true;
        cancelWrites();
        keepers.forEach(Workers.Task::stop);
        boolean interrupted = Thread.interrupted();
        try {
            try {
                deleteRow();
            } catch (Stopped e) {
                // A task is interrupted only once, and this time that has hit the release.
                if (!Thread.interrupted()) {
                    throw e;
                }
                interrupted = true;
                deleteRow();
            }
        } catch (DynatusException e) {
            LOG.warn(
                    "The lock was not released, so others will wait {} for it: {}",
                    Durations.text(length),
                    e.getMessage());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void deleteRow() {
        history.within(RELEASE).delete(key, Condition.is(OWNER, owner));
    }
}
