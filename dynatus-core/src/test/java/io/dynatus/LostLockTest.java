package io.dynatus;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.change.TableNames;
import io.dynatus.support.Outages;
import io.dynatus.support.Refusals;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ConditionalCheckFailedException;
import software.amazon.awssdk.services.dynamodb.model.DeleteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** An instance that has lost the lock writes nothing more. */
class LostLockTest extends CopyScenario {
    private final Outages outages = new Outages(rig.time);
    private final CompletableFuture<Boolean> struck = new CompletableFuture<>();

    private static void stamp(DynamoDbClient client, TableNames names, int value) {
        for (int i = 0; i < 20; i++) {
            Map<String, AttributeValue> item = item("id", "u" + i, "stamp", value);
            client.putItem(put -> put.tableName(names.tableName("users")).item(item));
        }
    }

    @Change(id = "first", order = "1", rerunnable = true)
    static class First {
        @Apply
        void apply(DynamoDbClient client, TableNames names) {
            stamp(client, names, 1);
        }
    }

    @Change(id = "second", order = "2")
    static class Second {
        @Apply
        void apply(DynamoDbClient client, TableNames names) {
            stamp(client, names, 2);
        }
    }

    private Wire strikingAt(Predicate<DynamoDbRequest> call, Runnable outage) {
        return rig.wire().with(outages::carry).before(call, () -> {
            outage.run();
            struck.complete(true);
        });
    }

    /** Starts an instance, lets another do its work during the outage, and returns the first one's error. */
    private String overtaken(Dynatus.Builder victim, Runnable meanwhile) {
        CompletableFuture<SyncReport> run =
                rig.start(Hooks.withTime(victim, outages.time())).sync();
        struck.join();
        meanwhile.run();
        outages.end();
        return errorOf(run.join());
    }

    private boolean putsAUser(DynamoDbRequest request) {
        return request instanceof PutItemRequest put && put.tableName().endsWith("users");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aChangeThatWakesUpDoesNotUndoLaterOnes(boolean frozen) {
        rig.given(users());
        rig.time.skip(Duration.ofSeconds(5));
        Wire wire = strikingAt(Wire.nth(5, this::putsAUser), frozen ? outages::freeze : outages::cutOff);

        assertThat(overtaken(
                        rig.builder(wire, users()).changes(First.class),
                        () -> inSync(rig.run(rig.builder(users()).changes(First.class, Second.class)))))
                .contains("was lost");
        assertThat(rig.items("users"))
                .extracting(item -> item.get("stamp").n())
                .hasSize(20)
                .containsOnly("2");
    }

    @Test
    void aBatchOfAnInstanceThatWasCutOffNeverLands() {
        fill(rig, users());
        List<Map<String, AttributeValue>> updated = PEOPLE.stream()
                .map(person -> item("email", person.get("email"), "updated", 1))
                .toList();

        assertThat(overtaken(copying(rig, strikingAt(this::fillsNewTable, outages::cutOff), REKEYED), () -> {
                    inSync(rig.run(copying(REKEYED)));
                    rig.put("users", updated);
                }))
                .contains("was lost");
        assertThat(rig.items("users")).isEqualTo(canonical(updated));
    }

    @Change(id = "job", order = "1")
    static class Job {
        @Apply
        void apply(DynamoDbAsyncClient client, Consumer<DynamoDbAsyncClient> work) {
            work.accept(client);
        }
    }

    private Dynatus.Builder running(Wire wire, Consumer<DynamoDbAsyncClient> work) {
        return rig.builder(wire, users()).changes(Job.class).dependency(work);
    }

    @Test
    void aChangeIsInterruptedAndNotRecordedThoughItSwallowsThat() {
        SyncReport report = rig.run(running(rig.wire(), client -> {
            rig.put("dynatus_history", List.of(item("pk", "lock", "sk", "lock", "owner", "other", "beat", "b")));
            assertThatThrownBy(new CountDownLatch(1)::await).isInstanceOf(InterruptedException.class);
        }));

        assertThat(errorOf(report)).contains("was lost");
        assertThat(rig.row("history", "change#job").get("state").s()).isEqualTo("started");
    }

    @Test
    void weResendAChangesWritesUnlessTheyCouldCountTwice() {
        Wire wire = rig.wire()
                .once(this::putsAUser, Wire::loseReply)
                .once(UpdateItemRequest.class::isInstance, Wire::loseReply);
        String table = rig.prefix + "users";

        inSync(rig.run(running(wire, client -> {
            client.putItem(put -> put.tableName(table).item(item("id", "a"))).join();
            assertThatThrownBy(client.updateItem(update -> update.tableName(table)
                            .key(item("id", "a"))
                            .updateExpression("ADD n :one")
                            .expressionAttributeValues(item(":one", 1)))::join)
                    .hasCauseInstanceOf(SdkClientException.class);
            assertThatThrownBy(
                            client.putItem(put -> put.tableName(table)
                                    .item(item("id", "a"))
                                    .conditionExpression("attribute_not_exists(id)"))::join)
                    .hasCauseInstanceOf(ConditionalCheckFailedException.class);
        })));
        assertThat(rig.items("users")).containsExactly(item("id", "a", "n", 1));
        assertThat(wire.requests())
                .filteredOn(this::putsAUser)
                .allMatch(put ->
                        !put.overrideConfiguration().orElseThrow().plugins().isEmpty());
    }

    @Test
    void aWriteThatTheChangeDidNotWaitForIsAwaited() {
        Wire wire = rig.wire().once(this::putsAUser, (request, next) -> {
            throw Refusals.of("ThrottlingException", "Rate exceeded");
        });

        inSync(rig.run(running(
                wire,
                client -> assertThat(client.putItem(
                                put -> put.tableName(rig.prefix + "users").item(item("id", "a"))))
                        .isNotNull())));
        assertThat(rig.items("users")).hasSize(1);
    }

    @Test
    @SuppressWarnings("FutureReturnValueIgnored") // It stands for an answer that never comes.
    void aStopThatHitsTheReleaseStillReleasesTheLock() {
        Wire wire = rig.wire().once(DeleteItemRequest.class::isInstance, (request, next) -> {
            Thread.currentThread().interrupt();
            return new CompletableFuture<>();
        });

        rig.run(rig.builder(wire, users()).changes(SeedTest.AddAnn.class));

        assertThat(rig.row("lock", "lock")).isEmpty();
        assertThat(wire.writes()).filteredOn("DeleteItem"::equals).hasSize(2);
    }
}
