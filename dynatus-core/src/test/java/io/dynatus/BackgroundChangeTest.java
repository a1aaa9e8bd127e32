package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

@Timeout(120)
class BackgroundChangeTest {
    private static final int ITEMS = 60;

    @AutoClose
    final Rig rig = Rig.emulator();

    private final List<String> ran = new CopyOnWriteArrayList<>();

    @BeforeEach
    void fill() {
        rig.given(users());
        rig.put(
                "users",
                IntStream.range(0, ITEMS)
                        .mapToObj(i -> item("id", "u" + i, "price", 1))
                        .toList());
    }

    private static Map<String, AttributeValue> withPlan(Map<String, AttributeValue> user) {
        user.putIfAbsent("plan", AttributeValue.fromS("free"));
        return user;
    }

    @Change(id = "add-plan", order = "2", background = true)
    static class AddPlan {
        @Apply
        void apply(Backfill backfill) {
            backfill.capacityPerSecond(5).run("users", BackgroundChangeTest::withPlan);
        }
    }

    @Change(id = "add-plan", order = "2")
    static class AddPlanNow {
        @Apply
        void apply(Backfill backfill) {
            backfill.capacityPerSecond(5).run("users", BackgroundChangeTest::withPlan);
        }
    }

    @Change(id = "add-plan", order = "2", background = true)
    static class Edited {
        @Apply
        void apply(Backfill backfill) {
            backfill.run("users", user -> {
                user.putAll(item("plan", "basic"));
                return user;
            });
        }
    }

    @Change(id = "add-plan", order = "2", background = true)
    static class Undoing {
        @Apply
        void apply(Backfill backfill) {
            backfill.capacityPerSecond(5).run("users", user -> {
                user.remove("plan");
                return user;
            });
        }
    }

    @Change(id = "custom", order = "2", background = true)
    static class Custom {
        @Apply
        void apply(Backfill backfill, UnaryOperator<Map<String, AttributeValue>> function) {
            backfill.run("users", function);
        }
    }

    @Change(id = "later", order = "3")
    static class Later {
        @Apply
        void apply(List<String> ran) {
            ran.add("later");
        }
    }

    @Change(id = "later", order = "3", overtakes = "add-plan")
    static class Overtaking extends Later {}

    private Dynatus.Builder service(Wire wire, Class<?>... changes) {
        return rig.builder(wire, users()).dependency(ran).changes(changes);
    }

    /** Starts an instance while the clock stands still, so that the change cannot get far. */
    private Dynatus start(Dynatus.Builder builder) {
        rig.time.stopAfter(Duration.ZERO);
        Dynatus dynatus = rig.start(builder);
        inSync(dynatus.sync().join());
        return dynatus;
    }

    private static SyncReport.DataChange change(Dynatus dynatus) {
        return dynatus.report().orElseThrow().changes().get(0);
    }

    /** Lets time pass, a second at a time, until the instance reports this. */
    private SyncReport.DataChange until(Dynatus dynatus, Predicate<SyncReport.DataChange> wanted) {
        while (!wanted.test(change(dynatus))) {
            pass(1);
        }
        return change(dynatus);
    }

    private void pass(int seconds) {
        rig.time.stopAfter(Duration.ofSeconds(seconds));
        try {
            rig.time.sleep(Duration.ofSeconds(seconds).toNanos());
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static boolean isApplied(SyncReport.DataChange change) {
        return change.state() == SyncReport.State.APPLIED;
    }

    private static boolean isUnderWay(SyncReport.DataChange change) {
        return change.progress().filter(progress -> progress.items() >= 15).isPresent();
    }

    private long withPlan() {
        return rig.items("users").stream()
                .filter(user -> user.containsKey("plan"))
                .count();
    }

    private SyncReport runToEnd(Dynatus.Builder builder) {
        rig.time.stopAfter(Duration.ofDays(1));
        return rig.run(builder.backgroundChanges(BackgroundChanges.WAIT));
    }

    @Test
    void nobodyWaitsAndTheTimeoutDoesNotApply() {
        Dynatus dynatus = start(service(rig.wire(), AddPlan.class).timeout(Duration.ofSeconds(2)));
        assertThat(withPlan()).isLessThan(ITEMS);
        Dynatus validating = start(service(rig.wire(), AddPlan.class).mode(Mode.VALIDATE));

        until(validating, BackgroundChangeTest::isUnderWay);
        assertThat(validating.report().orElseThrow().toJson())
                .contains("\"background\":true", "\"passNumber\":1", "secondsLeft");
        SyncReport.Progress last =
                until(dynatus, BackgroundChangeTest::isApplied).progress().orElseThrow();

        assertThat(List.of((long) last.passNumber(), last.items(), last.changed()))
                .containsExactly(2L, (long) ITEMS, 0L);
        assertThat(withPlan()).isEqualTo(ITEMS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anotherInstanceTakesOverFromTheCheckpoints(boolean killed) {
        Wire first = rig.wire();
        Wire second = rig.wire();
        Dynatus worker = start(service(first, AddPlan.class));
        until(worker, BackgroundChangeTest::isUnderWay);
        Dynatus other = start(service(second, AddPlan.class));
        pass(2);
        assertThat(second.writes()).isEmpty();
        Duration before = rig.time.elapsed();

        if (killed) {
            first.dying(request -> true, false);
        } else {
            worker.close();
        }
        until(other, change -> second.writes().contains("UpdateItem"));

        assertThat(rig.time.elapsed().minus(before)).isLessThan(Duration.ofSeconds(killed ? 45 : 4));
        assertThat(second.requests().stream()
                        .filter(ScanRequest.class::isInstance)
                        .findFirst())
                .get()
                .matches(scan -> ((ScanRequest) scan).hasExclusiveStartKey());
        until(other, BackgroundChangeTest::isApplied);
        assertThat(withPlan()).isEqualTo(ITEMS);
    }

    @Test
    void itPausesAndResumesAtANewRate() {
        Dynatus dynatus = start(service(rig.wire(), AddPlan.class));
        until(dynatus, BackgroundChangeTest::isUnderWay);

        rig.start(service(rig.wire())).pause("add-plan").join();
        pass(2);
        long done = withPlan();
        pass(30);
        assertThat(withPlan()).isEqualTo(done).isLessThan(ITEMS);
        assertThat(errorOf(runToEnd(service(rig.wire(), AddPlan.class, Later.class))))
                .contains("It is paused", "dynatus resume add-plan");

        rig.time.stopAfter(Duration.ZERO);
        dynatus.resume("add-plan", 0).join();
        pass(3);
        assertThat(change(dynatus)).matches(BackgroundChangeTest::isApplied);
    }

    @Test
    void aLaterChangeWaitsUnlessItOvertakes() {
        Dynatus worker = start(service(rig.wire(), AddPlan.class));
        until(worker, BackgroundChangeTest::isUnderWay);

        assertThat(errorOf(
                        rig.run(service(rig.wire(), AddPlan.class, Later.class).timeout(Duration.ofSeconds(2)))))
                .contains("later must wait", "of about 60 items", "overtakes");
        assertThat(ran).isEmpty();
        start(service(rig.wire(), AddPlan.class, Overtaking.class));

        assertThat(ran).containsExactly("later");
        assertThat(withPlan()).isLessThan(ITEMS);
    }

    @Test
    void aStartThatMustWaitDoesTheWorkFirst() {
        inSync(rig.run(service(rig.wire(), AddPlan.class, Later.class)));

        assertThat(ran).containsExactly("later");
        assertThat(withPlan()).isEqualTo(ITEMS);
    }

    @Test
    void aReleaseThatDropsBackgroundFinishesTheWork() {
        try (Dynatus worker = start(service(rig.wire(), AddPlan.class))) {
            until(worker, BackgroundChangeTest::isUnderWay);
        }
        rig.time.stopAfter(Duration.ofDays(1));

        assertThat(rig.run(service(rig.wire(), AddPlanNow.class).mode(Mode.VALIDATE))
                        .sync())
                .isFalse();
        inSync(rig.run(service(rig.wire(), AddPlanNow.class)));
        assertThat(withPlan()).isEqualTo(ITEMS);
    }

    @Test
    void anEditStartsOverAndTheOldCodeStops() {
        Dynatus old = start(service(rig.wire(), AddPlan.class));
        until(old, BackgroundChangeTest::isUnderWay);

        start(service(rig.wire(), Edited.class));
        until(old, BackgroundChangeTest::isApplied);

        assertThat(rig.items("users")).extracting(user -> user.get("plan").s()).containsOnly("basic");
    }

    @Test
    void aResumeDoesNotHandAnEditedChangeToTheOldCode() {
        Dynatus old = start(service(rig.wire(), AddPlan.class));
        until(old, BackgroundChangeTest::isUnderWay);
        old.pause("add-plan").join();
        pass(2);
        try (Dynatus edited = start(service(rig.wire(), Edited.class))) {
            until(edited, change -> rig.row("history", "change#add-plan").containsKey("earlierVersions"));
        }

        old.resume("add-plan", 0).join();
        pass(3);
        start(service(rig.wire(), Edited.class));
        until(old, BackgroundChangeTest::isApplied);

        assertThat(rig.items("users")).extracting(user -> user.get("plan").s()).containsOnly("basic");
    }

    @Test
    void aVersionThatComesBackAfterARollbackStartsOver() {
        Wire first = rig.wire();
        AtomicBoolean dead = first.dying(
                request -> request instanceof TransactWriteItemsRequest write
                        && write.transactItems().stream()
                                .anyMatch(action -> action.put() != null
                                        && AttributeValue.fromS("applied")
                                                .equals(action.put().item().get("state"))),
                false);
        until(start(service(first, AddPlan.class)), change -> dead.get());
        try (Dynatus edited = start(service(rig.wire(), Undoing.class))) {
            until(edited, change -> withPlan() < ITEMS);
        }

        Dynatus rolledBack = start(service(rig.wire(), AddPlan.class));
        rolledBack.resume("add-plan", 0).join();
        until(rolledBack, BackgroundChangeTest::isApplied);

        assertThat(withPlan()).isEqualTo(ITEMS);
    }

    @Test
    void aKeyChangeIsRefusedMeanwhileAndAnIndexIsNot() {
        until(start(service(rig.wire(), AddPlan.class)), BackgroundChangeTest::isUnderWay);

        assertThat(errorOf(rig.run(rig.builder(table("users", "price:N")).onKeyChange(OnKeyChange.RECREATE))))
                .contains("background change add-plan is unfinished");
        inSync(rig.run(rig.builder(users().index("by-plan", "plan:S")).changes(AddPlan.class)));
    }

    private Dynatus.Builder custom(Wire wire, UnaryOperator<Map<String, AttributeValue>> function) {
        return service(wire, Custom.class).dependency(function);
    }

    @Test
    void aFunctionThatIsNotSafeToRepeatWritesNothing() {
        SyncReport report = runToEnd(custom(rig.wire(), user -> {
            user.putAll(item("price", 100 * Long.parseLong(user.get("price").n())));
            return user;
        }));

        assertThat(errorOf(report)).contains("60 where the function would change its own result again");
        assertThat(rig.items("users")).extracting(user -> user.get("price").n()).containsOnly("1");
    }

    @Test
    void aBadItemStopsNoOtherAndTheChangeCanBeResumed() {
        rig.put("users", List.of(item("id", "bad", "price", "s3cret")));
        Dynatus dynatus = start(custom(
                rig.wire(),
                user -> user.get("price").n() == null
                        ? item("x", Long.parseLong(user.get("price").s()))
                        : withPlan(user)));

        SyncReport.DataChange failed = until(dynatus, change -> change.state() == SyncReport.State.FAILED);
        assertThat(failed.error().orElseThrow())
                .contains("1 of 61 items", "NumberFormatException")
                .doesNotContain("s3cret");
        assertThat(withPlan()).isEqualTo(ITEMS);
        inSync(dynatus.report().orElseThrow());

        rig.put("users", List.of(item("id", "bad", "price", 1)));
        dynatus.resume("custom").join();
        until(dynatus, BackgroundChangeTest::isApplied);
        assertThat(withPlan()).isEqualTo(ITEMS + 1);
    }

    @Test
    void itStopsEarlyIfManyItemsFail() {
        rig.put(
                "users",
                IntStream.range(ITEMS, 250).mapToObj(i -> item("id", "u" + i)).toList());

        assertThat(errorOf(runToEnd(custom(rig.wire(), user -> null)))).contains("100 of the first 100 items");
    }

    @Test
    void itPausesItselfIfAWriterKeepsUndoingIt() {
        Wire undoing = rig.wire().with((request, next) -> {
            if (request instanceof ScanRequest) {
                rig.put("users", List.of(item("id", "u0")));
            }
            return next.answer(request);
        });

        SyncReport report = runToEnd(custom(undoing, BackgroundChangeTest::withPlan));

        assertThat(errorOf(report)).contains("It is paused", "Pass 5", "keeps writing items in the old form");
        assertThat(report.changes().get(0).paused()).isTrue();
    }

    @Test
    void byDefaultItUsesHalfOfTheProvisionedCapacity() {
        rig.given(users().capacity(20));
        List<Duration> writes = new CopyOnWriteArrayList<>();
        Wire timed = rig.wire().with((request, next) -> {
            if (request instanceof UpdateItemRequest) {
                writes.add(rig.time.elapsed());
            }
            return next.answer(request);
        });
        Dynatus dynatus = start(custom(timed, BackgroundChangeTest::withPlan));

        until(dynatus, BackgroundChangeTest::isApplied);

        assertThat(writes.get(ITEMS - 1).minus(writes.get(0))).isBetween(Duration.ofSeconds(5), Duration.ofSeconds(10));
    }

    @Test
    void aDeployCanLeaveItToTheApplication() {
        Wire wire = rig.wire();

        assertThat(inSync(rig.run(service(wire, AddPlan.class).backgroundChanges(BackgroundChanges.LEAVE)))
                        .toText())
                .contains("[pending] in the background");
        assertThat(wire.tableWrites()).doesNotContain("UpdateItem");
    }
}
