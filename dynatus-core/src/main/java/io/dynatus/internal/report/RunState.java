package io.dynatus.internal.report;

import io.dynatus.DynatusException;
import io.dynatus.Mode;
import io.dynatus.SyncReport;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.sdk.SdkVersions;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How far a run has come. Its result is worked out for each snapshot, so a failure in the background shows too. */
public final class RunState {

    /** How a run ends that is not in sync. */
    public enum Result {
        /** A plan has steps. The application may start. */
        PLANNED(false, 0),
        /** There is nothing to sync, or a plan is blocked. The application may start. */
        OUT_OF_SYNC(false, 1),
        /** A validation has found a difference. */
        DRIFTED(true, 2),
        FAILED(true, 1);

        private final boolean fails;
        private final int exitCode;

        Result(boolean fails, int exitCode) {
            this.fails = fails;
            this.exitCode = exitCode;
        }
    }

    private record Outcome(
            Result result, String reason, @Nullable String error) {}

    private final Mode mode;
    private final Instant startedAt = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    private final long start = System.nanoTime();
    private final List<TableState> tables = new ArrayList<>();
    private final Map<String, Report.ChangeLine> changes = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable Outcome outcome;
    private @Nullable Throwable cause;
    private @Nullable String path;
    private long durationMillis = -1;

    public RunState(Mode mode) {
        this.mode = mode;
    }

    public Mode mode() {
        return mode;
    }

    public synchronized void add(TableState table) {
        tables.add(table);
    }

    public synchronized void change(Report.ChangeLine line) {
        changes.merge(
                line.id(),
                line,
                (old, next) -> (next.progress().isPresent() || next.background() ? next : next.with(old.progress()))
                        .withSteps(next.state() == SyncReport.State.APPLIED ? List.of() : old.steps()));
    }

    public synchronized void progress(String changeId, SyncReport.Progress progress) {
        changes.computeIfPresent(changeId, (id, line) -> line.with(Optional.of(progress)));
    }

    public synchronized void warn(String warning) {
        warnings.add(warning);
    }

    /** Keeps the first exception, for the report's cause. */
    public synchronized void blame(Throwable thrown) {
        if (cause == null) {
            cause = Redaction.of(thrown);
            path = thrown instanceof InvalidInput invalid
                    ? invalid.problems().get(0).place().file()
                    : null;
        }
    }

    /** Names the location at fault. */
    public synchronized void point(String location) {
        path = location;
    }

    /** Gives the reason why the run is not in sync, which may or may not be a failure. */
    public synchronized void conclude(Result result, String reason, @Nullable String error) {
        outcome = new Outcome(result, reason, error);
    }

    public synchronized boolean hasConcluded() {
        return outcome != null;
    }

    public synchronized void finish() {
        durationMillis = elapsed();
    }

    private long elapsed() {
        return (System.nanoTime() - start) / 1_000_000;
    }

    /** What to tell the user of an exception. Ours speak for themselves; others need their class. */
    public static String describe(Throwable thrown) {
        String text = thrown instanceof DynatusException
                ? String.valueOf(thrown.getMessage())
                : Redaction.of(thrown).toString();
        return SdkVersions.mayExplain(thrown)
                ? SdkVersions.current()
                        .explanation()
                        .map(why -> text + " " + why)
                        .orElse(text)
                : text;
    }

    public synchronized SyncReport snapshot() {
        List<SyncReport.Table> lines = tables.stream().map(TableState::snapshot).toList();
        boolean running = durationMillis < 0;
        Optional<Outcome> result = running
                ? Optional.of(new Outcome(Result.OUT_OF_SYNC, "The run has not ended.", null))
                : Optional.ofNullable(outcome).or(() -> failedTables(lines));
        return new Report(
                result.isEmpty(),
                result.filter(ended -> ended.result().fails).isPresent(),
                result.map(ended -> ended.result().exitCode).orElseGet(this::exitCodeInSync),
                running,
                mode,
                startedAt,
                running ? elapsed() : durationMillis,
                lines,
                List.copyOf(changes.values()),
                List.copyOf(warnings),
                result.map(Outcome::reason),
                result.map(Outcome::error),
                Optional.ofNullable(path),
                Optional.ofNullable(cause));
    }

    /** An old instance that only validates may still start, but a pipeline should hear of the steps that it lacks. */
    private int exitCodeInSync() {
        return mode == Mode.VALIDATE && tables.stream().anyMatch(TableState::hasHeldBack) ? Result.DRIFTED.exitCode : 0;
    }

    /** A line for each table that failed or is blocked. Tables with one cause share a line. */
    public synchronized List<String> tableErrors() {
        return errors(tables.stream().map(TableState::snapshot).toList());
    }

    private static List<String> errors(List<SyncReport.Table> tables) {
        Map<String, List<String>> byError = new LinkedHashMap<>();
        tables.forEach(table -> table.error()
                .ifPresent(error -> byError.computeIfAbsent(error, same -> new ArrayList<>())
                        .add(table.table())));
        return byError.entrySet().stream()
                .map(each -> String.join(", ", each.getValue()) + ": " + each.getKey())
                .toList();
    }

    private static Optional<Outcome> failedTables(List<SyncReport.Table> tables) {
        long count = tables.stream().filter(table -> table.error().isPresent()).count();
        return count == 0
                ? Optional.empty()
                : Optional.of(new Outcome(
                        Result.FAILED,
                        count + " of " + tables.size() + " tables could not be created or updated.",
                        String.join("\n", errors(tables))));
    }
}
