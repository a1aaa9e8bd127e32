package io.dynatus.internal.run;

import io.dynatus.Dynatus;
import io.dynatus.DynatusException;
import io.dynatus.Mode;
import io.dynatus.Pipeline;
import io.dynatus.Resolution;
import io.dynatus.SavedPlan;
import io.dynatus.SyncReport;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.data.change.RecordedChange;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.run.review.Export;
import io.dynatus.internal.run.review.Offline;
import io.dynatus.internal.run.review.PlanFile;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;

/** The operations of reviews and deploy jobs, on the threads of one instance. */
public final class DefaultPipeline implements Pipeline {
    private final List<Target> targets;
    private final DefaultDynatus dynatus;

    public DefaultPipeline(List<Target> targets) {
        this.targets = targets;
        this.dynatus = new DefaultDynatus(this.targets);
    }

    @Override
    public Dynatus dynatus() {
        return dynatus;
    }

    @Override
    public SyncReport check() {
        Run run = read();
        if (!run.state().hasConcluded()) {
            targets.forEach(target -> Offline.check(target, declared(run, target), run.state()));
        }
        return ended(run);
    }

    @Override
    public SyncReport diffTo(Pipeline next) {
        DefaultPipeline other = (DefaultPipeline) next;
        Run before = read();
        Run after = other.read();
        if (before.state().snapshot().cause().isPresent()) {
            return ended(before);
        }
        if (!after.state().hasConcluded()) {
            other.targets.forEach(target ->
                    Offline.diff(declared(before, target).values(), target, declared(after, target), after.state()));
        }
        return ended(after);
    }

    private Run read() {
        Run run = new Run(targets, Mode.PLAN);
        run.prepare(null);
        return run;
    }

    private static Map<String, TableSpec> declared(Run run, Target target) {
        Map<String, TableSpec> tables = new LinkedHashMap<>();
        run.tables().stream()
                .filter(table -> table.target.config.id().equals(target.id()))
                .forEach(table -> tables.put(table.declaredName, table.spec));
        return tables;
    }

    private static SyncReport ended(Run run) {
        run.state().finish();
        return run.state().snapshot();
    }

    @Override
    public CompletableFuture<Review> review() {
        Run run = read();
        return dynatus.start(() -> {
            run.execute();
            return new LiveReview(dynatus, targets, run);
        });
    }

    @Override
    public CompletableFuture<SyncReport> apply(SavedPlan plan) {
        try {
            PlanFile file = (PlanFile) plan;
            return dynatus.sync(
                    List.of(file.on(targets.get(0))
                            .with(Declarations.READ_AHEAD, new AtomicReference<>(file.definitions()))),
                    null);
        } catch (DynatusException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    @Override
    public CompletableFuture<Map<String, String>> definitionsOf(Collection<String> tables) {
        return dynatus.start(() -> new Export(targets.get(0), connection().calls).of(tables));
    }

    @Override
    public CompletableFuture<Void> resolveRecorded(String changeId, Resolution resolution) {
        return dynatus.start(() -> {
            TargetRun target = connection();
            RecordedChange.resolve(target.history, target.lock, changeId, resolution);
            return null;
        });
    }

    private TargetRun connection() {
        return new Run(targets, Mode.PLAN).defaultTarget();
    }

    @Override
    public void close() {
        dynatus.close();
    }
}
