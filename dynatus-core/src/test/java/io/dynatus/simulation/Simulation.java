package io.dynatus.simulation;

import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.table;

import io.dynatus.Dynatus;
import io.dynatus.Hooks;
import io.dynatus.Mode;
import io.dynatus.OnKeyChange;
import io.dynatus.SyncReport;
import io.dynatus.support.Logs;
import io.dynatus.support.Outages;
import io.dynatus.support.Refusals;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.GetItemRequest;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;

/** One run of ordinary events, drawn from a seed. */
final class Simulation implements AutoCloseable {
    private enum Mishap {
        NONE,
        KILL,
        KILL_AFTER_SENDING,
        FREEZE,
        CUT_OFF,
        LOST_REPLY,
        DENIAL,
        TIDYING,
        RACE
    }

    final List<String> story = new CopyOnWriteArrayList<>();

    private final Rig rig = Rig.aws();
    private final Logs logs = new Logs();
    private final Random random;
    private final List<Release> releases = new ArrayList<>(List.of(Release.FIRST));
    private final Model model;
    private final Operator operator;
    private final Seniority seniority;
    private volatile boolean denying;
    private String lastError = "";

    Simulation(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        inSync(rig.run(Release.FIRST.builder(rig, rig.wire()).maxConcurrency(3)));
        model = new Model(rig, random.nextInt(3) == 0);
        operator = new Operator(rig, model);
        seniority = new Seniority(model.faults, random.nextInt(3) > 0);
        seniority.started(Release.FIRST);
    }

    /** Returns the rules that were broken. */
    List<String> run() {
        for (int steps = 2 + random.nextInt(3); steps > 0 && model.faults.isEmpty(); steps--) {
            step(true);
        }
        for (int tries = 0;
                model.faults.isEmpty() && !start(remedied(), Mode.APPLY).sync();
                tries++) {
            if (tries == 6) {
                model.faults.add("The remedies lead to no clean start: " + lastError.replaceAll("t\\d+_", ""));
            }
        }
        if (model.faults.isEmpty() && random.nextInt(4) == 0) {
            model.checkNeighbour(
                    rig.run(rig.builder(table("notes", "id:S")).changes(SimulatedChanges.Neighbour.class)));
        }
        model.checkTraces(logs.text());
        return List.copyOf(new LinkedHashSet<>(model.faults));
    }

    private Release latest() {
        return releases.get(releases.size() - 1);
    }

    private Release remedied() {
        releases.add(operator.follow(lastError, latest()));
        lastError = "";
        return latest();
    }

    private Release nextRelease() {
        return switch (releases.size() == 1 ? 0 : random.nextInt(6)) {
            case 0, 1 -> {
                releases.add(latest().edited(random));
                yield latest();
            }
            case 2, 4 -> releases.get(random.nextInt(releases.size() - 1));
            case 3 -> remedied();
            default -> latest();
        };
    }

    private void step(boolean mayNest) {
        Release release = nextRelease();
        Mishap mishap = Mishap.values()[random.nextInt(Mishap.values().length)];
        int call = 1 + random.nextInt(release.changes() > 0 ? 40 : 28);
        story.add(mishap + " at call " + call);
        denying = mishap == Mishap.DENIAL;
        switch (mishap) {
            case NONE -> start(release, Mode.APPLY);
            case RACE ->
                rig.race(2, i -> builder(release, wire(release))).forEach(report -> conclude(release, report, false));
            case FREEZE, CUT_OFF -> outage(release, mishap, call, mayNest);
            default -> conclude(release, rig.run(builder(release, strike(wire(release), mishap, nth(call)))), true);
        }
        denying = false;
        if (random.nextInt(3) == 0) {
            String error = lastError;
            Release reader = latest();
            conclude(
                    reader,
                    rig.run(builder(reader, wire(reader))
                            .onKeyChange(OnKeyChange.FAIL)
                            .mode(random.nextBoolean() ? Mode.VALIDATE : Mode.APPLY)),
                    true);
            lastError = error;
        }
    }

    /** Heartbeats and polls do not count, since their number depends on timing. */
    private static Predicate<DynamoDbRequest> nth(int call) {
        AtomicReference<DynamoDbRequest> previous = new AtomicReference<>();
        return Wire.nth(
                call,
                request -> !(request instanceof DescribeTableRequest || request instanceof GetItemRequest)
                        && !(request instanceof PutItemRequest put && put.item().containsKey("beat"))
                        && !request.equals(previous.getAndSet(request)));
    }

    private Wire strike(Wire wire, Mishap mishap, Predicate<DynamoDbRequest> when) {
        AtomicReference<Class<?>> denied = new AtomicReference<>();
        switch (mishap) {
            case LOST_REPLY -> wire.once(when, Wire::loseReply);
            case TIDYING -> wire.before(when, () -> List.of("users", "orders").forEach(operator::tidy));
            case DENIAL ->
                wire.with((request, next) -> {
                    if (when.test(request)) {
                        denied.set(random.nextBoolean() ? request.getClass() : DeleteTableRequest.class);
                    }
                    if (request.getClass() == denied.get()) {
                        throw Refusals.of("AccessDeniedException", "no");
                    }
                    return next.answer(request);
                });
            default -> wire.dying(when, mishap == Mishap.KILL_AFTER_SENDING);
        }
        return wire;
    }

    /** Life goes on while an instance is away, and then it comes back. */
    private void outage(Release release, Mishap mishap, int call, boolean mayNest) {
        Outages outages = new Outages(rig.time);
        CompletableFuture<Boolean> struck = new CompletableFuture<>();
        Wire wire = wire(release).with(outages::carry).before(nth(call), () -> {
            if (mishap == Mishap.FREEZE) {
                outages.freeze();
            } else {
                outages.cutOff();
            }
            struck.complete(true);
        });
        try (Dynatus victim =
                Hooks.withTime(builder(release, wire), outages.time()).build()) {
            CompletableFuture<SyncReport> run = victim.sync();
            CompletableFuture.anyOf(struck, run).join();
            try {
                if (struck.isDone() && mayNest && random.nextBoolean()) {
                    step(false);
                } else if (struck.isDone()) {
                    start(nextRelease(), Mode.APPLY);
                }
            } finally {
                outages.end();
            }
            // What it saw before it went away may be out of date, so its verdict is not checked.
            conclude(release, run.join(), !struck.isDone());
        }
    }

    /** Pages of two items, so that small tables have checkpoints. */
    private Wire wire(Release release) {
        return rig.wire()
                .with(model.watching(release))
                .with(seniority.watching(release, () -> denying))
                .with((request, next) -> next.answer(
                        request instanceof ScanRequest scan ? scan.copy(small -> small.limit(2)) : request));
    }

    private Dynatus.Builder builder(Release release, Wire wire) {
        Dynatus.Builder builder = seniority.telling(release.builder(rig, wire), release);
        operator.verdicts.forEach(builder::resolve);
        return builder;
    }

    private SyncReport start(Release release, Mode mode) {
        SyncReport report = rig.run(builder(release, wire(release)).mode(mode));
        conclude(release, report, true);
        return report;
    }

    private void conclude(Release release, SyncReport report, boolean current) {
        lastError = report.error().orElse("");
        story.add(release + " " + report.mode() + ": " + (report.sync() ? "in sync" : lastError));
        if (report.sync() && report.mode() == Mode.APPLY && !denying) {
            seniority.started(release);
        }
        model.checkNothingIsLost();
        model.checkChanges(report);
        if (current && model.checkSuccess(report)) {
            model.updateAUser(story.size());
        }
    }

    @Override
    public void close() {
        logs.close();
        rig.close();
    }
}
