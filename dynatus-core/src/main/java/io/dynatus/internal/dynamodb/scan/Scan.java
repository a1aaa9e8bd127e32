package io.dynatus.internal.dynamodb.scan;

import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.dynamodb.call.Workers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ReturnConsumedCapacity;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanResponse;

/**
 * One consistent pass over a table, in parallel segments. Each holds one page at a time, so memory does not grow with
 * the table. After its first few pages, a lone segment holds two: it reads the next while one is visited.
 *
 * @param pageSize of the first pages. Later ones grow up to the largest, as long as each takes less than a second
 * @param eager whether pages grow and are read ahead from the start, and a lone segment visits both of its pages at once
 */
public record Scan(
        Calls calls, String table, int segments, int pageSize, int largestPage, boolean eager, Throttle throttle) {

    public static final int LARGEST_PAGE = 5_000;

    private static final int MOST_AT_ONCE = 16;
    private static final int FIRST_PAGES = 3;

    public Scan(Calls calls, String table, int segments, int pageSize, Throttle throttle) {
        this(calls, table, segments, pageSize, LARGEST_PAGE, false, throttle);
    }

    /** Where a segment has come to, and its sums up to there. */
    public record Position(Map<String, AttributeValue> cursor, boolean done, Tally tally) {}

    /** Keeps positions. One is saved only after its page has been dealt with. */
    public interface Store {
        Store NONE = new Store() {
            @Override
            public Optional<Position> load(String segment) {
                return Optional.empty();
            }

            @Override
            public void save(String segment, Position position) {}

            @Override
            public void clear() {}
        };

        Optional<Position> load(String segment);

        void save(String segment, Position position);

        void clear();
    }

    /** The first few items of each segment that the store shows as begun. */
    public Stream<Map<String, AttributeValue>> sampleOfDone(Store store, int each) {

        return IntStream.range(0, segments)
                .filter(segment -> store.load(name(segment)).isPresent())
                .boxed()
                .flatMap(segment -> page(segment, Map.of(), each).items().stream());
    }

    public Scan withPageSize(int size) {
        return new Scan(calls, table, segments, Math.min(size, largestPage), largestPage, eager, throttle);
    }

    private String name(int segment) {
        return segment + "/" + segments;
    }

    /** Visits every page, each with a tally of its own, and returns the sum of the tallies. */
    public Tally run(Store store, ProgressMeter meter, BiConsumer<List<Map<String, AttributeValue>>, Tally> visit) {
        Tally total = new Tally();
        Workers.forEach(IntStream.range(0, segments).boxed().toList(), MOST_AT_ONCE, segment -> {
            Tally tally = segment(segment, store, meter, visit);
            synchronized (total) {
                total.add(tally);
            }
        });
        meter.end();
        return total;
    }

    private Tally segment(
            int segment, Store store, ProgressMeter meter, BiConsumer<List<Map<String, AttributeValue>>, Tally> visit) {
        String name = name(segment);
        Position position = store.load(name).orElseGet(() -> new Position(Map.of(), false, new Tally()));
        Tally tally = position.tally();
        meter.resume(tally);
        if (position.done()) {
            return tally;
        }
        try (InOrder pagesInHand = new InOrder()) {
            Map<String, AttributeValue> cursor = position.cursor();
            int size = pageSize;
            for (int pages = 1; ; pages++) {
                long start = calls.time().nanos();
                ScanResponse page = page(segment, cursor, size);
                // A page can be empty with more to come.
                Map<String, AttributeValue> next = page.lastEvaluatedKey();
                Tally sums = new Tally();
                pagesInHand.awaitAllBut(eager ? 1 : 0);
                pagesInHand.start(() -> visit.accept(page.items(), sums), () -> {
                    sums.add(Tally.ITEMS, page.items().size());
                    tally.add(sums);
                    store.save(name, new Position(next, next.isEmpty(), tally));
                    meter.add(sums);
                });
                boolean readAhead = segments == 1 && !next.isEmpty() && (eager || pages > FIRST_PAGES);
                pagesInHand.awaitAllBut(readAhead ? 1 : 0);
                if (next.isEmpty()) {
                    return tally;
                }
                cursor = next;
                size = nextSize(
                        size,
                        page.items().size(),
                        eager || pages >= FIRST_PAGES,
                        calls.time().since(start));
            }
        }
    }

    private int nextSize(int size, int items, boolean mayGrow, Duration taken) {
        int next = size;
        if (items < size) {
            // The megabyte that a page may hold, or the rate, is the limit.
            next = Math.min(size, 2 * items);
        } else if (mayGrow && taken.toMillis() < 500) {
            next = Math.min(largestPage, 2 * size);
        }
        return Math.max(pageSize, taken.toMillis() > 2_000 ? next / 2 : next);
    }

    private ScanResponse page(int segment, Map<String, AttributeValue> cursor, int size) {
        ScanRequest request = ScanRequest.builder()
                .tableName(table)
                .segment(segments == 1 ? null : segment)
                .totalSegments(segments == 1 ? null : segments)
                .limit(throttle.pageSize(size))
                .consistentRead(true)
                .returnConsumedCapacity(ReturnConsumedCapacity.TOTAL)
                .exclusiveStartKey(cursor.isEmpty() ? null : cursor)
                .build();
        ScanResponse page = calls.send(request, ScanResponse.class);
        throttle.pay(page.consumedCapacity(), () -> Throttle.readUnits(page.items()));
        return page;
    }

    /** An emulator is one process, and may read the whole table for each page of a segment. */
    public static int defaultSegments(Calls calls) {
        return calls.destination().isEmulator() ? 1 : 8;
    }

    /** How many writes each segment may have in flight, within the capacity limit and the SDK's default pool. */
    public static int writers(int segments, Throttle throttle) {
        return throttle.isLimited() ? 1 : 32 / Math.min(segments, MOST_AT_ONCE);
    }
}
