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

import io.dynatus.internal.definition.Keys;
import io.dynatus.internal.item.Items;
import io.dynatus.support.Rig;
import io.dynatus.support.Samples;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemResponse;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableResponse;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.ReplicaDescription;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanResponse;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

class CopyTest {
    private static final String STAGING = "users.dynatus-copy";
    private static final Table REKEYED = table("users", "email:S");
    private static final List<Map<String, AttributeValue>> PEOPLE = people(12);

    @AutoClose
    final Rig rig = Rig.aws();

    private static Dynatus.Builder copying(Rig world, Wire wire, Table table) {
        return world.builder(wire, table).onKeyChange(OnKeyChange.COPY).copySegments(2);
    }

    private Dynatus.Builder copying(Table table) {
        return copying(rig, rig.wire(), table);
    }

    private static void fill(Rig world, Table table) {
        world.given(table);
        world.put("users", PEOPLE);
    }

    private static void assertCopied(Rig world) {
        assertThat(Keys.names(world.describe("users").keySchema())).containsExactly("email");
        assertThat(world.items("users")).isEqualTo(canonical(PEOPLE));
        assertThat(world.exists(STAGING)).isFalse();
        assertThat(world.items("dynatus_history"))
                .extracting(row -> row.get("phase"))
                .containsExactly(AttributeValue.fromS("done"));
    }

    private void assertUntouched() {
        assertThat(Keys.names(rig.describe("users").keySchema())).containsExactly("id");
        assertThat(rig.exists(STAGING)).isFalse();
    }

    private void dieAt(Predicate<DynamoDbRequest> call, boolean lands) {
        Wire wire = rig.wire();
        AtomicBoolean dead = wire.dying(call, lands);
        errorOf(rig.run(copying(rig, wire, REKEYED)));
        assertThat(dead).isTrue();
        rig.time.skip(Duration.ofMinutes(1));
    }

    private boolean fillsNewTable(DynamoDbRequest request) {
        return request instanceof BatchWriteItemRequest batch
                && batch.requestItems().containsKey(rig.prefix + "users");
    }

    @Test
    void keepsItemsAndLiveSettingsAndHoldsBackTheStreamAndExpiry() {
        UnaryOperator<Table> settings =
                table -> table.index("by-group", "group:N").capacity(50).stream(StreamViewType.NEW_IMAGE)
                        .ttl("expires")
                        .recovery(7)
                        .tag("team", "a")
                        .key("one")
                        .policy("Query")
                        .and(each -> each.withContributorInsights(true));
        fill(rig, settings.apply(users()));
        Wire wire = rig.wire();
        wire.before(this::fillsNewTable, () -> {
            assertThat(rig.describe("users").streamSpecification()).isNull();
            assertThat(wire.writes()).doesNotContain("UpdateTimeToLive");
        });
        SyncReport report = inSync(rig.run(copying(rig, wire, REKEYED)));

        assertCopied(rig);
        assertThat(only(report).action()).isEqualTo(SyncReport.Action.RECREATE);
        assertThat(only(report).steps().get(0).progress().orElseThrow().items()).isEqualTo(12);
        assertThat(only(rig.given(settings.apply(REKEYED))).steps()).isEmpty();
        assertThat(rig.rules.invalid()).isEmpty();
    }

    @Test
    void thePlanWarnsOfWritersAndAnUpToDateStartAddsOneQuery() {
        fill(rig, users());
        assertThat(rig.run(copying(REKEYED).mode(Mode.PLAN)).toText())
                .contains("[DESTRUCTIVE]", "Stop every writer", "new ARN");

        Wire wire = rig.wire();
        inSync(rig.run(copying(rig, wire, users())));
        assertThat(wire.calls()).containsExactly("DescribeTable", "Query");
    }

    @Test
    void aMapperDerivesTheKey() {
        fill(rig, users());
        UnaryOperator<Map<String, AttributeValue>> derive = item -> {
            item.put("pk", AttributeValue.fromS("USER#" + item.get("id").s()));
            return item;
        };
        inSync(rig.run(copying(table("users", "pk:S")).itemMapper(ItemMapper.of("users", derive))));

        assertThat(rig.items("users"))
                .isEqualTo(canonical(people(12).stream().map(derive).toList()));
    }

    @Test
    void refusesWithCountsWhileTheOriginalIsWhole() {
        fill(rig, users());
        rig.put(
                "users",
                List.of(
                        item("id", "lacks1"),
                        item("id", "lacks2"),
                        item("id", "number", "email", 5),
                        item("id", "twin", "email", "u1@example.com")));
        SyncReport report = rig.run(copying(REKEYED));

        assertThat(errorOf(report))
                .contains(
                        "2 where the item lacks the key attribute email",
                        "1 where the item has the wrong type",
                        "1 where the item collides")
                .doesNotContain("example.com");
        assertThat(only(report).status()).isEqualTo(SyncReport.Status.BLOCKED);
        assertUntouched();
        assertThat(rig.items("users")).hasSize(16);
    }

    @Test
    void aThrowingMapperIsCountedWithoutItsMessage() {
        fill(rig, users());
        SyncReport report = rig.run(copying(REKEYED)
                .itemMapper(ItemMapper.of(
                        "users",
                        item -> item("email", Integer.valueOf(item.get("email").s())))));

        assertThat(errorOf(report))
                .contains("12 where the item makes the mapper throw java.lang.NumberFormatException")
                .doesNotContain("example.com");
        assertUntouched();
    }

    @Test
    void protectionAndReplicasRefuseAtOnce() {
        fill(rig, users().with(table -> table.deletionProtectionEnabled(true)));
        Wire wire = rig.wire();
        assertThat(errorOf(rig.run(copying(rig, wire, REKEYED)))).contains("deletion protection");

        wire.with((request, next) -> {
            Object answer = next.answer(request);
            return answer instanceof DescribeTableResponse described
                    ? described.copy(copy -> copy.table(described
                            .table()
                            .copy(table -> table.deletionProtectionEnabled(false)
                                    .replicas(ReplicaDescription.builder()
                                            .regionName("eu-west-1")
                                            .build()))))
                    : answer;
        });
        assertThat(errorOf(rig.run(copying(rig, wire, REKEYED)))).contains("replicas");
        assertThat(wire.writes()).isEmpty();
    }

    @Test
    void refusesIfTheOriginalChangedThoughItsCountDidNot() {
        fill(rig, users());
        Map<String, AttributeValue> edited = item("id", "u1", "email", "new@example.com");
        Wire wire = rig.wire()
                .before(
                        request -> request instanceof ScanRequest scan
                                && scan.tableName().endsWith(STAGING),
                        () -> rig.put("users", List.of(edited)));

        assertThat(errorOf(rig.run(copying(rig, wire, REKEYED)))).contains("changed while it was being copied");
        assertUntouched();
        assertThat(rig.items("users")).contains(edited);
    }

    @Test
    void aWriteThatSilentlyWentMissingIsNoticed() {
        fill(rig, users());
        Wire wire = rig.wire()
                .once(
                        this::fillsNewTable,
                        (request, next) -> BatchWriteItemResponse.builder().build());

        assertThat(errorOf(rig.run(copying(rig, wire, REKEYED))))
                .contains("does not match the copy", "All items are in");
        assertThat(rig.items(STAGING)).isEqualTo(canonical(PEOPLE));

        rig.db.deleteTable(delete -> delete.tableName(rig.prefix + "users"));
        rig.time.skip(Duration.ofMinutes(1));
        inSync(rig.run(copying(REKEYED)));
        assertCopied(rig);
    }

    @Test
    void resendsUnprocessedItemsAndReadsPastEmptyPages() {
        fill(rig, users());
        Wire wire = rig.wire().with((request, next) -> {
            if (request instanceof BatchWriteItemRequest batch) {
                String table = batch.requestItems().keySet().iterator().next();
                List<WriteRequest> writes = batch.requestItems().get(table);
                next.answer(batch.copy(first -> first.requestItems(Map.of(table, writes.subList(0, 1)))));
                return BatchWriteItemResponse.builder()
                        .unprocessedItems(Map.of(table, writes.subList(1, writes.size())))
                        .build();
            }
            if (request instanceof ScanRequest scan) {
                return scan.hasExclusiveStartKey()
                        ? next.answer(scan.copy(first -> first.exclusiveStartKey(null)))
                        : ScanResponse.builder()
                                .lastEvaluatedKey(item("id", "start"))
                                .build();
            }
            return next.answer(request);
        });

        inSync(rig.run(copying(rig, wire, REKEYED)));
        assertCopied(rig);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void resumesAfterADeathAtEveryWrite(boolean lands) {
        int call = 0;
        for (boolean died = true; died; ) {
            try (Rig world = Rig.aws()) {
                fill(world, users().ttl("expires"));
                Wire wire = world.wire();
                AtomicBoolean dead = wire.dying(Wire.nth(++call, Wire::isWrite), lands);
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
    void aHalfFilledTableFailsValidation() {
        fill(rig, users());
        dieAt(this::fillsNewTable, false);

        assertThat(errorOf(rig.run(copying(REKEYED).mode(Mode.VALIDATE)))).contains("finish the copy");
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
    void keepsBothTablesWhenTheOriginalChangedAfterVerification() {
        fill(rig, users());
        dieAt(DeleteTableRequest.class::isInstance, false);
        rig.put("users", List.of(item("id", "late", "email", "late")));

        assertThat(errorOf(rig.run(copying(REKEYED)))).contains("Both are kept");
        rig.db.deleteTable(delete -> delete.tableName(rig.prefix + STAGING));
        rig.time.skip(Duration.ofMinutes(1));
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

        assertThat(errorOf(rig.run(copying(REKEYED)))).contains("history does not know");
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
}
