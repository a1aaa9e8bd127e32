package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.Mode;
import io.dynatus.Resolution;
import io.dynatus.SyncReport;
import io.dynatus.TableDefinition;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.TableOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.change.ChangeClassReader;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.change.ChangeTarget;
import io.dynatus.internal.data.change.Changes;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.internal.dynamodb.history.Row;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problem;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.input.sdk.SdkVersions;
import io.dynatus.internal.input.shape.Definitions;
import io.dynatus.internal.report.RunState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run, from files to verdict. Nothing is written until every file, table and change has been checked. */
final class Run {
    private final Target config;
    private final List<TargetRun> targets;
    private final RunState state;
    private @Nullable Changes changes;
    private boolean applied;

    Run(List<Target> all, Mode mode) {
        this.config = all.get(0);
        Deadline deadline = new Deadline(config.get(RunOptions.TIME), config.get(RunOptions.TIMEOUT));
        this.targets =
                all.stream().map(each -> new TargetRun(each, config, deadline)).toList();
        this.state = new RunState(mode);
    }

    RunState state() {
        return state;
    }

    TargetRun defaultTarget() {
        return targets.get(0);
    }

    List<TableRun> tables() {
        return targets.stream().flatMap(target -> target.tables.stream()).toList();
    }

    /**
     * Reads the definitions and finds the changes, with no call. It runs on the caller's thread, because a container
     * may hold a lock there that its lookups need.
     *
     * @param only definitions that stand in for all files
     */
    void prepare(@Nullable List<TableDefinition> only) {
        boolean withChanges = only == null && config.get(RunOptions.WRITES_ITEMS);

        stage("The definitions or data changes are not valid.", () -> {
            Problems problems = new Problems();
            readTables(only, problems);
            if (only == null && problems.count() == 0) {
                checkTableSettings(problems);
            }
            if (withChanges && problems.count() == 0) {
                targets.forEach(target -> target.readSeeds(problems));
            }
            List<ChangeSpec> specs = withChanges ? findChanges(problems) : List.of();
            problems.throwIfAny();
            if (only == null && specs.isEmpty() && tables().isEmpty()) {
                state.conclude(
                        RunState.Verdict.OUT_OF_SYNC,
                        Definitions.NO_FILES,
                        "Put a table definition in " + Definitions.DEFAULT_LOCATION + ", or set dynatus.locations.");
                state.point(Definitions.DEFAULT_LOCATION);
            } else if (isChangesRegion()) {
                changes = changes(specs);
            } else {
                if (!specs.isEmpty() || tables().stream().anyMatch(table -> !table.seeds.isEmpty())) {
                    state.warn("Data changes and seeds run only in " + config.orNull(RunOptions.CHANGES_REGION)
                            + " (dynatus.changes-region), and are neither run nor checked here.");
                }
                tables().forEach(table -> table.seeds.clear());
                changes = changes(List.of());
            }
        });
    }

    private void readTables(@Nullable List<TableDefinition> only, Problems problems) {
        Map<TargetRun, Map<String, TableSpec>> declared = new LinkedHashMap<>();
        targets.forEach(target -> declared.put(target, Declarations.of(target.config, only, problems)));
        declared.forEach((target, tables) -> target.declare(
                tables,
                declared.entrySet().stream()
                        .filter(other -> !other.getKey().equals(target))
                        .flatMap(other -> other.getValue().keySet().stream())
                        .toList()));
    }

    private void checkTableSettings(Problems problems) {
        List<String> declared =
                tables().stream().map(table -> table.declaredName).distinct().toList();
        targets.stream()
                .flatMap(target -> target.config.get(TableOptions.TABLES).keySet().stream())
                .distinct()
                .filter(name -> TableOptions.tableMeant(name, declared).isEmpty())
                .forEach(name -> problems.add(
                        Place.of("dynatus.tables." + name),
                        "No table " + name + " is declared. " + Spelling.advice(name, declared)));
    }

    private @Nullable String changesRegion() {
        String given = config.orNull(RunOptions.CHANGES_REGION);
        return given == null || given.isBlank() ? null : given.strip();
    }

    private boolean isChangesRegion() {
        String wanted = changesRegion();
        String region = targets.get(0).calls.destination().region();
        if (wanted != null && (region == null || !wanted.matches("(?i)[a-z]+(-[a-z]+)+-\\d+"))) {
            throw new DynatusException(
                    "dynatus.changes-region needs a region such as eu-west-1, and a client that tells its own. Correct the one or the other.");
        }
        return wanted == null || wanted.equalsIgnoreCase(region);
    }

    private List<ChangeSpec> findChanges(Problems problems) {
        Map<Class<?>, Optional<Supplier<?>>> classes = new LinkedHashMap<>(config.get(RunOptions.CHANGES));
        for (String name : config.get(RunOptions.CHANGE_PACKAGES)) {
            problems.attempt(() -> ChangeClassReader.scan(name, config.get(TargetOptions.CLASS_LOADER))
                    .forEach(type -> classes.putIfAbsent(type, Optional.empty())));
        }
        return ChangeClassReader.read(
                classes,
                targets.stream()
                        .map(target -> ChangeTarget.of(target.config, target.calls, UnaryOperator.identity()))
                        .toList(),
                problems);
    }

    private Changes changes(List<ChangeSpec> specs) {
        return new Changes(
                specs,
                targets.stream().map(TargetRun::ledger).toList(),
                config.get(RunOptions.OUT_OF_ORDER),
                config.get(RunOptions.RESOLUTIONS),
                Objects.toString(config.orNull(RunOptions.BASELINE), "").strip(),
                state);
    }

    /** Finds the changes now, and returns the work of recording the verdict. */
    Runnable resolver(String changeId, Resolution resolution) {
        Problems problems = new Problems();
        // The tables only tell whose a row is, so a verdict can be given while a file is at fault.
        readTables(null, new Problems());
        Changes found = changes(findChanges(problems));
        return () -> {
            problems.throwIfAny();
            found.resolve(changeId, resolution);
        };
    }

    /** Whether the plans passed every check, so that their steps may be taken. */
    boolean hasApplied() {
        return applied;
    }

    void execute() {
        Changes prepared = changes;
        if (prepared != null && stage("The tables could not be read.", () -> survey(prepared)) && admit(prepared)) {
            if (state.mode() != Mode.APPLY) {
                judge(prepared);
            } else if (stage("The run was stopped.", this::apply)
                    && state.tableErrors().isEmpty()) {
                if (stage("A data change could not be applied.", prepared::apply)) {
                    stage("A seed could not be loaded.", () -> {
                        tables().forEach(TableRun::seed);
                        targets.forEach(TargetRun::noteLate);
                    });
                }
            }
        }
        if (!applied) {
            tables().forEach(table -> table.state.rechecking(false));
        }
        state.finish();
    }

    private void survey(Changes prepared) {
        for (TargetRun target : targets) {
            List<Row> records = target.survey(prepared.hasAny(target.config.id()), state.mode());
            if (config.get(RunOptions.WRITES_ITEMS)) {
                prepared.review(target.config.id(), records);
            }
            List<String> global = target.tables.stream()
                    .filter(TableRun::hasReplicas)
                    .map(table -> table.spec.name())
                    .toList();
            if (changesRegion() == null && !global.isEmpty() && prepared.hasPending(target.config.id())) {
                state.warn(
                        "The tables " + global
                                + " have replicas, and each region's history would run the pending changes again. Set dynatus.changes-region to one region, everywhere.");
            }
        }
    }

    private boolean admit(Changes prepared) {
        long blocked = tables().stream().filter(table -> !table.admit()).count();
        tables().forEach(table -> state.add(table.state));
        List<String> errors = Stream.concat(state.tableErrors().stream(), prepared.obstacles().stream())
                .toList();
        if (!errors.isEmpty()) {
            String what = blocked == 0 ? "A data change is" : blocked == 1 ? "1 table is" : blocked + " tables are";
            state.conclude(
                    switch (state.mode()) {
                        case PLAN -> RunState.Verdict.OUT_OF_SYNC;
                        case VALIDATE -> RunState.Verdict.DRIFTED;
                        case APPLY -> RunState.Verdict.FAILED;
                    },
                    what + " blocked, so nothing was written.",
                    String.join("\n", errors));
        }
        return errors.isEmpty();
    }

    private void judge(Changes prepared) {
        List<String> differences = new ArrayList<>();
        tables().stream()
                .filter(table -> table.differs() || !table.seeds.isEmpty())
                .forEach(table -> differences.add(table.spec.name() + ": "
                        + table.state.snapshot().steps().stream()
                                .map(SyncReport.Step::description)
                                .collect(Collectors.joining("; "))));
        int tables = differences.size();
        differences.addAll(prepared.pending());
        if (!differences.isEmpty()) {
            String reason = "DynamoDB is not up to date. Tables that differ: " + tables + ". Pending changes: "
                    + (differences.size() - tables) + ".";
            differences.add("Run with dynatus.mode=apply to bring it into line.");
            state.conclude(
                    state.mode() == Mode.PLAN ? RunState.Verdict.PLANNED : RunState.Verdict.DRIFTED,
                    reason,
                    String.join("\n", differences));
        }
    }

    private void apply() {
        applied = true;
        new TableWork(targets, state).run();
    }

    /** Returns whether the work succeeded. Even an error becomes a report, since the caller is waiting for one. */
    private boolean stage(String reasonIfFailed, Runnable work) {
        try {
            work.run();
            return true;
        } catch (RuntimeException | Error e) {
            state.blame(e);
            state.conclude(RunState.Verdict.FAILED, reason(e, reasonIfFailed), RunState.describe(e));
            return false;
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
