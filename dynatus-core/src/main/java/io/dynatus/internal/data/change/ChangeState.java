package io.dynatus.internal.data.change;

import static io.dynatus.internal.data.change.Move.FOLLOW_JOB;
import static io.dynatus.internal.data.change.Move.NOTHING;
import static io.dynatus.internal.data.change.Move.RECORD_APPLIED;
import static io.dynatus.internal.data.change.Move.RECORD_BASELINE;
import static io.dynatus.internal.data.change.Move.RESUME;
import static io.dynatus.internal.data.change.Move.RETRY;
import static io.dynatus.internal.data.change.Move.RUN;
import static io.dynatus.internal.data.change.Move.STOP;
import static io.dynatus.internal.data.change.Move.STOP_UNDER_LOCK;

import io.dynatus.Resolution;
import java.util.Optional;

/** Every state that a change can be in for a start, and the move for each: with no answer, with applied and with retry. */
enum ChangeState {
    APPLIED(NOTHING, NOTHING, NOTHING),
    /** It is applied, and its file has been edited since. */
    EDITED(STOP, RECORD_APPLIED, STOP),
    /** {@code dynatus.baseline} says that it has run. */
    WITHIN_BASELINE(RECORD_BASELINE, RECORD_BASELINE, RECORD_BASELINE),
    /** It is a class that the command line cannot run. */
    LEFT_TO_APPLICATION(NOTHING, NOTHING, NOTHING),
    /** It must come after such a class, or the command line cannot tell whether it must. */
    AFTER_A_CLASS(STOP, STOP, STOP),
    /** A row may or may not be this change's. */
    UNCLEAR(STOP, RECORD_APPLIED, RETRY),
    /** It has no row, and a later change is applied. */
    OUT_OF_ORDER(STOP, STOP, STOP),
    /** It has no row, or its attempts have left nothing behind. */
    NOT_BEGUN(RUN, RUN, RUN),
    /** A later release of Dynatus has begun it. */
    LATER_FORMAT(STOP, STOP, STOP),
    /** It is registered as a background change, and is queued, running, paused or failed. */
    IN_BACKGROUND(FOLLOW_JOB, FOLLOW_JOB, RETRY),
    /** It is partly done, and rerunnable. */
    RESUMABLE(RESUME, RESUME, RETRY),
    /** It was interrupted, or another instance is running it. */
    STARTED(STOP_UNDER_LOCK, RECORD_APPLIED, RETRY),
    /** It threw, and may be partly done. */
    FAILED(STOP, RECORD_APPLIED, RETRY);

    private final Move unanswered;
    private final Move ifApplied;
    private final Move ifRetry;

    ChangeState(Move unanswered, Move ifApplied, Move ifRetry) {
        this.unanswered = unanswered;
        this.ifApplied = ifApplied;
        this.ifRetry = ifRetry;
    }

    /** The move, given the {@code dynatus.resolve} property that counts for the change, if any does. */
    Move move(Optional<Resolution> answer) {
        return answer.map(given -> given == Resolution.APPLIED ? ifApplied : ifRetry)
                .orElse(unanswered);
    }
}
