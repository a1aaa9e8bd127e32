package io.dynatus.internal.data.backfill;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.dynamodb.call.WorkQueue;
import io.dynatus.internal.dynamodb.scan.ProgressMeter;
import io.dynatus.internal.dynamodb.scan.Scan;
import io.dynatus.internal.dynamodb.scan.Tally;
import io.dynatus.internal.dynamodb.scan.Throttle;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.document.Digests;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Makes the passes of one attempt's backfills. */
final class BackfillRunner implements Backfills.Runner {
    /** Later passes mostly read, and each page costs a checkpoint. */
    private static final int LATER_PASSES_PAGE = 1_000;

    private static final int SAMPLE = 10;
    private static final int MOST_PASSES = 5;
    private static final int MANY_FAILURES = 100;

    private final BackfillContext context;
    private final boolean background;
    /** A change may backfill one table twice, and each call has checkpoints of its own. */
    private final Map<String, Integer> callsByTable = new ConcurrentHashMap<>();

    BackfillRunner(BackfillContext context) {
        this.context = context;
        this.background = context.kind() == BackfillContext.Kind.BACKGROUND;
    }

    @Override
    public long run(String table, UnaryOperator<Map<String, AttributeValue>> function, BackfillSettings settings) {
        try {
            return runOn(context.names().tableName(table), function, settings);
        } catch (RuntimeException e) {
            context.listener().stopped(e);
            throw e;
        }
    }

    private long runOn(String table, UnaryOperator<Map<String, AttributeValue>> function, BackfillSettings settings) {
        context.listener().begins(table);
        TableDescription live = new TableAdmin(context.calls())
                .describe(table)
                .orElseThrow(() -> new DynatusException("There is no table " + table
                        + " to backfill. Give the declared name, without prefix or suffix."));
        Pace pace = Pace.of(
                context.capacity().isPresent()
                        ? settings.withCapacity(context.capacity().getAsInt())
                        : settings,
                background,
                live);
        Throttle throttle = new Throttle(context.calls().deadline(), pace.unitsPerSecond(), pace.unitsKept());
        int segments = settings.segments().orElseGet(() -> Scan.defaultSegments(context.calls()));
        Calls calls = context.calls().forBulkWork(pace.calls(segments), throttle::slowDown);
        try (WorkQueue writers = new WorkQueue(pace.writers())) {
            Passes passes = new Passes(
                    new Scan(
                            calls,
                            table,
                            segments,
                            pace.firstPage(segments, background),
                            pace.largestPage(),
                            background,
                            throttle),
                    new ItemUpdater(
                            calls,
                            throttle,
                            table,
                            Keys.names(live.keySchema()),
                            function,
                            context.kind() != BackfillContext.Kind.PLAIN),
                    writers,
                    new LongAdder());
            makePasses(passes, live);
            throttle.take(0);
            return passes.updated().sum();
        }
    }

    /** What the passes of one call share. */
    private record Passes(Scan scan, ItemUpdater updater, WorkQueue writers, LongAdder updated) {}

    private void makePasses(Passes passes, TableDescription live) {
        String table = passes.scan().table();
        String name = table + "#" + TableAdmin.identity(live) + "#" + callsByTable.merge(table, 1, Integer::sum) + "#";
        OptionalLong total = live.itemCount() == null || live.itemCount() == 0
                ? OptionalLong.empty()
                : OptionalLong.of(live.itemCount());
        if (background) {
            untilNothingChanges(passes, name + context.version().get(), total);
        } else {
            String code = CodeVersion.of(passes.updater().function().getClass().getNestHost());
            once(passes, name + Digests.text(context.version().get() + code, 16), total);
        }
    }

    private void once(Passes passes, String checkpoints, OptionalLong total) {
        Scan.Store store = context.stores().apply(checkpoints);
        // The code may depend on more than its classes, and someone may have undone its work.
        if (passes.scan().sampleOfDone(store, SAMPLE).anyMatch(passes.updater()::wouldChange)) {
            store.clear();
        }
        try {
            pass(passes, store, 1, total);
        } catch (BackfillStopped e) {
            // The next attempt must come by the items that failed.
            context.stores().apply(checkpoints).clear();
            throw e;
        }
    }

    /** The checkpoints of a pass that has ended hold its sums, so a new attempt reads no item to get past it. */
    private void untilNothingChanges(Passes passes, String checkpoints, OptionalLong estimate) {
        OptionalLong total = estimate;
        for (int number = context.firstPass(); ; number++) {
            Tally sums = pass(passes, context.stores().apply(checkpoints + "#" + number), number, total);
            if (sums.get(Tally.CHANGED) == 0) {
                return;
            }
            if (number - context.firstPass() + 1 == MOST_PASSES) {
                throw BackfillStopped.neverDone(passes.scan().table(), number, sums.get(Tally.CHANGED));
            }
            total = OptionalLong.of(sums.get(Tally.ITEMS));
        }
    }

    private Tally pass(Passes passes, Scan.Store store, int number, OptionalLong total) {
        String table = passes.scan().table();
        ProgressMeter meter = new ProgressMeter(
                table + (background ? ": pass " + number : ": backfill"),
                number,
                total,
                context.calls().time(),
                context.listener()::progressed);
        Scan scan = number > context.firstPass() ? passes.scan().withPageSize(LATER_PASSES_PAGE) : passes.scan();
        Tally sums = scan.run(store, meter, (page, tally) -> {
            Tally soFar = meter.sums();
            if (soFar.get(Tally.FAILED) >= MANY_FAILURES && soFar.get(Tally.FAILED) > soFar.get(Tally.ITEMS) / 10) {
                throw BackfillStopped.failed(table, number, soFar, true);
            }
            passes.writers().forEach(page, item -> passes.updater().visit(item, tally));
            passes.updated().add(tally.get(Tally.CHANGED));
        });
        if (sums.get(Tally.FAILED) > 0) {
            throw BackfillStopped.failed(table, number, sums, false);
        }
        return sums;
    }
}
