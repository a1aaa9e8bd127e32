package io.dynatus.internal.run;

import io.dynatus.DynatusException;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.TableOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.change.ChangeOrder;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.classes.ChangeClassReader;
import io.dynatus.internal.data.classes.ChangeTarget;
import io.dynatus.internal.data.file.ChangeFile;
import io.dynatus.internal.data.file.ChangeFiles;
import io.dynatus.internal.data.seed.Seed;
import io.dynatus.internal.input.definition.Fingerprint;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.input.shape.Definitions;
import io.dynatus.internal.planning.plan.AllowedChanges;
import io.dynatus.internal.report.RunState;
import io.dynatus.internal.run.review.ReviewedTable;
import io.dynatus.internal.tables.history.Candidate;
import io.dynatus.internal.tables.sync.DeclaredTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads and checks the definitions, the seeds and the data changes. It makes no call. */
public final class ReadPhase {
    private ReadPhase() {}

    /** Throws with every mistake that it finds. */
    static Declared read(List<Target> targets, RunRequest request, RunState report) {
        Target first = targets.get(0);
        Problems problems = new Problems();
        Map<String, Map<String, TableSpec>> specs = new LinkedHashMap<>();
        targets.forEach(target -> specs.put(target.id(), specs(target, request.tables(), problems)));
        boolean whole = !(request.tables() instanceof RunRequest.Only);
        if (whole && problems.count() == 0) {
            checkTableSettings(targets, specs, problems);
        }
        boolean readsFiles = request.tables() instanceof RunRequest.Configured && problems.count() == 0;
        boolean readsSeeds = request.withSeeds() && problems.count() == 0;
        List<Declared.OnTarget> declared = targets.stream()
                .map(target -> new Declared.OnTarget(
                        target,
                        tables(target, first, specs, request.tables()),
                        readsSeeds
                                ? Seed.read(
                                        target.get(TargetOptions.SEED_LOCATIONS),
                                        target.get(TargetOptions.CLASS_LOADER),
                                        Objects.requireNonNull(specs.get(target.id())),
                                        problems)
                                : List.of()))
                .toList();
        Map<String, List<ChangeFile>> files =
                request.withChanges() && readsFiles ? files(targets, specs, problems) : Map.of();
        List<ChangeSpec> changes = request.tables() instanceof RunRequest.Reviewed plan
                ? plan.changes()
                : request.withChanges() ? changes(targets, files, problems) : List.of();
        problems.throwIfAny();
        if (whole && changes.isEmpty() && specs.values().stream().allMatch(Map::isEmpty)) {
            report.conclude(
                    RunState.Result.OUT_OF_SYNC,
                    Definitions.NO_FILES,
                    "Put a table definition in " + Definitions.DEFAULT_LOCATION + ", or set dynatus.locations.");
            report.point(Definitions.DEFAULT_LOCATION);
            return new Declared(declared, changes, List.of(), true);
        }
        if (isChangesRegion(first)) {
            return new Declared(declared, changes, files.getOrDefault(first.id(), List.of()), false);
        }
        if (!changes.isEmpty()
                || declared.stream().anyMatch(target -> !target.seeds().isEmpty())) {
            report.warn("Data changes and seeds run only in " + changesRegion(first)
                    + " (dynatus.changes-region), and are neither run nor checked here.");
        }
        return new Declared(
                declared.stream()
                        .map(target -> new Declared.OnTarget(target.target(), target.tables(), List.of()))
                        .toList(),
                List.of(),
                List.of(),
                false);
    }

    private static Map<String, TableSpec> specs(Target target, RunRequest.Tables source, Problems problems) {
        if (source instanceof RunRequest.Only only) {
            return Declarations.named(target, () -> Declarations.read(target, only.definitions()), problems);
        }
        return source instanceof RunRequest.Reviewed
                ? Declarations.named(
                        target,
                        () -> reviewed(target, source).map(ReviewedTable::spec).toList(),
                        problems)
                : Declarations.of(target, problems);
    }

    private static Stream<ReviewedTable> reviewed(Target target, RunRequest.Tables source) {
        return source instanceof RunRequest.Reviewed plan
                ? plan.byTarget().getOrDefault(target.id(), List.of()).stream()
                : Stream.empty();
    }

    private static List<DeclaredTable> tables(
            Target target, Target first, Map<String, Map<String, TableSpec>> specs, RunRequest.Tables source) {
        Map<String, TableSpec> own = Objects.requireNonNull(specs.get(target.id()));
        List<String> elsewhere = specs.entrySet().stream()
                .filter(other -> !other.getKey().equals(target.id()))
                .flatMap(other -> other.getValue().keySet().stream())
                .toList();
        List<DeclaredTable> tables = new ArrayList<>();
        own.forEach((name, spec) -> {
            AllowedChanges allowed = target.allowed(name, own.keySet(), elsewhere);
            Candidate candidate = new Candidate(
                    spec.name(),
                    Fingerprint.of(spec),
                    first.get(RunOptions.APPLICATION),
                    Objects.toString(first.orNull(RunOptions.RELEASE), "").strip(),
                    first.get(RunOptions.REVERT),
                    allowed.undo());
            tables.add(new DeclaredTable(
                    spec,
                    allowed,
                    candidate,
                    reviewed(target, source)
                            .filter(table -> table.spec().name().equals(name))
                            .map(ReviewedTable::approval)
                            .findFirst()));
        });
        return tables;
    }

    private static void checkTableSettings(
            List<Target> targets, Map<String, Map<String, TableSpec>> specs, Problems problems) {
        List<String> declared = specs.values().stream()
                .flatMap(tables -> tables.keySet().stream())
                .distinct()
                .toList();
        targets.stream()
                .flatMap(target -> target.get(TableOptions.TABLES).keySet().stream())
                .distinct()
                .filter(name -> TableOptions.tableMeant(name, declared).isEmpty())
                .forEach(name -> problems.add(
                        Place.of("dynatus.tables." + name),
                        "No table " + name + " is declared. " + Spelling.advice(name, declared)));
    }

    /** Every change of a build. It throws if one is at fault. */
    public static List<ChangeSpec> changes(List<Target> targets) {
        Problems problems = new Problems();
        List<ChangeSpec> changes = changes(targets, problems);
        problems.throwIfAny();
        return changes;
    }

    /** Those that are not at fault. */
    static List<ChangeSpec> changes(List<Target> targets, Problems problems) {
        Map<String, Map<String, TableSpec>> specs = new LinkedHashMap<>();
        targets.forEach(target -> specs.put(target.id(), Declarations.of(target, problems)));
        return changes(targets, files(targets, specs, problems), problems);
    }

    /** By the id of their target. */
    private static Map<String, List<ChangeFile>> files(
            List<Target> targets, Map<String, Map<String, TableSpec>> specs, Problems problems) {
        Map<String, List<ChangeFile>> files = new LinkedHashMap<>();
        for (Target target : targets) {
            files.put(
                    target.id(),
                    ChangeFiles.read(
                            target.orNull(TargetOptions.CHANGE_LOCATIONS),
                            target.get(TargetOptions.CLASS_LOADER),
                            Declarations.inputs(target),
                            Objects.requireNonNull(specs.get(target.id())),
                            problems));
        }
        return files;
    }

    private static List<ChangeSpec> changes(
            List<Target> targets, Map<String, List<ChangeFile>> files, Problems problems) {
        Target first = targets.get(0);
        Map<Class<?>, Optional<Supplier<?>>> classes = new LinkedHashMap<>(first.get(RunOptions.CHANGES));
        for (String name : first.get(RunOptions.CHANGE_PACKAGES)) {
            problems.attempt(() -> ChangeClassReader.scan(name, first.get(TargetOptions.CLASS_LOADER))
                    .forEach(type -> classes.putIfAbsent(type, Optional.empty())));
        }
        List<ChangeSpec> changes = new ArrayList<>(ChangeClassReader.read(
                classes,
                targets.stream()
                        .map(target -> ChangeTarget.of(target, UnaryOperator.identity()))
                        .toList(),
                problems));
        first.get(RunOptions.LEFT_TO_APPLICATION).stream()
                .filter(type -> !classes.containsKey(type))
                .forEach(type ->
                        problems.attempt(() -> changes.add(ChangeClassReader.leftToApplication(type, first.id()))));
        files.forEach((target, own) -> own.forEach(file -> changes.add(file.spec(target))));
        return ChangeOrder.sorted(changes, problems);
    }

    /** Empty if changes run in any region. */
    private static String changesRegion(Target first) {
        return Objects.toString(first.orNull(RunOptions.CHANGES_REGION), "").strip();
    }

    private static boolean isChangesRegion(Target first) {
        String wanted = changesRegion(first);
        String region = first.destination().region();
        if (!wanted.isEmpty() && (region == null || !wanted.matches("(?i)[a-z]+(-[a-z]+)+-\\d+"))) {
            throw new DynatusException(
                    "dynatus.changes-region needs a region such as eu-west-1, and a client whose region Dynatus can read. Correct the property, or set the region on the client.");
        }
        return wanted.isEmpty() || wanted.equalsIgnoreCase(region);
    }
}
