package io.dynatus.internal.tables.apply;

import io.dynatus.internal.dynamodb.call.Backoff;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.planning.plan.Step;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** The sending of one step, and what DynamoDB's answers to it mean. It sends once per look at the table. */
final class Attempt {

    /** What the applier should do with the step, apart from looking again. */
    enum Result {
        LOOK_AGAIN,
        UNSUPPORTED,
        DEFERRED
    }

    private static final String LOST_RACE =
            "already|will not change|does not have a stream|no stream|same key|is active on";
    private static final String SHORT_LIMIT = "online index|tags are being updated|simultaneous|concurren";
    private static final String COOL_DOWN = "per day|UTC day|24 hours|30 days|next update can be made";
    private static final String ACCOUNT_QUOTA = "(maximum|exceeded) for the account";
    private static final Duration MOST_RETRYING = Duration.ofMinutes(10);
    private static final int MOST_UNCERTAIN = 12;
    private static final int MOST_INVALID = 3;

    private final Calls calls;
    private final Duration lag;
    private Backoff backoff;
    /** Since when the step should show in DynamoDB's descriptions. */
    private @Nullable Long expected;

    private boolean accepted;
    private int uncertain;
    private int invalid;
    private String reason = "";

    Attempt(Calls calls, Step step) {
        this.calls = calls;
        this.backoff = calls.deadline().backoff(Duration.ofSeconds(5));
        this.lag = calls.destination().isEmulator()
                ? Duration.ofMillis(step.request() instanceof UpdateTableRequest ? 500 : 5_000)
                : Duration.ofMinutes(1);
    }

    /** Time spent waiting for DynamoDB counts neither as lag nor as retrying. */
    void waited() {
        backoff = calls.deadline().backoff(Duration.ofSeconds(5));
        if (expected != null) {
            expected = calls.time().nanos();
        }
    }

    String reason() {
        return reason;
    }

    /** Called for as long as plans still hold the step. */
    Result advance(Step step, Calls sender) {
        if (expected != null && calls.time().since(expected).compareTo(lag) < 0) {
            backoff.pause("waiting to see the effect of: " + step.description());
            return Result.LOOK_AGAIN;
        }
        if (accepted && isSkippable(step)) {
            reason = "The endpoint accepted the call, and nothing changed.";
            return Result.UNSUPPORTED;
        }
        expected = null;
        try {
            sender.once(Objects.requireNonNull(step.request()));
            accepted = true;
            expected = calls.time().nanos();
            waited();
            return Result.LOOK_AGAIN;
        } catch (CallFailed e) {
            return refused(step, e);
        }
    }

    /** A start can do without a setting, but not without its table. */
    private static boolean isSkippable(Step step) {
        return !step.key().equals(Step.CREATE_TABLE) && !step.key().equals(Step.DELETE_TABLE);
    }

    private Result refused(Step step, CallFailed e) {
        if (e.is(CallFailed.Kind.UNSUPPORTED) && isSkippable(step)) {
            reason = "The endpoint does not support it.";
            return Result.UNSUPPORTED;
        }
        boolean shortLimit = e.is(CallFailed.Kind.LIMIT) && e.says(SHORT_LIMIT);
        boolean quotaUsedUp = step.is(Step.Trait.QUOTA_LIMITED)
                && (e.says(COOL_DOWN) || (e.is(CallFailed.Kind.LIMIT) && !shortLimit && !e.says(ACCOUNT_QUOTA)));
        if (quotaUsedUp || e.says("modified multiple times")) {
            reason = "DynamoDB said: " + e.detail();
            return Result.DEFERRED;
        }
        boolean again = switch (e.kind()) {
            case BUSY, THROTTLED, NOT_FOUND -> e.isBehindBackup() || !backoff.hasWaited(MOST_RETRYING);
            case UNCERTAIN -> ++uncertain < MOST_UNCERTAIN;
            // Another instance, or our own call whose reply was lost, may have been first.
            case INVALID -> ++invalid < MOST_INVALID;
            default -> shortLimit;
        };
        if (!again) {
            throw e;
        }
        if (e.is(CallFailed.Kind.INVALID) && e.says(LOST_RACE)) {
            expected = calls.time().nanos();
        }
        backoff.pause("retrying after: " + e.getMessage());
        return Result.LOOK_AGAIN;
    }
}
