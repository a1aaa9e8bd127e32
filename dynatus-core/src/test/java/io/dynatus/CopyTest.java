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

import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemResponse;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableResponse;
import software.amazon.awssdk.services.dynamodb.model.ReplicaDescription;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanResponse;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

class CopyTest extends CopyScenario {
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
                .contains("[DESTRUCTIVE]", "Stop every writer", "new ARN")
                .endsWith("Plan: 1 table to create, 0 to change, 1 to destroy.");

        Wire wire = rig.wire();
        inSync(rig.run(copying(rig, wire, users())));
        assertThat(wire.calls()).containsExactlyInAnyOrder("DescribeTable", "Query");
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
    void aMapperOfNoDeclaredTableIsAMistake() {
        assertThat(errorOf(rig.run(copying(REKEYED).itemMapper(ItemMapper.of("user", item -> item)))))
                .contains("No table user", "Did you mean \"users\"?");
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
}
