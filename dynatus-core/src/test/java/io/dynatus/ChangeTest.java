package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.change.Rollback;
import io.dynatus.change.Transaction;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsRequest;

class ChangeTest {
    @AutoClose
    final Rig rig = Rig.emulator();

    final Script script = new Script();

    /** What the changes below did, and what they should do. */
    static final class Script {
        final List<String> ran = new CopyOnWriteArrayList<>();
        final Set<String> failing = ConcurrentHashMap.newKeySet();
        Consumer<Transaction> writes = transaction -> {};

        void step(String name) {
            ran.add(name);
            if (failing.contains(name)) {
                throw new IllegalStateException(name + " broke");
            }
        }
    }

    @Change(id = "plain", order = "2", author = "team")
    static class Plain {
        @Apply
        void apply(Script script) {
            script.step("plain");
        }
    }

    @Change(id = "undoable", order = "10")
    record Undoable(Script script) {
        @Apply
        CompletionStage<Void> apply() {
            return CompletableFuture.runAsync(() -> script.step("undoable"), work -> Workers.start(work));
        }

        @Rollback
        void rollback() {
            script.step("rollback");
        }
    }

    @Change(id = "again", order = "11", rerunnable = true)
    static class Again {
        @Apply
        void apply(Script script) {
            script.step("again");
        }
    }

    @Change(id = "atomic", order = "12")
    static class Atomic {
        @Apply
        void apply(Script script, Transaction transaction) {
            script.writes.accept(transaction);
            script.step("atomic");
        }
    }

    private Dynatus.Builder builder(Class<?>... changes) {
        return rig.builder(users()).dependency(script).changes(changes);
    }

    private static List<SyncReport.State> states(SyncReport report) {
        return report.changes().stream().map(SyncReport.DataChange::state).toList();
    }

    @Test
    void runInOrderOnceAndThenCostOneRead() {
        inSync(rig.run(builder(Undoable.class, Plain.class)));
        SyncReport second = inSync(rig.run(builder(Undoable.class, Plain.class)));

        assertThat(script.ran).containsExactly("plain", "undoable");
        assertThat(rig.last().calls()).containsExactlyInAnyOrder("DescribeTable", "Query");
        assertThat(second.changes())
                .extracting(SyncReport.DataChange::id, SyncReport.DataChange::author)
                .containsExactly(tuple("plain", "team"), tuple("undoable", ""));
        assertThat(second.changes().get(0).appliedAt()).isPresent();
        assertThat(rig.row("history", "change#plain"))
                .containsKeys("id", "order", "author", "state", "time", "durationMillis", "host")
                .containsAllEntriesOf(item("format", 1));
    }

    @Test
    void anUpToDateStartReadsTheHistoryWithoutWaitingForTheTables() {
        inSync(rig.run(builder(Plain.class)));
        CompletableFuture<Boolean> historyAsked =
                new CompletableFuture<Boolean>().completeOnTimeout(false, 10, TimeUnit.SECONDS);
        Wire wire = rig.wire()
                .before(QueryRequest.class::isInstance, () -> historyAsked.complete(true))
                .before(
                        DescribeTableRequest.class::isInstance,
                        () -> assertThat(historyAsked.join()).isTrue());

        inSync(rig.run(rig.builder(wire, users()).dependency(script).changes(Plain.class)));

        assertThat(wire.calls()).containsExactlyInAnyOrder("DescribeTable", "Query");
    }

    @Test
    void planListsThemAndValidateFails() {
        rig.given(users());

        assertThat(rig.run(builder(Plain.class).mode(Mode.PLAN)).toText()).contains("+ change plain");
        assertThat(errorOf(rig.run(builder(Plain.class).mode(Mode.VALIDATE)))).contains("plain");
        assertThat(script.ran).isEmpty();
        assertThat(rig.exists("dynatus_history")).isFalse();
    }

    @Test
    void aRolledBackChangeStopsLaterOnesAndIsTriedAgain() {
        script.failing.add("undoable");
        SyncReport failed = rig.run(builder(Undoable.class, Again.class));
        assertThat(errorOf(failed)).contains("undoable broke", "rolled back");
        assertThat(states(failed)).containsExactly(SyncReport.State.ROLLED_BACK, SyncReport.State.PENDING);

        script.failing.clear();
        inSync(rig.run(builder(Undoable.class, Again.class)));
        assertThat(script.ran).containsExactly("undoable", "rollback", "undoable", "again");
    }

    @Test
    void aFailedRollbackBlocksUntilResolvedThroughTheApi() {
        script.failing.addAll(List.of("undoable", "rollback"));
        assertThat(errorOf(rig.run(builder(Undoable.class)))).contains("undoable broke", "rollback broke");
        script.failing.clear();

        assertThat(errorOf(rig.run(builder(Undoable.class))))
                .contains("dynatus.resolve.undoable=applied", "dynatus.resolve.undoable=retry");
        assertThat(rig.last().writes()).isEmpty();

        Dynatus dynatus = rig.start(builder(Undoable.class));
        dynatus.resolve("undoable", Resolution.RETRY).join();
        inSync(dynatus.sync().join());
        assertThat(script.ran).containsExactly("undoable", "rollback", "undoable");
        assertThatThrownBy(dynatus.resolve("undoable", Resolution.RETRY)::join)
                .hasMessageContaining("never runs again");
        assertThatThrownBy(dynatus.resolve("typo", Resolution.RETRY)::join).hasMessageContaining("[undoable]");
    }

    @Test
    void aRetryByPropertyCountsOnce() {
        script.failing.add("plain");
        errorOf(rig.run(builder(Plain.class)));
        errorOf(rig.run(builder(Plain.class).resolve("plain", Resolution.RETRY)));

        assertThat(errorOf(rig.run(builder(Plain.class).resolve("plain", Resolution.RETRY))))
                .contains("dynatus.resolve.plain.2=retry");
        assertThat(errorOf(rig.run(builder(Plain.class).resolve("plain.2", Resolution.RETRY))))
                .contains("dynatus.resolve.plain.3=retry");
        assertThat(inSync(rig.run(builder(Again.class))).warnings())
                .singleElement()
                .asString()
                .contains("partly done");
        assertThat(states(inSync(rig.run(builder(Plain.class).resolve("PLA.IN", Resolution.APPLIED)))))
                .containsOnly(SyncReport.State.APPLIED);
        assertThat(script.ran).containsExactly("plain", "plain", "plain", "again");
    }

    @Test
    void aVerdictDoesNotSkipAChangeThatNeverRan() {
        inSync(rig.run(builder(Plain.class).resolve("plain", Resolution.APPLIED)));

        assertThat(script.ran).containsExactly("plain");
    }

    @Test
    void aRerunnableChangeNeedsNoVerdict() {
        script.failing.add("again");
        errorOf(rig.run(builder(Again.class)));
        script.failing.clear();

        inSync(rig.run(builder(Again.class)));
        assertThat(script.ran).hasSize(2);
    }

    @Test
    void refusesANewChangeBeforeAnAppliedOne() {
        inSync(rig.run(builder(Undoable.class)));

        assertThat(errorOf(rig.run(builder(Plain.class, Undoable.class))))
                .contains("plain", "undoable", "dynatus.out-of-order=true");
        inSync(rig.run(builder(Plain.class, Undoable.class).outOfOrder(true)));
        assertThat(script.ran).containsExactly("undoable", "plain");
    }

    @Test
    void anOlderBuildOnlyWarnsAndReadsTheHistoryInPages() {
        inSync(rig.run(builder(Plain.class, Undoable.class, Again.class)));
        Wire paging = rig.wire()
                .with((request, next) -> next.answer(
                        request instanceof QueryRequest query ? query.copy(small -> small.limit(1)) : request));
        SyncReport report =
                inSync(rig.run(rig.builder(paging, users()).dependency(script).changes(Plain.class)));

        assertThat(report.warnings()).hasSize(2);
        assertThat(states(report)).hasSize(3).containsOnly(SyncReport.State.APPLIED);
    }

    @Test
    void readsStoredRowsOfTheFirstFormatAndRespectsLaterOnes() {
        inSync(rig.run(builder(Plain.class)));
        rig.put(
                "dynatus_history",
                List.of(
                        item(
                                "pk",
                                "history",
                                "sk",
                                "change#undoable",
                                "format",
                                1,
                                "id",
                                "undoable",
                                "order",
                                "10",
                                "author",
                                "a",
                                "state",
                                "applied",
                                "time",
                                "2026-01-01T00:00:00Z",
                                "durationMillis",
                                5,
                                "host",
                                "h"),
                        item("pk", "history", "sk", "change#again", "format", 2, "order", "11", "state", "paused")));
        SyncReport report = rig.run(builder(Plain.class, Undoable.class, Again.class));

        assertThat(report.changes().get(1).appliedAt()).contains(Instant.parse("2026-01-01T00:00:00Z"));
        assertThat(errorOf(report)).contains("again", "later release");
    }

    private void put(Transaction transaction, String id) {
        transaction.put(put -> put.tableName(rig.prefix + "users").item(item("id", id, "secret", "hush")));
    }

    @Test
    void commitsWritesHistoryAndLockCheckInOneCall() {
        script.writes = transaction -> IntStream.range(0, 98).forEach(i -> put(transaction, "u" + i));
        inSync(rig.run(builder(Atomic.class)));

        assertThat(rig.last().requests())
                .filteredOn(TransactWriteItemsRequest.class::isInstance)
                .singleElement()
                .satisfies(request -> assertThat(((TransactWriteItemsRequest) request).transactItems())
                        .hasSize(100));
        assertThat(rig.items("users")).hasSize(98);
    }

    @Test
    void explainsTransactionsThatCannotCommitAndTriesAgain() {
        script.writes = transaction -> IntStream.range(0, 99).forEach(i -> put(transaction, "u" + i));
        assertThat(errorOf(rig.run(builder(Atomic.class)))).contains("atomic", "99 actions", "2 are Dynatus's");

        script.writes = transaction -> {
            put(transaction, "a");
            transaction.delete(delete -> delete.tableName(rig.prefix + "users").key(item("id", "a")));
        };
        assertThat(errorOf(rig.run(builder(Atomic.class)))).contains("action 1 (Put", "action 2 (Delete", "same item");

        script.writes = transaction -> {
            put(transaction, "a");
            transaction.check(check -> check.tableName(rig.prefix + "users")
                    .key(item("id", "b"))
                    .conditionExpression("attribute_exists(id)"));
        };
        SyncReport cancelled = rig.run(builder(Atomic.class));
        assertThat(errorOf(cancelled)).contains("atomic", "action 2 (ConditionCheck", "ConditionalCheckFailed");
        assertThat(cancelled.toJson()).doesNotContain("hush");
        assertThat(rig.items("users")).isEmpty();

        script.writes = transaction ->
                transaction.delete(delete -> delete.tableName("unprefixed").key(item("id", "a")));
        assertThat(errorOf(rig.run(builder(Atomic.class)))).contains("[unprefixed]", "TableNames");

        script.writes = transaction -> {};
        assertThat(states(inSync(rig.run(builder(Atomic.class))))).containsExactly(SyncReport.State.APPLIED);
        assertThat(rig.row("history", "change#atomic").get("state").s()).isEqualTo("applied");
    }

    @Test
    void noChangeRunsAfterATableFailed() {
        Wire wire = rig.wire().refusing(CreateTableRequest.class, "AccessDeniedException", "no");

        errorOf(rig.run(rig.builder(wire, users()).dependency(script).changes(Plain.class)));
        assertThat(script.ran).isEmpty();
    }

    @Change(id = "hangs", order = "1")
    static class Hangs {
        @Apply
        CompletableFuture<Void> apply() {
            return new CompletableFuture<>();
        }
    }

    @Test
    void closingTwiceStillReleasesTheLock() {
        rig.time.stopAfter(Duration.ofSeconds(5));
        AtomicReference<CompletableFuture<SyncReport>> run = new AtomicReference<>();
        Wire wire = rig.wire()
                .before(DeleteItemRequest.class::isInstance, () -> run.get().cancel(true));
        Dynatus dynatus = rig.builder(wire).changes(Hangs.class).build();
        run.set(dynatus.sync());
        await().until(() -> dynatus.report().orElseThrow().toJson().contains("\"started\""));
        dynatus.close();

        assertThat(run.get()).isCancelled();
        assertThat(rig.row("lock", "lock")).isEmpty();
    }

    @Test
    void theTimeoutInterruptsAChangeWhichThenBlocks() {
        assertThat(errorOf(rig.run(builder(Hangs.class).timeout(Duration.ofMinutes(1)))))
                .contains("timeout", "blocks the next start");
        assertThat(errorOf(rig.run(builder(Hangs.class).mode(Mode.VALIDATE)))).contains("dynatus.resolve.hangs=retry");
        assertThat(rig.row("lock", "lock")).isEmpty();

        assertThat(errorOf(rig.run(builder(Hangs.class)))).contains("was interrupted");
    }
}
