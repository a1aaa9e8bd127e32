package io.dynatus.internal.report;

import io.dynatus.Mode;
import io.dynatus.SyncReport;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.planning.plan.Effect;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** The report, and its parts. */
public record Report(
        boolean sync,
        boolean failed,
        int exitCode,
        boolean running,
        Mode mode,
        Instant startedAt,
        long durationMillis,
        List<SyncReport.Table> migrated,
        List<SyncReport.DataChange> changes,
        List<String> warnings,
        Optional<String> reason,
        Optional<String> error,
        Optional<String> path,
        Optional<Throwable> cause)
        implements SyncReport {

    record TableLine(
            String table,
            String target,
            SyncReport.Action action,
            SyncReport.Status status,
            String source,
            List<SyncReport.Step> steps,
            List<String> notes,
            Optional<String> error)
            implements SyncReport.Table {
        /** The notes, and one for each step that was skipped or deferred. */
        @Override
        public List<String> warnings() {
            return Stream.concat(
                            notes.stream(),
                            steps.stream()
                                    .filter(step -> step.status() == SyncReport.Status.SKIPPED
                                            || step.status() == SyncReport.Status.DEFERRED)
                                    .map(step ->
                                            (step.status() == SyncReport.Status.SKIPPED ? "Skipped: " : "Deferred: ")
                                                    + step.description()
                                                    + step.reason()
                                                            .map(reason -> ". " + reason)
                                                            .orElse("")))
                    .toList();
        }
    }

    /** The key and the details are no part of the JSON. */
    record StepLine(
            String key,
            List<String> details,
            Effect effect,
            String description,
            SyncReport.Status status,
            boolean destructive,
            Optional<String> reason,
            Optional<SyncReport.Progress> progress)
            implements SyncReport.Step {

        StepLine with(SyncReport.Status next, String why) {
            return new StepLine(
                    key,
                    details,
                    effect,
                    description,
                    next,
                    destructive,
                    Optional.of(why).filter(text -> !text.isEmpty()),
                    progress);
        }

        StepLine with(SyncReport.Progress next) {
            return new StepLine(key, details, effect, description, status, destructive, reason, Optional.of(next));
        }
    }

    /** What a step sets beyond its description, a line each. */
    public static List<String> details(SyncReport.Step step) {
        return ((StepLine) step).details();
    }

    /** A step of a change file that has yet to end. */
    public static SyncReport.Step action(String description, boolean losesValues) {
        return new StepLine(
                description,
                List.of(),
                losesValues ? Effect.CHANGES : Effect.ADDS,
                description,
                SyncReport.Status.PLANNED,
                losesValues,
                Optional.empty(),
                Optional.empty());
    }

    /** One data change. */
    public record ChangeLine(
            String id,
            String target,
            String order,
            String author,
            SyncReport.State state,
            Optional<Instant> appliedAt,
            OptionalLong durationMillis,
            Optional<String> host,
            Optional<String> error,
            Optional<SyncReport.Progress> progress,
            boolean background,
            boolean paused,
            List<SyncReport.Step> steps)
            implements SyncReport.DataChange {

        ChangeLine with(Optional<SyncReport.Progress> next) {
            return new ChangeLine(
                    id,
                    target,
                    order,
                    author,
                    state,
                    appliedAt,
                    durationMillis,
                    host,
                    error,
                    next,
                    background,
                    paused,
                    steps);
        }

        public ChangeLine withSteps(List<SyncReport.Step> planned) {
            return new ChangeLine(
                    id,
                    target,
                    order,
                    author,
                    state,
                    appliedAt,
                    durationMillis,
                    host,
                    error,
                    progress,
                    background,
                    paused,
                    planned);
        }
    }

    /** One pass over a table. */
    public record Pass(
            String pass, long items, long itemsPerSecond, int passNumber, long changed, long failed, OptionalLong total)
            implements SyncReport.Progress {
        @Override
        public Optional<Duration> timeLeft() {
            return itemsPerSecond > 0 && total.orElse(0) > items
                    ? Optional.of(Duration.ofSeconds((total.getAsLong() - items) / itemsPerSecond))
                    : Optional.empty();
        }
    }

    @Override
    public Map<String, Object> toMap() {
        return ReportMap.of(this);
    }

    @Override
    public String toJson() {
        return Json.write(toMap());
    }

    @Override
    public String toText() {
        return ReportText.of(this);
    }

    @Override
    public String toString() {
        return toJson();
    }
}
