package io.dynatus.internal.run;

import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.data.background.RunJobs;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Problem;
import io.dynatus.internal.input.sdk.SdkVersions;
import io.dynatus.internal.input.shape.Definitions;
import io.dynatus.internal.report.RunState;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** One run, as its phases. Each takes the value that the one before returned, and shows its progress in the report. */
record Run(List<Target> targets, RunRequest request, RunState report, Deadline deadline) {

    static Run of(List<Target> targets, RunRequest request) {
        Target first = targets.get(0);
        return new Run(
                targets,
                request,
                new RunState(request.mode()),
                new Deadline(first.get(RunOptions.TIME), first.get(RunOptions.TIMEOUT)));
    }

    /** For its background changes, which go on after it on these threads. */
    RunJobs jobs(Executor threads) {
        return new RunJobs(targets.get(0).get(RunOptions.BACKGROUND_CHANGES), deadline, threads, report);
    }

    /** The first phase. It runs on the caller's thread, where a container may hold a lock that its lookups need. */
    Optional<Declared> read() {
        return phase("The definitions or data changes are not valid.", () -> ReadPhase.read(targets, request, report));
    }

    /** The other phases. Nothing is written until every file, table and change has been checked. */
    Optional<Decided> execute(Optional<Declared> read, RunJobs jobs) {
        Optional<Decided> decided = read.filter(declared -> !declared.isEmpty())
                .flatMap(declared -> phase("The tables could not be read.", () -> {
                    Observed observed = ObservePhase.observe(declared, request, deadline);
                    return DecidePhase.decide(observed, request.mode(), report);
                }));
        Optional<Decided> result = decided.flatMap(plan -> plan.mayWrite() ? write(plan, jobs) : decided);
        report.finish();
        return result;
    }

    private Optional<Decided> write(Decided decided, RunJobs jobs) {
        Optional<Decided> applied = phase("The run was stopped.", () -> ApplyPhase.apply(decided, report));
        applied.filter(tables -> report.tableErrors().isEmpty())
                .flatMap(tables -> phase(
                        "A data change could not be applied.", () -> ChangePhase.runChanges(tables, jobs, report)))
                .ifPresent(changed -> phase("A seed could not be loaded.", () -> ChangePhase.loadSeeds(changed)));
        Optional<Decided> recorded =
                applied.flatMap(tables -> phase("The run was stopped.", () -> RecordPhase.record(tables)));
        recorded.filter(tables -> !report.hasConcluded())
                .ifPresent(tables ->
                        phase("A data change could not be applied.", () -> ChangePhase.awaitBackground(tables, jobs)));
        return recorded.or(() -> applied);
    }

    /** Empty if the work failed. Even an error becomes a report, since the caller is waiting for one. */
    private <T> Optional<T> phase(String reasonIfFailed, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (RuntimeException | Error e) {
            report.blame(e);
            if (!report.hasConcluded()) {
                report.conclude(RunState.Result.FAILED, reason(e, reasonIfFailed), RunState.describe(e));
            }
            return Optional.empty();
        }
    }

    private static String reason(Throwable thrown, String otherwise) {
        if (thrown instanceof InvalidInput invalid
                && invalid.problems().stream().allMatch(problem -> problem.kind() == Problem.Kind.EMPTY_LOCATION)) {
            return Definitions.NO_FILES;
        }
        if (SdkVersions.mayExplain(thrown)) {
            return "The AWS SDK on the classpath is incomplete, or its modules do not fit together.";
        }
        return thrown instanceof Stopped ? "The run was stopped." : otherwise;
    }
}
