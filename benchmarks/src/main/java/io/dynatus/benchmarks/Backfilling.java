package io.dynatus.benchmarks;

import io.dynatus.BackgroundChanges;
import io.dynatus.Dynatus;
import io.dynatus.SyncReport;
import io.dynatus.TableDefinition;
import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ReturnConsumedCapacity;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanResponse;

/**
 * For each line {@code ordinary|background|by-hand|beside-reads TABLE SEGMENTS LIMIT STAMP}, gives every item that stamp. It
 * answers with the figures of {@link Traffic}, and for the last kind with the p99 of reads with and without the job.
 */
final class Backfilling {
    static final int DEFAULT_LIMIT = -1;
    private static final int CONNECTIONS = 50;
    private static final long NANOS_BETWEEN_READS = 10_000_000;

    private Backfilling() {}

    record Job(String table, int segments, int limit, AttributeValue stamp) {
        void run(Backfill backfill) {
            (limit == DEFAULT_LIMIT ? backfill : backfill.capacityPerSecond(limit))
                    .segments(segments)
                    .run(table, item -> {
                        item.put("stamp", stamp);
                        return item;
                    });
        }
    }

    @Change(id = "stamp", order = "1", rerunnable = true)
    static class Ordinary {
        @Apply
        void apply(Backfill backfill, Job job) {
            job.run(backfill);
        }
    }

    @Change(id = "stamp", order = "1", background = true)
    static class Background extends Ordinary {}

    public static void main(String[] arguments) {
        Traffic traffic = new Traffic();
        DynamoDbAsyncClient client = DynamoDbAsyncClient.builder()
                .endpointOverride(URI.create(arguments[0]))
                .overrideConfiguration(settings -> settings.addExecutionInterceptor(traffic))
                .build();
        Child.serve(words -> {
            Job job = new Job(
                    words[1], Integer.parseInt(words[2]), Integer.parseInt(words[3]), AttributeValue.fromS(words[4]));
            traffic.watch(job.table());
            String reads = "0 0";
            switch (words[0]) {
                case "ordinary" -> sync(client, Ordinary.class, job);
                case "background" -> sync(client, Background.class, job);
                case "beside-reads" -> reads = besideReads(client, job);
                default -> byHand(client, job);
            }
            return traffic.figures() + " " + reads;
        });
    }

    private static void sync(DynamoDbAsyncClient client, Class<?> change, Job job) {
        try (Dynatus dynatus = Dynatus.builder(client)
                .definitions(TableDefinition.of(Work.table(job.table(), "id")))
                .historyTable("history-" + UUID.randomUUID())
                .backgroundChanges(BackgroundChanges.WAIT)
                .changes(change)
                .dependency(job)
                .build()) {
            SyncReport report = dynatus.sync().join();
            if (!report.sync()) {
                throw new IllegalStateException(report.toText());
            }
        }
    }

    private static String besideReads(DynamoDbAsyncClient client, Job job) {
        long start = System.nanoTime();
        double with = p99(client, job, CompletableFuture.runAsync(() -> sync(client, Background.class, job)));
        CompletableFuture<Boolean> asLong = new CompletableFuture<Boolean>()
                .completeOnTimeout(true, System.nanoTime() - start, TimeUnit.NANOSECONDS);
        return with + " " + p99(client, job, asLong);
    }

    /** Each read is timed from when it was due, so a stall counts against every read that it holds up. */
    private static double p99(DynamoDbAsyncClient client, Job job, CompletableFuture<?> until) {
        List<CompletableFuture<Double>> reads = new ArrayList<>();
        for (long next = System.nanoTime(); !until.isDone(); next += NANOS_BETWEEN_READS) {
            long due = next;
            while (System.nanoTime() < due) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            Map<String, AttributeValue> key = Map.of("id", AttributeValue.fromS("u" + reads.size()));
            reads.add(client.getItem(get -> get.tableName(job.table()).key(key))
                    .thenApply(answer -> (System.nanoTime() - due) / 1e6));
        }
        until.join();
        return reads.stream().map(CompletableFuture::join).sorted().toList().get(reads.size() * 99 / 100);
    }

    /** One pass that reads ahead and keeps every connection busy. It has no checkpoints, lease or rate. */
    private static void byHand(DynamoDbAsyncClient client, Job job) {
        Semaphore free = new Semaphore(CONNECTIONS);
        IntStream.range(0, job.segments())
                .mapToObj(segment -> CompletableFuture.runAsync(
                        () -> segmentByHand(client, job, segment, free), work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
        free.acquireUninterruptibly(CONNECTIONS);
    }

    private static void segmentByHand(DynamoDbAsyncClient client, Job job, int segment, Semaphore free) {
        ScanRequest.Builder scan = ScanRequest.builder()
                .tableName(job.table())
                .consistentRead(true)
                .returnConsumedCapacity(ReturnConsumedCapacity.TOTAL);
        if (job.segments() > 1) {
            scan.segment(segment).totalSegments(job.segments());
        }
        CompletableFuture<ScanResponse> next = client.scan(scan.build());
        for (boolean more = true; more; ) {
            ScanResponse page = next.join();
            more = !page.lastEvaluatedKey().isEmpty();
            if (more) {
                next = client.scan(
                        scan.exclusiveStartKey(page.lastEvaluatedKey()).build());
            }
            for (Map<String, AttributeValue> item : page.items()) {
                if (!job.stamp().equals(item.get("stamp"))) {
                    free.acquireUninterruptibly();
                    // An update that fails shows in the count that Traffic keeps.
                    var unused = client.updateItem(update -> update.tableName(job.table())
                                    .key(Map.of("id", item.get("id")))
                                    .updateExpression("SET #s = :new")
                                    .conditionExpression("#s = :old")
                                    .expressionAttributeNames(Map.of("#s", "stamp"))
                                    .expressionAttributeValues(Map.of(":new", job.stamp(), ":old", item.get("stamp")))
                                    .returnConsumedCapacity(ReturnConsumedCapacity.TOTAL))
                            .whenComplete((answer, failure) -> free.release());
                }
            }
        }
    }
}
