package io.dynatus.internal.call;

import io.dynatus.DynatusException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;

/** One run's calls to one endpoint. Every failure comes out as a {@link CallFailed} or a {@link Stopped}. */
public final class Calls {

    private static final Duration FIRST_ANSWER = Duration.ofSeconds(11);
    private static final Duration FIRST_RETRIES = Duration.ofSeconds(3);
    private static final Duration ANY_ANSWER = Duration.ofSeconds(90);
    private static final int MOST_UNCERTAIN = 12;

    /** How long throttling is borne without any success. */
    public static final Duration THROTTLING = Duration.ofMinutes(5);

    private final DynamoDbAsyncClient client;
    private final Destination destination;
    private final Deadline deadline;
    private final Pacing pacing;
    private final long start;
    private volatile boolean answered;

    public Calls(DynamoDbAsyncClient client, Deadline deadline, Pacing pacing) {
        this.client = client;
        this.destination = Destination.of(client);
        this.deadline = deadline;
        this.pacing = pacing;
        this.start = deadline.time().nanos();
    }

    /** The same connection under a deadline of its own, for work that must go on when the run's has passed. */
    public Calls within(Duration limit) {
        Calls calls = new Calls(client, new Deadline(deadline.time(), limit), pacing);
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
        return send(request, () -> {});
    }

    /** With a check that runs just before each attempt, and throws to prevent it. */
    public Object send(DynamoDbRequest request, Runnable beforeSend) {
        Backoff backoff = deadline.backoff(Duration.ofSeconds(5));
        int uncertain = 0;
        while (true) {
            try {
                return once(request, beforeSend);
            } catch (CallFailed e) {
                if (e.is(CallFailed.Kind.UNCERTAIN) && !answered && backoff.hasWaited(FIRST_RETRIES)) {
                    throw new DynatusException(
                            "DynamoDB cannot be reached at " + destination + " after "
                                    + Durations.text(time().since(start)) + ": " + e.detail()
                                    + ". Check the endpoint, the region and the network.",
                            e);
                }
                boolean again = e.is(CallFailed.Kind.THROTTLED)
                        ? !backoff.hasWaited(THROTTLING)
                        : e.is(CallFailed.Kind.UNCERTAIN) && ++uncertain < MOST_UNCERTAIN;
                if (!again) {
                    throw e;
                }
                backoff.pause("retrying after: " + e.getMessage());
            }
        }
    }

    /** Sends a request once. */
    public Object once(DynamoDbRequest request, Runnable beforeSend) {
        pacing.await(request, deadline);
        beforeSend.run();
        String doing = "calling " + destination;
        deadline.check(doing);
        CompletableFuture<?> reply = Operations.send(client, request);
        Duration patience = answered ? ANY_ANSWER : FIRST_ANSWER;
        try {
            Object answer =
                    reply.get(Durations.min(patience, deadline.check(doing)).toNanos(), TimeUnit.NANOSECONDS);
            answered = true;
            return answer;
        } catch (InterruptedException e) {
            throw Stopped.interrupted();
        } catch (TimeoutException e) {
            deadline.check(doing);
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
