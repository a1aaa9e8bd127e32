package io.dynatus.simulation;

import static io.dynatus.support.Samples.table;

import io.dynatus.Dynatus;
import io.dynatus.Mode;
import io.dynatus.Pipeline;
import io.dynatus.SavedPlan;
import io.dynatus.SyncReport;
import io.dynatus.internal.dynamodb.call.Requests;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** Starts a build until it is up, as an operator would, and checks what came of it. */
final class Deploys {
    enum By {
        APPLICATION,
        NEIGHBOUR,
        PIPELINE,
        SAVED_PLAN
    }

    final List<String> story = new ArrayList<>();
    final List<String> faults = new ArrayList<>();

    /** The properties that all builds get from where they run. */
    final Map<String, String> environment = new TreeMap<>();

    private final Rig rig;
    private final Random random;
    private final String application;

    Deploys(Rig rig, Random random) {
        this.rig = rig;
        this.random = random;
        application = random.nextBoolean() ? "accounts" : "";
        story.add("The application's name is '" + application + "'");
    }

    void deploy(String why, By by, Build build, Stage stage) {
        if (!faults.isEmpty()) {
            return;
        }
        story.add(why + ", by " + by + " on " + stage.table + ": " + build);
        List<SyncReport.Step> heldBack = bringUp(by, build, stage, false);
        if (heldBack.isEmpty() || !faults.isEmpty()) {
            return;
        }
        int exitCode = rig.run(builder(by, build, stage, rig.wire()).mode(Mode.VALIDATE))
                .exitCode();
        require(exitCode == 2, "validate exits " + exitCode + " with a step held back");
        if (random.nextInt(3) == 0) {
            OnCall.allow(heldBack, build);
            story.add("  allowed: " + build.properties());
            bringUp(by, build, stage, true);
        }
    }

    /** Returns the steps that were held back. */
    private List<SyncReport.Step> bringUp(By by, Build build, Stage stage, boolean undoes) {
        Settings before = rig.exists(stage.table) ? stage.live() : null;
        stage.shared |= by == By.NEIGHBOUR;
        SyncReport report = startUntilUp(by, build, stage);
        for (Class<?> change : build.changes()) {
            int runs = stage.runs(change);
            require(runs <= 1, "a change ran twice: " + change.getSimpleName());
            require(runs > 0 || !report.sync(), "in sync, but a change has not run: " + change.getSimpleName());
        }
        if (!report.sync()) {
            return List.of();
        }
        Settings after = stage.live();
        story.add("  now " + after);
        stage.recorded |= by == By.APPLICATION && !build.changes().isEmpty();
        faults.addAll(stage.rules.check(stage.table, build, undoes, before == null ? after : before, after, report));
        return report.migrated().stream()
                .flatMap(table -> table.steps().stream())
                .filter(step -> DefinitionRules.isHeldBack(stage.table, step))
                .toList();
    }

    private SyncReport startUntilUp(By by, Build build, Stage stage) {
        List<Class<?>> changes = by == By.NEIGHBOUR ? build.changes() : TeamChanges.ALL;
        // A baseline that counts is taken on trust, so only a true one is left on where it does.
        if (!stage.created
                && (!stage.recorded || by == By.NEIGHBOUR)
                && !build.changes().isEmpty()) {
            build.properties()
                    .computeIfPresent("baseline", (key, left) -> left.equals(stage.baseline(changes)) ? left : null);
        }
        for (int starts = 1; ; starts++) {
            rig.time.skip(Duration.ofHours(2));
            Wire wire = rig.wire();
            int fatalWrite = starts < 3 && random.nextBoolean() ? 1 + random.nextInt(Stage.ACCOUNTS) : 0;
            AtomicBoolean killed = wire.dying(
                    Wire.nth(
                            fatalWrite,
                            request -> request instanceof UpdateItemRequest
                                    && Requests.tables(request).contains(rig.prefix + stage.table)),
                    true);
            SyncReport report = start(by, builder(by, build, stage, wire));
            if (report.sync()) {
                return report;
            }
            if (killed.get()) {
                story.add("  killed after the backfill's item " + fatalWrite);
                continue;
            }
            String error = report.error().or(report::reason).orElse("").replace(rig.prefix, "");
            story.add("  " + error);
            require(!stage.created || !error.contains("dynatus.baseline"), "asked about a table that it created");
            require(stage.shared || !error.contains("dynatus.resolve.init"), "asked about another stage's change");
            if (starts == 8 || !OnCall.answer(error, build, stage, changes)) {
                faults.add("the errors lead to no clean start");
                return report;
            }
            story.add("  answered: " + build.properties());
        }
    }

    private SyncReport start(By by, Dynatus.Builder builder) {
        if (by == By.APPLICATION || by == By.NEIGHBOUR) {
            return rig.run(builder);
        }
        try (Pipeline pipeline = builder.buildPipeline()) {
            if (by == By.PIPELINE) {
                return pipeline.dynatus().sync().join();
            }
            String plan = pipeline.review().join().save().toJson();
            return pipeline.apply(SavedPlan.fromJson(plan, "plan.json")).join();
        }
    }

    private Dynatus.Builder builder(By by, Build build, Stage stage, Wire wire) {
        Dynatus.Builder builder = rig.builder(wire, build.definition().named(stage.table))
                .release(build.release().isEmpty() ? null : build.release())
                .dependency(stage)
                .changes(build.changes().toArray(Class<?>[]::new));
        if (by == By.NEIGHBOUR) {
            builder.definitions(table("notes", "id:S").definition());
        } else if (by == By.APPLICATION) {
            builder.application(application);
        } else {
            builder.tablesOnly(true);
        }
        environment.forEach(builder::option);
        build.properties().forEach((name, text) -> {
            if (!name.startsWith("tables.") || name.contains(stage.table)) {
                builder.option(name, text);
            }
        });
        return builder;
    }

    private void require(boolean holds, String fault) {
        if (!holds) {
            faults.add(fault);
        }
    }
}
