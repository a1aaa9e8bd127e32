package io.dynatus.simulation;

import io.dynatus.SyncReport;
import io.dynatus.simulation.Settings.Difference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the manual promises about the definitions of one table, told from the deploys alone and from no stored row. */
final class DefinitionRules {
    private enum Steps {
        NONE,
        HARMLESS,
        ALL;

        boolean include(Difference step) {
            return this == ALL || (this == HARMLESS && !step.loses());
        }
    }

    /** The steps that a deploy must take, and those that it may. They differ where the manual leaves it open. */
    private record Due(String who, Steps least, Steps most) {
        Due(String who, Steps steps) {
            this(who, steps, steps);
        }
    }

    private final Set<Settings> had = new HashSet<>();
    private final Set<Settings> reverted = new HashSet<>();
    private final Set<String> releases = new HashSet<>();
    private final Set<String> beforeTheLatest = new HashSet<>();
    private final Set<String> sinceTheRestore = new HashSet<>();
    private final Set<String> onThisTableBeforeTheLatest = new HashSet<>();
    private Settings latest;
    private boolean latestMayDelete;

    void restored() {
        sinceTheRestore.clear();
        onThisTableBeforeTheLatest.clear();
    }

    private Due due(Build build, boolean undoes) {
        Settings definition = build.definition();
        boolean reverts = build.reverts() && reverted.add(definition);
        boolean isNew = had.add(definition);
        if (isNew || undoes || reverts) {
            follow(definition, true);
            return new Due(isNew ? "a new definition" : undoes ? "an undo" : "a first revert", Steps.ALL);
        }
        String release = build.release();
        if (definition.equals(latest)) {
            return new Due("the latest definition", latestMayDelete ? Steps.ALL : Steps.HARMLESS);
        }
        if (onThisTableBeforeTheLatest.contains(release)) {
            return new Due("a rollback", Steps.NONE);
        }
        if (beforeTheLatest.contains(release)) {
            Steps least = sinceTheRestore.contains(release) ? Steps.NONE : Steps.HARMLESS;
            return new Due("a rollback on a restored table", least, Steps.HARMLESS);
        }
        if (!release.isEmpty()) {
            follow(definition, false);
        }
        return new Due("an earlier definition", Steps.HARMLESS);
    }

    private void follow(Settings definition, boolean mayDelete) {
        if (!definition.equals(latest)) {
            beforeTheLatest.addAll(releases);
            onThisTableBeforeTheLatest.addAll(sinceTheRestore);
        }
        latest = definition;
        latestMayDelete = mayDelete;
    }

    /** Takes note of a deploy that succeeded, and returns the rules that it broke. */
    List<String> check(String table, Build build, boolean undoes, Settings before, Settings after, SyncReport report) {
        Due due = due(build, undoes);
        if (!build.release().isEmpty()) {
            releases.add(build.release());
            sinceTheRestore.add(build.release());
        }
        List<String> faults = new ArrayList<>();
        List<Difference> wanted = build.definition().from(before, index -> build.drops(table, index));
        for (Difference taken : after.from(before, index -> true)) {
            if (!wanted.contains(taken)) {
                faults.add(due.who + " changed what it did not ask for: " + taken);
            } else if (!due.most.include(taken)) {
                faults.add(due.who + " took a step that it may not: " + taken);
            }
        }
        for (Difference lacked : build.definition().from(after, index -> build.drops(table, index))) {
            List<SyncReport.Step> steps = report.migrated().stream()
                    .flatMap(each -> each.steps().stream())
                    .filter(step -> step.description().contains(lacked.word()))
                    .toList();
            if (steps.stream().anyMatch(step -> step.status() == SyncReport.Status.DEFERRED)) {
                continue;
            }
            if (due.least.include(lacked)) {
                faults.add(due.who + " did not get a step: " + lacked);
            } else if (steps.stream().noneMatch(step -> isHeldBack(table, step))) {
                faults.add(due.who + " did not report a step that it lacks: " + lacked);
            }
        }
        return faults;
    }

    static boolean isHeldBack(String table, SyncReport.Step step) {
        return step.status() == SyncReport.Status.SKIPPED
                && step.reason().orElse("").contains("dynatus.tables." + table + ".undo=");
    }
}
