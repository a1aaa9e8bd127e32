package io.dynatus.benchmarks;

import io.dynatus.embedded.EmbeddedDynamo;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntToDoubleFunction;

/** Runs the benchmarks that are named, or all, and prints each result beside its goal. */
final class Benchmarks {
    static final int DELAY = 20;
    private static final int CREATE = 2_300;

    private Benchmarks() {}

    public static void main(String[] arguments) {
        Map<String, Runnable> all = new LinkedHashMap<>();
        all.put("create", Benchmarks::create);
        all.put("up-to-date", Benchmarks::upToDate);
        all.put("fleet", Benchmarks::fleet);
        all.put("scale", Benchmarks::scale);
        all.put("start", StartBenchmarks::withDynatus);
        all.put("start-by-hand", StartBenchmarks::byHand);
        all.put("reset", Benchmarks::reset);
        all.put("copy", Benchmarks::copy);
        BackfillBenchmarks.PARTS.keySet().forEach(part -> all.put(part, () -> BackfillBenchmarks.run(part)));
        List<String> names = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
        all.put("backfill", () -> BackfillBenchmarks.PARTS.keySet().forEach(BackfillBenchmarks::run));
        for (String name : names) {
            Objects.requireNonNull(all.get(name), () -> "Name one of " + all.keySet())
                    .run();
        }
    }

    static void print(boolean met, String text) {
        System.out.println((met ? "met   " : "MISS  ") + text);
    }

    /** The median of each of several measurements, which take turns so that they share any noise. */
    static double[] medians(int warmUps, int rounds, IntToDoubleFunction... measurements) {
        double[][] times = new double[measurements.length][warmUps + rounds];
        for (int round = 0; round < warmUps + rounds; round++) {
            for (int i = 0; i < measurements.length; i++) {
                times[i][round] = measurements[i].applyAsDouble(round);
            }
        }
        return Arrays.stream(times)
                .mapToDouble(each -> Arrays.stream(each)
                        .skip(warmUps)
                        .sorted()
                        .skip(rounds / 2)
                        .findFirst()
                        .orElseThrow())
                .toArray();
    }

    private static Child dynamoose(SlowEngine slow) {
        return Child.start("node", "src/main/js/dynamoose.js", slow.endpoint.toString());
    }

    /** Once the rations have recovered, as they have before a real start. */
    private static double rested(Child child, String request) {
        LockSupport.parkNanos(1_200_000_000L);
        return ask(child, request);
    }

    private static void create() {
        try (SlowEngine slow = new SlowEngine(DELAY, CREATE);
                Child ours = Child.jvm(Syncing.class, slow.endpoint);
                Child theirs = dynamoose(slow)) {
            double cold = ask(ours, "cold 50 production 1");
            double[] times = medians(
                    1,
                    3,
                    round -> rested(ours, "full" + round + "- 50 production 1"),
                    round -> slow.watch(ours, "bare" + round + "- 50 bare 1").millis(),
                    round -> slow.watch(theirs, "theirs" + round + "- 50").millis());
            double requests = slow.watch(ours, "counted 50 production 1").requests() / 50.0;
            double rationed = CREATE + 4_000;
            print(
                    times[0] <= 1.5 * rationed,
                    "Create 50 production tables: %.0f ms, %.2f times the limit, %.1f requests a table; cold %.0f ms"
                            .formatted(times[0], times[0] / rationed, requests, cold));
            double limit = CREATE + 2 * DELAY;
            print(
                    times[1] <= 1.25 * limit,
                    "Create 50 bare tables: %.0f ms, %.2f times the limit; Dynamoose %.0f ms, %.2f times"
                            .formatted(times[1], times[1] / limit, times[2], times[2] / limit));
        }
    }

    private static void upToDate() {
        try (SlowEngine slow = new SlowEngine(DELAY, 0);
                Child ours = Child.jvm(Syncing.class, slow.endpoint);
                Child theirs = dynamoose(slow)) {
            ours.ask("bare 50 bare 1");
            ours.ask("full 50 production 1");
            double[] bare = medians(
                    150,
                    31,
                    round -> slow.watch(ours, "bare 50 bare 1").millis(),
                    round -> slow.watch(theirs, "bare 50").millis(),
                    round -> ask(ours, "full 50 production 1"),
                    round -> slow.watch(ours, "bare 49 bare 1").millis());
            SlowEngine.Seen seen = slow.watch(ours, "bare 50 bare 1");
            print(
                    bare[0] <= bare[1] && seen.writes() == 0,
                    "50 bare tables up to date: %.0f ms, %d requests, %d writes; Dynamoose %.0f ms; 49 tables %.0f ms"
                            .formatted(bare[0], seen.requests(), seen.writes(), bare[1], bare[3]));
            double[] times = medians(
                    0, 7, round -> rested(ours, "full 50 production 1"), round -> rested(ours, "bare 50 bare 1"));
            try (Child fresh = Child.jvm(Syncing.class, slow.endpoint)) {
                print(
                        times[0] <= 3 * times[1],
                        "Ready, 50 production tables up to date: %.0f ms, %.1f times the %.0f ms of bare ones; cold %.0f ms"
                                .formatted(
                                        times[0],
                                        times[0] / times[1],
                                        times[1],
                                        rested(fresh, "full 50 production 1")));
            }
        }
    }

    private static void fleet() {
        try (SlowEngine slow = new SlowEngine(DELAY, 0);
                Child ours = Child.jvm(Syncing.class, slow.endpoint)) {
            ours.ask("bare 10 bare 1");
            ours.ask("full 10 production 1");
            medians(20, 1, round -> ask(ours, "full 10 production 20"), round -> ask(ours, "bare 10 bare 20"));
            double[] times = medians(
                    0, 7, round -> rested(ours, "full 10 production 20"), round -> rested(ours, "bare 10 bare 20"));
            print(
                    times[0] <= 3 * times[1],
                    "The slowest of 20 instances, 10 production tables: %.0f ms, %.1f times the %.0f ms of bare ones"
                            .formatted(times[0], times[0] / times[1], times[1]));
        }
    }

    private static double ask(Child child, String request) {
        return Double.parseDouble(child.ask(request));
    }

    private static void scale() {
        try (EmbeddedDynamo engine = EmbeddedDynamo.start();
                Child ours = Child.jvm(Syncing.class, engine.endpoint())) {
            double cold = ask(ours, "cold 500 bare 1");
            double[] created = medians(
                    1,
                    3,
                    round -> ask(ours, "few" + round + "- 50 bare 1"),
                    round -> ask(ours, "many" + round + "- 500 bare 1"));
            double[] checked =
                    medians(5, 11, round -> ask(ours, "few0- 50 bare 1"), round -> ask(ours, "cold 500 bare 1"));
            print(
                    created[1] <= 12 * created[0],
                    "Create 500 tables, no delay: %.0f ms, %.1f times the %.0f ms of 50; cold %.0f ms"
                            .formatted(created[1], created[1] / created[0], created[0], cold));
            print(
                    checked[1] <= 12 * checked[0],
                    "500 tables up to date, no delay: %.0f ms, %.1f times the %.0f ms of 50"
                            .formatted(checked[1], checked[1] / checked[0], checked[0]));
        }
    }

    private static void reset() {
        try (EmbeddedDynamo engine = EmbeddedDynamo.start();
                Child child = Child.jvm(Resetting.class, engine.endpoint())) {
            double cold = ask(child, "other");
            double[] times = medians(
                    200,
                    51,
                    round -> ask(child, "same"),
                    round -> ask(child, "other"),
                    round -> ask(child, "baseline"));
            print(
                    times[0] <= times[2],
                    "Reset to the same data set: %.1f ms; by hand %.1f ms".formatted(times[0], times[2]));
            print(
                    times[1] <= times[2],
                    "Reset to a data set with no item in common: %.1f ms; cold %.0f ms; by hand %.1f ms"
                            .formatted(times[1], cold, times[2]));
        }
    }

    private static void copy() {
        double small = copy("dynatus", 20_000, 0);
        double large = copy("dynatus", 200_000, 0);
        print(
                large <= 12 * small,
                "Copy 200,000 items, no delay: %.1f s, %.1f times the %.1f s of 20,000"
                        .formatted(large / 1e3, large / small, small / 1e3));
        double ours = copy("dynatus", 200_000, DELAY);
        double baseline = copy("baseline", 200_000, DELAY);
        print(
                baseline >= 4 * ours,
                "Copy 200,000 items with delay: %.1f s, %.1f times as fast as the %.1f s of one thread"
                        .formatted(ours / 1e3, baseline / ours, baseline / 1e3));
    }

    private static double copy(String who, int items, int delay) {
        try (SlowEngine slow = new SlowEngine(delay, 0);
                Child direct = Child.jvm(Copying.class, slow.engine.endpoint());
                Child child = Child.jvm(Copying.class, delay == 0 ? slow.engine.endpoint() : slow.endpoint)) {
            direct.ask("fill warm-up 10000");
            direct.ask("fill measured " + items);
            child.ask(who + " warm-up 10000");
            return ask(child, who + " measured " + items);
        }
    }
}
