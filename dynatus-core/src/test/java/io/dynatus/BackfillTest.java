package io.dynatus;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.people;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.change.Rollback;
import io.dynatus.change.TableNames;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

class BackfillTest {
    @AutoClose
    final Rig rig = Rig.emulator();

    interface Job {
        void run(Backfill backfill);
    }

    @Change(id = "backfill", order = "1", rerunnable = true)
    static class Backfilling {
        @Apply
        void apply(Backfill backfill, Job job) {
            job.run(backfill);
        }
    }

    private SyncReport run(Wire wire, Job job) {
        return rig.run(rig.builder(wire, users()).changes(Backfilling.class).dependency(job));
    }

    private void fill(int count) {
        rig.given(users());
        rig.put(
                "users",
                IntStream.range(0, count)
                        .mapToObj(i -> item("id", "u" + i, "n", 1))
                        .toList());
    }

    private static Map<String, AttributeValue> doubling(Map<String, AttributeValue> item) {
        item.putAll(item("twice", 2 * Long.parseLong(item.get("n").n())));
        return item;
    }

    private void increment(String id, String attribute) {
        rig.db.updateItem(update -> update.tableName(rig.prefix + "users")
                .key(item("id", id))
                .updateExpression("ADD #a :one")
                .expressionAttributeNames(Map.of("#a", attribute))
                .expressionAttributeValues(item(":one", 1)));
    }

    @Test
    void setsAndRemovesAttributesOfAnyNameAndGuardsEveryType() {
        rig.given(users());
        rig.put("users", people(5));
        UnaryOperator<Map<String, AttributeValue>> edit = item -> {
            Map<String, AttributeValue> copy = new HashMap<>(item);
            copy.remove("list");
            copy.put("a.b = :x, #y", AttributeValue.fromS("REMOVE id"));
            return copy;
        };
        SyncReport report = inSync(run(
                rig.wire(),
                backfill -> assertThat(List.of(backfill.run("users", edit), backfill.run("users", edit)))
                        .containsExactly(5L, 0L)));

        assertThat(rig.items("users"))
                .isEqualTo(canonical(people(5).stream().map(edit).toList()));
        assertThat(report.changes().get(0).progress().orElseThrow().items()).isEqualTo(5);
        assertThat(rig.items("dynatus_history"))
                .as("no checkpoint is left")
                .filteredOn(row -> !row.containsKey("revision"))
                .hasSize(1);
    }

    @Test
    void retriesOnFreshDataAndKeepsOtherWrites() {
        fill(1);
        Wire wire = rig.wire()
                .before(UpdateItemRequest.class::isInstance, () -> increment("u0", "n"))
                .before(Wire.nth(2, UpdateItemRequest.class::isInstance), () -> increment("u0", "visits"));
        inSync(run(wire, backfill -> backfill.run("users", BackfillTest::doubling)));

        assertThat(rig.items("users")).containsExactly(item("id", "u0", "n", 2, "twice", 4, "visits", 1));
        assertThat(wire.writes()).filteredOn("UpdateItem"::equals).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"absent", "number", "null"})
    void aDeletedItemDoesNotReturn(String attribute) {
        rig.given(users());
        rig.put(
                "users",
                List.of(Map.of(
                        "id",
                        AttributeValue.fromS("u0"),
                        "number",
                        AttributeValue.fromN("1"),
                        "null",
                        AttributeValue.fromNul(true))));
        Wire wire = rig.wire()
                .before(
                        UpdateItemRequest.class::isInstance,
                        () -> rig.db.deleteItem(
                                delete -> delete.tableName(rig.prefix + "users").key(item("id", "u0"))));
        inSync(run(
                wire,
                backfill -> backfill.run("users", item -> {
                    item.putAll(item(attribute, "free"));
                    return item;
                })));

        assertThat(rig.items("users")).isEmpty();
    }

    @Test
    void losesNoUpdateToARacingWriter() {
        fill(30);
        UnaryOperator<Map<String, AttributeValue>> addThousandOnce = item -> {
            if (!item.containsKey("done")) {
                item.putAll(item("n", Long.parseLong(item.get("n").n()) + 1000, "done", 1));
            }
            return item;
        };
        inSync(run(rig.wire().unreliable(1), backfill -> {
            CompletableFuture<Void> writer = CompletableFuture.runAsync(
                    () -> IntStream.range(0, 300).forEach(i -> increment("u" + i % 30, "n")),
                    work -> Workers.start(work));
            backfill.run("users", addThousandOnce);
            writer.join();
        }));

        assertThat(rig.items("users"))
                .hasSize(30)
                .extracting(item -> item.get("n").n())
                .containsOnly("1011");
    }

    @Test
    void resumesFromItsCheckpoints() {
        fill(250);
        Wire dying = rig.wire();
        dying.dying(Wire.nth(3, ScanRequest.class::isInstance), false);
        errorOf(run(dying, backfill -> backfill.segments(1).run("users", BackfillTest::doubling)));

        AtomicInteger visits = new AtomicInteger();
        inSync(run(
                rig.wire(),
                backfill -> backfill.segments(1).run("users", item -> {
                    visits.incrementAndGet();
                    return doubling(item);
                })));
        assertThat(visits).as("the rest, and a sample of what was done").hasValue(50 + 10);
        assertThat(rig.items("users")).hasSize(250).allMatch(item -> item.containsKey("twice"));
    }

    @Change(id = "backfill", order = "1", rerunnable = true)
    static class Undoable extends Backfilling {
        @Rollback
        void rollback(DynamoDbClient client, TableNames names) {
            IntStream.range(0, 150)
                    .forEach(i -> client.putItem(
                            put -> put.tableName(names.tableName("users")).item(item("id", "u" + i, "n", 1))));
        }
    }

    @Test
    void aRollbackDiscardsTheCheckpointsOfAnEarlierAttempt() {
        fill(150);
        Job doubling = backfill -> backfill.run("users", BackfillTest::doubling);
        Job broken = backfill -> {
            throw new IllegalStateException("before the backfill");
        };
        Wire dying = rig.wire();
        dying.dying(Wire.nth(2, ScanRequest.class::isInstance), false);
        errorOf(run(dying, doubling));
        assertThat(errorOf(rig.run(rig.builder(users()).changes(Undoable.class).dependency(broken))))
                .contains("rolled back");

        inSync(run(rig.wire(), doubling));
        assertThat(rig.items("users"))
                .filteredOn(item -> item.containsKey("twice"))
                .hasSize(150);
    }

    @Test
    void keepsToItsCapacity() {
        fill(60);
        Duration before = rig.time.elapsed();
        inSync(run(rig.wire(), backfill -> backfill.capacityPerSecond(5).run("users", BackfillTest::doubling)));

        assertThat(rig.time.elapsed().minus(before)).isGreaterThanOrEqualTo(Duration.ofSeconds(12));
    }

    @Test
    void stopsWhenTheLockIsLost() {
        fill(250);
        Wire wire = rig.wire()
                .before(
                        UpdateItemRequest.class::isInstance,
                        () -> rig.put(
                                "dynatus_history",
                                List.of(item("pk", "lock", "sk", "lock", "owner", "other", "beat", "b"))));

        assertThat(errorOf(run(wire, backfill -> backfill.segments(1).run("users", BackfillTest::doubling))))
                .contains("was lost");
        assertThat(rig.items("users"))
                .filteredOn(item -> item.containsKey("twice"))
                .hasSizeLessThanOrEqualTo(100);
    }

    @Test
    void refusesAnotherKeyAndAnUnknownTable() {
        fill(1);

        assertThat(errorOf(run(rig.wire(), backfill -> backfill.run("users", item -> item("id", "other")))))
                .contains("changed or left out the key");
        assertThat(errorOf(run(rig.wire(), backfill -> backfill.run("nothing", item -> item))))
                .contains("no table");
    }

    private void killInTheThirdPage(Job job) {
        Wire dying = rig.wire();
        dying.dying(Wire.nth(3, ScanRequest.class::isInstance), false);
        errorOf(run(dying, job));
    }

    /** Undoes the work on the items of the second page, which the sample does not see. */
    private void undoTheSecondPage() {
        rig.put(
                "users",
                rig.db.scan(scan -> scan.tableName(rig.prefix + "users")).items().subList(100, 200).stream()
                        .map(done -> item("id", done.get("id"), "n", 1))
                        .toList());
    }

    @Change(id = "backfill", order = "1", rerunnable = true)
    static class Corrected {
        @Apply
        void apply(Backfill backfill) {
            backfill.run("users", BackfillTest::doubling);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"property", "method", "code"})
    void aVerdictOrNewCodeStartsFromTheFirstItem(String way) {
        fill(250);
        Job job = backfill -> backfill.run("users", BackfillTest::doubling);
        killInTheThirdPage(job);
        undoTheSecondPage();
        Dynatus.Builder next =
                rig.builder(users()).dependency(job).changes(way.equals("code") ? Corrected.class : Backfilling.class);
        if (way.equals("property")) {
            next.resolve("backfill", Resolution.RETRY);
        } else if (way.equals("method")) {
            rig.start(next).resolve("backfill", Resolution.RETRY).join();
        }

        inSync(rig.run(next));
        assertThat(rig.items("users"))
                .filteredOn(item -> item.containsKey("twice"))
                .hasSize(250);
    }

    @Test
    void soDoesAFunctionThatWouldChangeWhatIsDone() {
        fill(250);
        Function<Integer, Job> setting = value -> backfill -> backfill.run("users", item -> {
            item.putAll(item("n", value));
            return item;
        });
        killInTheThirdPage(setting.apply(2));

        inSync(run(rig.wire(), setting.apply(3)));
        assertThat(rig.items("users")).extracting(item -> item.get("n").n()).containsOnly("3");
    }
}
