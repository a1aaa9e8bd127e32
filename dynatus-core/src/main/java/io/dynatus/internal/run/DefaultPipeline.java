package io.dynatus.internal.run;

import io.dynatus.Dynatus;
import io.dynatus.DynatusException;
import io.dynatus.Mode;
import io.dynatus.Pipeline;
import io.dynatus.Resolution;
import io.dynatus.SavedPlan;
import io.dynatus.SyncReport;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.data.change.ChangeStore;
import io.dynatus.internal.data.change.Resolver;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.run.review.Export;
import io.dynatus.internal.run.review.Offline;
import io.dynatus.internal.run.review.PlanFile;
import io.dynatus.internal.run.review.ReviewedTable;
import io.dynatus.internal.tables.sync.DeclaredTable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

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
        Run run = offline();
        run.read()
                .filter(declared -> !declared.isEmpty())
                .ifPresent(declared ->
                        declared.targets().forEach(each -> Offline.check(each.target(), each.tables(), run.report())));
        return ended(run);
    }

    @Override
    public SyncReport diffTo(Pipeline next) {
        Run before = offline();
        Run after = ((DefaultPipeline) next).offline();
        Optional<Declared> old = before.read();
        Optional<Declared> current = after.read();
        if (old.isEmpty()) {
            return ended(before);
        }
        current.ifPresent(declared -> Offline.diffChanges(old.get().changes(), declared.changes(), after.report()));
        for (Declared.OnTarget each : current.filter(declared -> !declared.isEmpty())
                .map(Declared::targets)
                .orElse(List.of())) {
            List<DeclaredTable> had = old.get().targets().stream()
                    .filter(same -> same.target().id().equals(each.target().id()))
                    .flatMap(same -> same.tables().stream())
                    .toList();
            Offline.diff(had, each.target(), each.tables(), after.report());
        }
        return ended(after);
    }

    private Run offline() {
        return Run.of(targets, RunRequest.asConfigured(Mode.PLAN, targets.get(0)));
    }

    private static SyncReport ended(Run run) {
        run.report().finish();
        return run.report().snapshot();
    }

    @Override
    public CompletableFuture<Review> review() {
        return dynatus.review(Function.identity());
    }

    @Override
    public CompletableFuture<SyncReport> apply(SavedPlan plan) {
        try {
            PlanFile file = (PlanFile) plan;
            Target target = file.on(targets.get(0));
            List<ReviewedTable> tables = file.reviewedTables();
            List<ChangeSpec> changes = file.changeFiles(tables).stream()
                    .map(saved -> saved.spec(target.id()))
                    .toList();
            return dynatus.sync(
                    List.of(target),
                    new RunRequest(
                            Mode.APPLY,
                            new RunRequest.Reviewed(Map.of(target.id(), tables), changes, false),
                            !changes.isEmpty(),
                            false));
        } catch (DynatusException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    @Override
    public CompletableFuture<Map<String, String>> definitionsOf(Collection<String> tables) {
        return dynatus.work.submit(
                () -> new Export(targets.get(0), dynatus.open(targets.get(0)).calls()).of(tables));
    }

    @Override
    public Map<String, String> definitions(Consumer<String> notes) {
        return Export.ofDeclared(Declarations.read(targets.get(0)), notes);
    }

    @Override
    public CompletableFuture<Void> resolveRecorded(String changeId, Resolution resolution) {
        boolean isFile = ReadPhase.changes(targets, new Problems()).stream()
                .anyMatch(change ->
                        change.id().equals(changeId) && change.body().checksum().isPresent());
        if (isFile) {
            return dynatus.resolve(changeId, resolution);
        }
        ChangeStore store = dynatus.changeStore(targets.get(0));
        return dynatus.work.execute(() -> Resolver.resolveRecorded(store, changeId, resolution));
    }

    @Override
    public void close() {
        dynatus.close();
    }
}
