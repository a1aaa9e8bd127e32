package io.dynatus.benchmarks;

import static io.dynatus.benchmarks.Benchmarks.print;

import io.dynatus.embedded.EmbeddedDynamo;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The goals for backfills, measured on a JVM that runs {@link Backfilling}. */
final class BackfillBenchmarks {
    private static final int SMALL_ITEM = 200;
    private static final int LARGE_ITEM = 3_000;
    private static final int ITEMS = 5_000;
    private static final int ROUNDS = 7;
    private static final int SECONDS_AT_A_LIMIT = 5;
    private static final String FIRST_STAMP = new UUID(0, 0).toString();

    /** The defaults on an emulator and on AWS. */
    private static final List<Integer> SEGMENTS = List.of(1, 8);

    private final DynamoDbClient direct;
    private final Child child;
    private final Set<String> tables = new HashSet<>();

    private record Run(double toLastUpdate, double millis, double unitsPerSecond, double p99With, double p99Without) {}

    private BackfillBenchmarks(DynamoDbClient direct, Child child) {
        this.direct = direct;
        this.child = child;
    }

    /** Each is also a benchmark of its own. */
    static final Map<String, Consumer<BackfillBenchmarks>> PARTS = new TreeMap<>(Map.of(
            "backfill-speed",
            BackfillBenchmarks::noLimit,
            "backfill-limits",
            BackfillBenchmarks::shareOfLimit,
            "backfill-reads",
            BackfillBenchmarks::reads,
            "backfill-scale",
            BackfillBenchmarks::tenTimes));

    /** On a JVM of its own, because the garbage collector goes on tuning itself to the work that came before. */
    static void run(String part) {
        try (EmbeddedDynamo engine = EmbeddedDynamo.start();
                Child relay = Child.start(
                        "node", "src/main/js/relay.js", "" + engine.endpoint().getPort(), "" + Benchmarks.DELAY);
                DynamoDbClient direct = Work.syncClient(engine.endpoint().toString());
                Child child = Child.jvm(Backfilling.class, "http://127.0.0.1:" + relay.line())) {
            BackfillBenchmarks benchmarks = new BackfillBenchmarks(direct, child);
            benchmarks.warmUp();
            Objects.requireNonNull(PARTS.get(part)).accept(benchmarks);
        }
    }

    /** The JIT compiler takes most of a core for the first 50,000 calls or so. */
    private void warmUp() {
        for (int segments : SEGMENTS) {
            for (String who : List.of("background", "by-hand", "ordinary", "background", "by-hand", "background")) {
                run(who, ITEMS, SMALL_ITEM, segments, 0);
            }
        }
    }

    private void noLimit() {
        for (int segments : SEGMENTS) {
            compare(
                    "a pass that changes every item, segments=" + segments,
                    who -> run(who, ITEMS, SMALL_ITEM, segments, 0).toLastUpdate());
        }
        compare(
                "a pass that finds nothing to change",
                who -> run(who, 10 * ITEMS, SMALL_ITEM, 1, 0, FIRST_STAMP).millis());
    }

    private static void compare(String pass, ToDoubleFunction<String> time) {
        Pairs pairs = Pairs.of(() -> time.applyAsDouble("background"), () -> time.applyAsDouble("by-hand"));
        print(
                pairs.high() <= 10,
                "No limit, %s: %+.1f%% (95%% interval %+.1f%% to %+.1f%%) on the %.0f ms by hand"
                        .formatted(pass, pairs.percent(), pairs.low(), pairs.high(), pairs.baseline()));
    }

    private void shareOfLimit() {
        for (int limit : List.of(100, 600, 1_000)) {
            for (String who : List.of("ordinary", "background")) {
                for (int segments : SEGMENTS) {
                    Run run = run(who, SECONDS_AT_A_LIMIT * limit, SMALL_ITEM, segments, limit);
                    double percent = 100 * run.unitsPerSecond() / limit;
                    print(
                            percent >= 85 && percent <= 105,
                            "A limit of %d units a second, %s, segments=%d: %.0f%% used"
                                    .formatted(limit, who, segments, percent));
                }
            }
        }
    }

    private void reads() {
        List<Run> runs = Stream.generate(() -> run("beside-reads", ITEMS, SMALL_ITEM, 1, Backfilling.DEFAULT_LIMIT))
                .limit(ROUNDS)
                .toList();
        double with = median(runs, Run::p99With);
        double without = median(runs, Run::p99Without);
        print(
                with <= 1.2 * without,
                "The application's p99 read beside a job that writes %.0f items a second: %.1f ms, %.2f times the %.1f ms without"
                        .formatted(1e3 * ITEMS / median(runs, Run::toLastUpdate), with, with / without, without));
    }

    /** The larger table does not fit in the heap. */
    private void tenTimes() {
        double small = run("background", ITEMS, LARGE_ITEM, 1, 0).millis();
        double large = run("background", 10 * ITEMS, LARGE_ITEM, 1, 0).millis();
        print(
                large <= 12 * small,
                "Change %,d items of 3 KB in 128 MB: %.1f s, %.1f times the %.1f s of %,d"
                        .formatted(10 * ITEMS, large / 1e3, large / small, small / 1e3, ITEMS));
    }

    private static double median(List<Run> runs, ToDoubleFunction<Run> figure) {
        return figure.applyAsDouble(runs.stream()
                .sorted(Comparator.comparingDouble(figure))
                .toList()
                .get(runs.size() / 2));
    }

    private Run run(String who, int items, int bytes, int segments, int limit) {
        return run(who, items, bytes, segments, limit, UUID.randomUUID().toString());
    }

    private Run run(String who, int items, int bytes, int segments, int limit, String stamp) {
        String table = "items-" + items + "-" + bytes;
        if (tables.add(table)) {
            fill(table, items, bytes);
        }
        double[] figures = Arrays.stream(child.ask(who + " " + table + " " + segments + " " + limit + " " + stamp)
                        .split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (figures[0] != (stamp.equals(FIRST_STAMP) ? 0 : items)) {
            throw new IllegalStateException("%s made %.0f updates to %d items".formatted(who, figures[0], items));
        }
        return new Run(figures[1], figures[2], figures[3], figures[4], figures[5]);
    }

    private void fill(String table, int items, int bytes) {
        direct.createTable(Work.table(table, "id"));
        AttributeValue text = AttributeValue.fromS("x".repeat(bytes - 60));
        AttributeValue stamp = AttributeValue.fromS(FIRST_STAMP);
        Work.write(
                direct,
                table,
                IntStream.range(0, items)
                        .mapToObj(i -> Map.of("id", AttributeValue.fromS("u" + i), "text", text, "stamp", stamp))
                        .toList());
    }
}
