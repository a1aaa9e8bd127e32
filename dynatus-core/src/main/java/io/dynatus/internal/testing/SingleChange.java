package io.dynatus.internal.testing;

import io.dynatus.change.Change;
import io.dynatus.internal.config.RunOptions;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.config.TargetOptions;
import io.dynatus.internal.data.change.ChangeContext;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.classes.ChangeClassReader;
import io.dynatus.internal.data.classes.ChangeTarget;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Deadline;
import io.dynatus.internal.dynamodb.call.Pacing;
import io.dynatus.internal.input.document.Spelling;
import io.dynatus.internal.run.ReadPhase;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Runs one change with no lock and no history.
 *
 * @param rename changes the physical name of each table
 */
record SingleChange(List<Target> targets, UnaryOperator<String> rename) {
    private record Known(String id, String origin, Supplier<ChangeSpec> spec) {}

    void run(Class<?> change) {
        run(read(change));
    }

    void run(String id) {
        List<Known> known = known();
        List<Known> found = known.stream().filter(each -> each.id().equals(id)).toList();
        if (found.isEmpty()) {
            List<String> ids = known.stream().map(Known::id).toList();
            throw new IllegalArgumentException("No change has the id \"" + id + "\". "
                    + (ids.isEmpty()
                            ? "Put its file in dynamo-changes/ on the classpath, or name its folder or its class in the settings."
                            : Spelling.advice(id, ids)));
        }
        if (found.size() > 1) {
            throw new IllegalArgumentException("The id \"" + id + "\" is that of "
                    + String.join(" and ", found.stream().map(Known::origin).toList())
                    + ". Give each change its own.");
        }
        run(found.get(0).spec().get());
    }

    /** A class is read only if it is the one to run, since a test slice may lack the beans that the others take. */
    private List<Known> known() {
        Target first = targets.get(0);
        Set<Class<?>> classes =
                new LinkedHashSet<>(first.get(RunOptions.CHANGES).keySet());
        first.get(RunOptions.CHANGE_PACKAGES)
                .forEach(name -> classes.addAll(ChangeClassReader.scan(name, first.get(TargetOptions.CLASS_LOADER))));
        List<Known> known = new ArrayList<>();
        for (Class<?> type : classes) {
            Change change = type.getAnnotation(Change.class);
            if (change != null) {
                known.add(new Known(change.id(), type.getName(), () -> read(type)));
            }
        }
        List<Target> withoutClasses = targets.stream()
                .map(target -> target.with(RunOptions.CHANGES, Map.of()).with(RunOptions.CHANGE_PACKAGES, List.of()))
                .toList();
        ReadPhase.changes(withoutClasses).forEach(file -> known.add(new Known(file.id(), file.origin(), () -> file)));
        return known;
    }

    private ChangeSpec read(Class<?> change) {
        return ChangeClassReader.read(
                change,
                targets.get(0)
                        .get(RunOptions.CHANGES)
                        .getOrDefault(change, Optional.empty())
                        .orElse(null),
                targets.stream().map(target -> ChangeTarget.of(target, rename)).toList());
    }

    private void run(ChangeSpec spec) {
        Target first = targets.get(0);
        Deadline deadline = new Deadline(first.get(RunOptions.TIME), first.get(RunOptions.TIMEOUT));
        Target target = targets.stream()
                .filter(each -> each.id().equals(spec.target()))
                .findFirst()
                .orElseThrow();
        ChangeContext.runAlone(
                spec,
                new Calls(target.client(), deadline, Pacing.none()),
                declared -> rename.apply(target.tableName(declared)));
    }
}
