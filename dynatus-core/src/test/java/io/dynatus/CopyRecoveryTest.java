package io.dynatus;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.people;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.internal.input.item.Items;
import io.dynatus.support.Rig;
import io.dynatus.support.Samples;
import io.dynatus.support.Wire;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;

/** Copies that die, race or meet other writers. */
class CopyRecoveryTest extends CopyScenario {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void resumesAfterADeathAtEveryWrite(boolean lands) {
        int call = 0;
        for (boolean died = true; died; ) {
            try (Rig world = Rig.aws()) {
                fill(world, users().ttl("expires"));
                Wire wire = world.wire();
                AtomicBoolean dead = wire.dying(Wire.nth(++call, newWrite()), lands);
                world.run(copying(world, wire, REKEYED));
                died = dead.get();
                world.time.skip(Duration.ofSeconds(10));
                String complete = world.exists("dynatus_history")
                        ? world.row("history", "copy#" + world.prefix + "users")
                                .getOrDefault("complete", AttributeValue.fromS("users"))
                                .s()
                        : "users";
                assertThat(world.items(complete.replace(world.prefix, "")))
                        .as("write %d", call)
                        .isEqualTo(canonical(PEOPLE));

                inSync(world.run(copying(world, world.wire(), REKEYED)));
                assertThat(world.items("users")).isEqualTo(canonical(PEOPLE));
                assertThat(world.exists(STAGING)).isFalse();
                assertThat(only(world.given(REKEYED.ttl("expires"))).steps()).isEmpty();
            }
        }
        assertThat(call).isGreaterThan(15);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5, 7, 9})
    void resumesAfterADeathInEachPass(int scan) {
        fill(rig, users());
        dieAt(Wire.nth(scan, ScanRequest.class::isInstance), true);

        inSync(rig.run(copying(REKEYED)));
        assertCopied(rig);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void resumesInTheMiddleOfASegmentThatReadsAhead(int batch) {
        fill(rig, users());
        Wire wire = rig.wire()
                .with((request, next) -> next.answer(
                        request instanceof ScanRequest scan ? scan.copy(small -> small.limit(3)) : request));
        wire.dying(Wire.nth(batch, BatchWriteItemRequest.class::isInstance), false);
        errorOf(rig.run(copying(rig, wire, REKEYED).copySegments(1)));

        inSync(rig.run(copying(REKEYED).copySegments(1)));
        assertCopied(rig);
    }

    @Test
    void aStartWithoutCopyCreatesNoEmptyTable() {
        fill(rig, users());
        dieAt(DeleteTableRequest.class::isInstance, true);

        assertThat(errorOf(rig.run(rig.builder(REKEYED).onKeyChange(OnKeyChange.RECREATE))))
                .contains("all items are in " + rig.prefix + STAGING, "on-key-change=copy");
        assertThat(errorOf(rig.sync(users()))).contains("on-key-change=copy");
        assertThat(rig.last().writes()).isEmpty();
    }

    @Test
    void nothingTakesAHalfFilledTableForWhole() {
        fill(rig, users());
        dieAt(this::fillsNewTable, false);

        assertThat(errorOf(rig.run(copying(REKEYED).mode(Mode.VALIDATE)))).contains("finish the copy");
        assertThat(errorOf(rig.run(rig.builder(REKEYED).mode(Mode.VALIDATE)))).contains("finish the copy");
        assertThat(errorOf(rig.sync(REKEYED))).contains("finish the copy");
        Wire denied = rig.wire().refusing(QueryRequest.class, "AccessDeniedException", "no");
        assertThat(errorOf(rig.run(rig.builder(denied, REKEYED)))).contains("may be half filled");
        assertThatThrownBy(rig.start(rig.builder(REKEYED)).awaitActive("users", Duration.ofMinutes(1))::join)
                .hasMessageContaining("the copy of");
    }

    @Test
    void startsOverWhenTheOriginalWasWrittenBetweenStarts() {
        fill(rig, users());
        rig.put("users", List.of(item("id", "leaving", "email", "x")));
        dieAt(request -> request instanceof ScanRequest scan && scan.tableName().endsWith(STAGING), false);
        rig.db.deleteItem(delete -> delete.tableName(rig.prefix + "users").key(item("id", "leaving")));

        inSync(rig.run(copying(REKEYED)));
        assertCopied(rig);
    }

    @Test
    void startsOverWhenTheOriginalChangedAfterVerification() {
        fill(rig, users());
        dieAt(DeleteTableRequest.class::isInstance, false);
        rig.put("users", List.of(item("id", "late", "email", "late")));

        inSync(rig.run(copying(REKEYED)));
        assertThat(rig.items("users")).hasSize(13);
    }

    @Test
    void clearsAwayACopyThatIsNoLongerWanted() {
        fill(rig, users());
        dieAt(BatchWriteItemRequest.class::isInstance, true);

        inSync(rig.run(copying(users())));
        assertUntouched();
    }

    @Test
    void leavesAStrangersTableOfTheStagingNameAlone() {
        rig.given(users(), table(STAGING, "email:S"));

        assertThat(errorOf(rig.run(copying(REKEYED)))).contains("history has no record of it");
        assertThat(rig.exists(STAGING)).isTrue();
    }

    @Test
    void stopsWhenTheLockIsLost() {
        fill(rig, users());
        Wire wire = rig.wire()
                .before(
                        BatchWriteItemRequest.class::isInstance,
                        () -> rig.put(
                                "dynatus_history",
                                List.of(item("pk", "lock", "sk", "lock", "owner", "other", "beat", "b"))));

        assertThat(errorOf(rig.run(copying(rig, wire, REKEYED)))).contains("was lost");
        assertThat(wire.writes()).doesNotContain("DeleteTable");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void noRacingInstanceStartsOnAHalfFilledTable(int seed) {
        fill(rig, users());
        List<CompletableFuture<Integer>> seen = IntStream.range(0, 8)
                .mapToObj(i -> rig.start(copying(rig, rig.wire().unreliable(seed * 100L + i), REKEYED))
                        .sync()
                        .thenApply(Samples::inSync)
                        .thenApply(report -> rig.items("users").size()))
                .toList();

        assertThat(seen.stream().map(CompletableFuture::join)).containsOnly(12);
        assertCopied(rig);
    }

    /** Copies store sums of digests, so a resumed copy needs every release to compute the same. */
    @Test
    void theDigestOfAnItemNeverChanges() {
        assertThat(Items.digest(people(1).get(0))).isEqualTo(2744902110980715319L);
        assertThat(Items.digest(item("a", new BigDecimal("1.50"))))
                .isEqualTo(Items.digest(item("a", 1.5)))
                .isNotEqualTo(Items.digest(item("a", "1.5")));
    }

    /** Leaves out heartbeats and the repeats of a call that waits for a cool-down. */
    private static Predicate<DynamoDbRequest> newWrite() {
        Set<DynamoDbRequest> seen = ConcurrentHashMap.newKeySet();
        return request -> Wire.isWrite(request) && !(request instanceof PutItemRequest) && seen.add(request);
    }
}
