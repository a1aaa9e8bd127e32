package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.statuses;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.dynatus.support.Rig;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/** What users have reported of AWS, and no emulator shows. */
class AwsReportsTest {
    @AutoClose
    final Rig rig = Rig.aws();

    private void keyStatus(TableStatus status, boolean readable) {
        rig.rules.keyStatus(rig.prefix + "users", status, readable);
    }

    @Test
    void aSettingWaitsForAReplicaThatIsBeingAdded() {
        rig.given(users());
        rig.rules.addReplica(rig.prefix + "users");
        rig.given(users());
        assertThat(rig.time.elapsed()).isLessThan(Duration.ofMinutes(1));

        assertThat(statuses(rig.given(users().ttl("expires")))).containsExactly(SyncReport.Status.DONE);
        assertThat(rig.rules.invalid()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"ARCHIVED", "INACCESSIBLE_ENCRYPTION_CREDENTIALS"})
    void aTableWithoutItsKeyIsRefusedAtOnce(TableStatus status) {
        rig.given(users());
        keyStatus(status, false);
        Duration before = rig.time.elapsed();

        assertThat(errorOf(rig.sync(users().recovery(7)))).contains("the table is " + status, "cannot use its KMS key");
        assertThat(rig.time.elapsed()).isEqualTo(before);
    }

    @Test
    void aLingeringKeyStatusDoesNotStopTheStart() {
        rig.given(users());
        keyStatus(TableStatus.INACCESSIBLE_ENCRYPTION_CREDENTIALS, true);
        rig.time.stopAfter(Duration.ofMinutes(1));
        Dynatus dynatus = rig.start(rig.builder(users().ttl("expires")));

        assertThat(statuses(inSync(dynatus.sync().join()))).containsExactly(SyncReport.Status.DEFERRED);
        keyStatus(null, true);
        rig.time.stopAfter(Duration.ofHours(1));
        await().until(() -> statuses(dynatus.report().orElseThrow()).equals(List.of(SyncReport.Status.DONE)));
    }

    @Test
    void aWarmThroughputBelowTheStartingOneIsNotAskedFor() {
        rig.given(users().with(table ->
                table.warmThroughput(warm -> warm.readUnitsPerSecond(20_000L).writeUnitsPerSecond(100L))));

        assertThat(rig.describe("users").warmThroughput().readUnitsPerSecond()).isEqualTo(20_000);
        assertThat(rig.rules.invalid()).isEmpty();
    }

    @Test
    void aKmsDenialThatNamesNoActionIsNotBlamedOnDynamoDb() {
        Wire wire =
                rig.wire().refusing(CreateTableRequest.class, "AccessDeniedException", "KMS key access denied error");

        assertThat(errorOf(rig.run(rig.builder(wire, users().key("one")))))
                .contains("kms:CreateGrant")
                .doesNotContain("dynamodb:CreateTable");
    }

    private SyncReport addAttributes(int count) {
        rig.given(users());
        rig.put("users", List.of(item("id", "a")));
        BackfillTest.Job job = backfill -> backfill.run("users", item -> {
            IntStream.range(0, count).forEach(i -> item.put("attribute" + i, AttributeValue.fromN("1")));
            return item;
        });
        return rig.run(
                rig.builder(users()).changes(BackfillTest.Backfilling.class).dependency(job));
    }

    @Test
    void aBackfillAddsAsManyAttributesAsAConditionCanCover() {
        assertThat(errorOf(addAttributes(149)))
                .contains("Call run several times")
                .doesNotContain("iterating");

        inSync(addAttributes(148));
        assertThat(rig.items("users").iterator().next()).hasSize(149);
    }
}
