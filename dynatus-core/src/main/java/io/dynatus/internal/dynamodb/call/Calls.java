package io.dynatus.internal.dynamodb.call;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.connection.Destination;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** One run's calls to one endpoint. Every failure comes out as a {@link CallFailed} or a {@link Stopped}. */
public final class Calls {

    private static final Duration FIRST_ANSWER = Duration.ofSeconds(11);
    private static final Duration FIRST_RETRIES = Duration.ofSeconds(3);
    private static final Duration ANY_ANSWER = Duration.ofSeconds(90);
    private static final Duration NEW_TABLE = Duration.ofMinutes(1);
    private static final int MOST_UNCERTAIN = 12;

    /** How long throttling is borne without any success. */
    public static final Duration THROTTLING = Duration.ofMinutes(5);

    private final DynamoDbAsyncClient client;
    private final Destination destination;
    private final String calling;
    private final Deadline deadline;
    private final Pacing pacing;
    private final @Nullable Guard guard;
    private final @Nullable Bulk bulk;
    private final long start;
    private volatile boolean answered;

    private record Bulk(Semaphore connections, Runnable whenThrottled) {}

    public Calls(DynamoDbAsyncClient client, Deadline deadline, Pacing pacing) {
        this(client, Destination.of(client), deadline, pacing);
    }

    public Calls(DynamoDbAsyncClient client, Destination destination, Deadline deadline, Pacing pacing) {
        this(client, destination, deadline, pacing, null, null);
    }

    private Calls(
            DynamoDbAsyncClient client,
            Destination destination,
            Deadline deadline,
            Pacing pacing,
            @Nullable Guard guard,
            @Nullable Bulk bulk) {
        this.guard = guard;
        this.bulk = bulk;
        this.client = client;
        this.destination = destination;
        this.calling = "calling " + destination;
        this.deadline = deadline;
        this.pacing = pacing;
        this.start = deadline.time().nanos();
    }

    /** The same connection under a deadline of its own, for work that must go on when the run's has passed. */
    public Calls within(Duration limit) {
        Calls calls = new Calls(client, destination, new Deadline(deadline.time(), limit), pacing, guard, bulk);
        calls.answered = answered;
        return calls;
    }

    /** The same connection for work under a lock. Only we resend its writes, and each attempt ends within the lease. */
    public Calls guardedBy(Guard lock) {
        Calls calls = new Calls(client, destination, deadline, pacing, lock, bulk);
        calls.answered = answered;
        return calls;
    }

    /** The same connection for work on many items, with at most so many calls at once. The SDK does not hide throttling from it. */
    public Calls forBulkWork(int atOnce, Runnable whenThrottled) {
        Calls calls = new Calls(
                client, destination, deadline, pacing, guard, new Bulk(new Semaphore(atOnce, true), whenThrottled));
        calls.answered = answered;
        return calls;
    }

    public DynamoDbAsyncClient client() {
        return client;
    }

    public Destination destination() {
        return destination;
    }

    public Deadline deadline() {
        return deadline;
    }

    public Time time() {
        return deadline.time();
    }

    /** Sends a request that is safe to repeat, and repeats it after throttling or a lost reply. */
    public <T> T send(DynamoDbRequest request, Class<T> answer) {
        return answer.cast(send(request));
    }

    public Object send(DynamoDbRequest request) {
        return send(request, null, true);
    }

    /**
     * Goes on with a request.
     *
     * @param first how an attempt that has already been made failed
     * @param repeatable whether it may be sent again when it may have landed
     */
    Object send(DynamoDbRequest request, @Nullable CallFailed first, boolean repeatable) {
        Backoff backoff = deadline.backoff(Duration.ofSeconds(5));
        int uncertain = 0;
        for (CallFailed earlier = first; ; earlier = null) {
            try {
                if (earlier != null) {
                    throw earlier;
                }
                return once(request);
            } catch (CallFailed e) {
                if (e.is(CallFailed.Kind.UNCERTAIN) && !answered && backoff.hasWaited(FIRST_RETRIES)) {
                    throw new DynatusException(
                            "DynamoDB cannot be reached at " + destination + " after "
                                    + Durations.text(time().since(start)) + ": " + e.detail()
                                    + ". Check the endpoint, the region and the network.",
                            e);
                }
                boolean again = switch (e.kind()) {
                    case THROTTLED -> e.isBehindBackup() || !backoff.hasWaited(THROTTLING);
                    case UNCERTAIN ->
                        repeatable && !(e.isCrash() && destination.isEmulator()) && ++uncertain < MOST_UNCERTAIN;
                    case NOT_FOUND -> !backoff.hasWaited(NEW_TABLE) && isOnNewTables(request);
                    default -> false;
                };
                if (!again) {
                    throw e;
                }
                backoff.pause("retrying after: " + e.getMessage());
            }
        }
    }

    /** AWS may answer not-found for the items of a table that it has just described as active. */
    private boolean isOnNewTables(DynamoDbRequest request) {
        if (!Requests.isOnItems(request) || !(guard != null || Requests.isWrite(request))) {
            return false;
        }
        try {
            Set<String> tables = Requests.tables(request);
            return !tables.isEmpty()
                    && tables.stream()
                            .allMatch(name -> new TableAdmin(this)
                                    .describe(name)
                                    .filter(TableAdmin::isStaying)
                                    .isPresent());
        } catch (CallFailed cannotTell) {
            return false;
        }
    }

    /** Begins one attempt. Under a guard, the caller has checked the lease. */
    CompletableFuture<?> begin(DynamoDbRequest request) {
        Guard watcher = Requests.isWrite(request) ? guard : null;
        CompletableFuture<?> reply = Operations.send(client, request, watcher != null || bulk != null);
        if (watcher != null) {
            watcher.watch(reply);
        }
        return reply;
    }

    /** Those of a table's reads that need not wait: all, or else the ones that AWS does not rate-limit. It reserves their slots. */
    public List<DynamoDbRequest> reserveWithoutWaiting(List<DynamoDbRequest> reads) {
        return pacing.takeAll(reads, time())
                ? reads
                : reads.stream().filter(read -> !pacing.isRateLimited(read)).toList();
    }

    /** Sends a read whose slot is reserved. It is empty if AWS rate-limits that read and throttles it. */
    public Optional<Object> withoutWaiting(DynamoDbRequest read) {
        if (!pacing.isRateLimited(read)) {
            return Optional.of(send(read));
        }
        try {
            return Optional.of(attempt(read, () -> Operations.send(client, read, true)));
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.THROTTLED, CallFailed.Kind.UNCERTAIN, CallFailed.Kind.LIMIT)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Sends a request once. */
    public Object once(DynamoDbRequest request) {
        if (bulk == null) {
            return paced(request);
        }
        try {
            bulk.connections().acquire();
        } catch (InterruptedException e) {
            throw Stopped.interrupted();
        }
        try {
            return paced(request);
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.THROTTLED) && !e.says("conflict|transaction")) {
                bulk.whenThrottled().run();
            }
            throw e;
        } finally {
            bulk.connections().release();
        }
    }

    private Object paced(DynamoDbRequest request) {
        pacing.await(request, deadline);
        if (guard != null && (request instanceof DeleteTableRequest || request instanceof UpdateTableRequest)) {
            guard.renew();
        } else if (guard != null) {
            guard.check();
        }
        return attempt(request, () -> begin(request));
    }

    private Object attempt(DynamoDbRequest request, Supplier<CompletableFuture<?>> sending) {
        deadline.check(calling);
        CompletableFuture<?> reply = sending.get();
        Duration patience = answered ? ANY_ANSWER : FIRST_ANSWER;
        try {
            Object answer =
                    reply.get(Durations.min(patience, deadline.check(calling)).toNanos(), TimeUnit.NANOSECONDS);
            answered = true;
            return answer;
        } catch (InterruptedException e) {
            throw Stopped.interrupted();
        } catch (TimeoutException e) {
            deadline.check(calling);
            throw CallFailed.of(request, destination, new TimeoutException("no reply in " + Durations.text(patience)));
        } catch (ExecutionException | CancellationException e) {
            Throwable cause = Workers.unwrap(e);
            if (cause instanceof AwsServiceException) {
                answered = true;
            }
            throw CallFailed.of(request, destination, cause);
        } finally {
            if (!reply.isDone()) {
                reply.cancel(true);
            }
        }
    }
}
