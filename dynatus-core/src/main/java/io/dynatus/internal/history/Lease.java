package io.dynatus.internal.history;

import io.dynatus.DynatusException;
import io.dynatus.internal.call.Backoff;
import io.dynatus.internal.call.CallFailed;
import io.dynatus.internal.call.Durations;
import io.dynatus.internal.call.Reminder;
import io.dynatus.internal.call.Stopped;
import io.dynatus.internal.call.Time;
import io.dynatus.internal.call.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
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
 */
public final class Lease {

    private static final Logger LOG = LoggerFactory.getLogger(Lease.class);
    private static final Row KEY = Row.of("lock", "lock");
    private static final String OWNER = "owner";
    private static final String BEAT = "beat";
    private static final Duration RELEASE = Duration.ofSeconds(5);

    private final History history;
    private final Duration length;
    private final String owner = UUID.randomUUID().toString();
    /** DynamoDB cancels transactions that touch one row at the same time. */
    private final Semaphore transactions = new Semaphore(1, true);

    private volatile long renewed;
    private volatile boolean lost;
    private Workers.@Nullable Task heartbeat;

    private Lease(History history, Duration length) {
        this.history = history;
        this.length = length;
    }

    static Lease take(History history, Duration length) {
        history.create();
        Lease lease = new Lease(history, length);
        lease.await();
        lease.heartbeat = Workers.start(lease::beat);
        return lease;
    }

    private void await() {
        Time time = history.calls().time();
        Backoff polling = history.calls().deadline().polling(Durations.min(Duration.ofSeconds(2), length.dividedBy(4)));
        Reminder reminder = new Reminder(time);
        String seen = "";
        long seenAt = 0;
        while (true) {
            Row held = history.get(KEY).orElse(null);
            if (held == null || held.text(OWNER).equals(owner)) {
                if (write(Condition.isAbsentOr(OWNER, owner))) {
                    return;
                }
            } else if (!held.text(BEAT).equals(seen)) {
                seen = held.text(BEAT);
                seenAt = time.nanos();
            } else if (time.since(seenAt).toMillis()
                            >= held.number("leaseMillis").orElse(length.toMillis())
                    && write(Condition.is(BEAT, seen))) {
                LOG.warn(
                        "Took over the lock in {} from {}, which stopped renewing it",
                        history.table(),
                        held.text("host"));
                return;
            }
            String doing = "waiting for the lock in " + history.table()
                    + (held == null ? "" : ", held by " + held.text("host"));
            reminder.ifDue(waited -> LOG.info("Still {} ({})", doing, waited));
            polling.pause(doing);
        }
    }

    private boolean write(Condition condition) {
        long before = history.calls().time().nanos();
        Row row =
                KEY.with(OWNER, owner).with(BEAT, UUID.randomUUID().toString()).with("leaseMillis", length.toMillis());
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

    /** Asks DynamoDB whether the lock is still ours, and starts a whole new lease. */
    public void renew() {
        if (lost || !write(Condition.is(OWNER, owner))) {
            throw lose();
        }
    }

    /** Makes sure that a good part of the lease is left. It makes no call while the heartbeat is on time. */
    public void check() {
        if (lost || history.calls().time().since(renewed).compareTo(length.dividedBy(2)) > 0) {
            renew();
        }
    }

    private Stopped lose() {
        lost = true;
        return new Stopped("The lock in " + history.table() + " was lost: this instance stalled or was cut off for"
                + " longer than dynatus.lock-lease, and another took over. Start it again.");
    }

    public History history() {
        return history;
    }

    public void put(Row row) {
        commit(List.of(history.putting(row)));
    }

    public void delete(List<Row> rows) {
        for (int from = 0; from < rows.size(); from += 99) {
            commit(rows.subList(from, Math.min(rows.size(), from + 99)).stream()
                    .map(history::deleting)
                    .toList());
        }
    }

    /** Commits the actions only if the lock is still ours. The check on it is the last action. */
    public void commit(List<TransactWriteItem> actions) {
        List<TransactWriteItem> all = new ArrayList<>(actions);
        all.add(history.checking(KEY, Condition.is(OWNER, owner)));
        try {
            transactions.acquire();
        } catch (InterruptedException e) {
            throw Stopped.interrupted();
        }
        try {
            history.calls()
                    .send(TransactWriteItemsRequest.builder()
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
    void release() {
        lost = true;
        if (heartbeat != null) {
            heartbeat.stop();
        }
        boolean interrupted = Thread.interrupted();
        try {
            history.within(RELEASE).delete(KEY, Condition.is(OWNER, owner));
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
}
