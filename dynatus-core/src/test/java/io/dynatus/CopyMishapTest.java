package io.dynatus;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.CreateBackupRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;

/** What people do next: they edit, roll back, retry and tidy up. */
class CopyMishapTest extends CopyScenario {
    private static ItemMapper tagging(String tag) {
        return ItemMapper.of("users", item -> {
            item.merge("tags", AttributeValue.fromS(tag), (had, more) -> AttributeValue.fromS(had.s() + more.s()));
            return item;
        });
    }

    private void killWith(Dynatus.Builder builder, Wire wire, Predicate<DynamoDbRequest> call) {
        AtomicBoolean dead = wire.dying(call, true);
        errorOf(rig.run(builder));
        assertThat(dead).isTrue();
    }

    private void assertTagged(String tags) {
        assertThat(rig.items("users"))
                .extracting(item -> item.get("tags").s())
                .hasSize(12)
                .containsOnly(tags);
    }

    @Test
    void aStagingTableThatIsDeletedAtAnyPointCostsNoItem() {
        boolean reached = true;
        int call = 0;
        while (reached) {
            try (Rig world = Rig.aws()) {
                fill(world, users());
                String original = world.describe("users").tableId();
                AtomicBoolean tried = new AtomicBoolean();
                Predicate<DynamoDbRequest> exposed = request -> !(request instanceof DescribeTableRequest describe
                                && describe.tableName().endsWith("history"))
                        && world.exists(STAGING)
                        && world.exists("users")
                        && world.describe("users").tableId().equals(original)
                        && TableAdmin.isActive(world.describe("users"));
                world.run(copying(
                                world,
                                world.wire().before(Wire.nth(++call, exposed), () -> {
                                    tried.set(true);
                                    var unused = catchThrowable(() ->
                                            world.db.deleteTable(delete -> delete.tableName(world.prefix + STAGING)));
                                }),
                                REKEYED)
                        .copySegments(1));
                reached = tried.get();

                inSync(world.run(copying(world, world.wire(), REKEYED)));
                assertCopied(world);
            }
        }
        assertThat(call).isGreaterThan(10);
    }

    @ParameterizedTest
    @CsvSource({"BatchWriteItem,2", "Scan,4", "UpdateTable,1"})
    void onlyTheMapperOfTheStartThatDeletesCounts(String call, int number) {
        fill(rig, users());
        Wire wire = rig.wire();
        killWith(
                copying(rig, wire, REKEYED).itemMapper(tagging("wrong")),
                wire,
                Wire.nth(number, request -> Wire.name(request).equals(call)));

        inSync(rig.run(copying(REKEYED).itemMapper(tagging("right"))));
        assertTagged("right");
    }

    @Test
    void aKeyThatIsEditedAfterTheDeletionDoesNotMapTwice() {
        fill(rig, users());
        Wire wire = rig.wire();
        killWith(copying(rig, wire, REKEYED).itemMapper(tagging("once")), wire, this::fillsNewTable);

        inSync(rig.run(copying(table("users", "email:S", "group:N")).itemMapper(tagging("once"))));
        assertThat(Keys.names(rig.describe("users").keySchema())).containsExactly("email", "group");
        assertTagged("once");
    }

    @Test
    void correctingTheFileHelpsAfterDynamoDbRefusedTheNewTable() {
        fill(rig, users().ttl("expires"));
        assertThat(errorOf(rig.run(copying(REKEYED.capacity(50_000)))))
                .contains("refused the new table", "All items are in", "Correct the definition");

        inSync(rig.run(copying(REKEYED)));
        assertCopied(rig);
        assertThat(only(rig.given(REKEYED.onDemand().ttl("expires"))).steps()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"FAIL", "COPY"})
    void theOldReleaseStartsAfterADeniedDeletion(OnKeyChange allowed) {
        fill(rig, users());
        Supplier<Wire> denied = () -> rig.wire().refusing(DeleteTableRequest.class, "AccessDeniedException", "no");
        assertThat(errorOf(rig.run(copying(rig, denied.get(), REKEYED)))).contains("dynamodb:DeleteTable");

        inSync(rig.run(rig.builder(denied.get(), users()).onKeyChange(allowed)));
        rig.given(users());
        assertThat(rig.last().writes()).isEmpty();
        inSync(rig.run(copying(users())));
        assertUntouched();
        assertThat(rig.items("users")).isEqualTo(canonical(PEOPLE));
    }

    @Test
    void aCopyThatWasKilledBeforeItsDeletionCanBeCalledOff() {
        fill(rig, users());
        dieAt(DeleteTableRequest.class::isInstance, false);

        assertThat(only(rig.given(users())).steps())
                .extracting(SyncReport.Step::description)
                .singleElement()
                .asString()
                .startsWith("call off the copy");
        deleteByHand(STAGING);
        rig.given(users());
        assertThat(rig.items("users")).isEqualTo(canonical(PEOPLE));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneRefusedCopyLeavesEveryTableAsItWas(boolean refusedFirst) {
        fill(rig, users());
        rig.given(table("orders", "id:S"), table("notes", "id:S").index("old", "at:N"));
        rig.put("orders", List.of(item("id", "o1")));
        Table orders = table("orders", "ref:S");

        assertThat(errorOf(rig.run(rig.builder(
                                refusedFirst ? orders : REKEYED,
                                refusedFirst ? REKEYED : orders,
                                table("notes", "id:S"))
                        .onKeyChange(OnKeyChange.COPY)
                        .undeclaredIndexes(UndeclaredIndexes.DROP))))
                .contains("lacks the key attribute ref");
        rig.given(users(), table("orders", "id:S"), table("notes", "id:S").index("old", "at:N"));
        assertThat(rig.last().writes()).isEmpty();
        assertUntouched();
    }

    @Test
    void copiesOfTwoTargetsThatShareALockAreMadeTogether() {
        fill(rig, users());
        rig.given(table("orders", "id:S"));

        inSync(rig.run(copying(REKEYED)
                .target(
                        "other",
                        rig.wire().client(),
                        other -> other.definitions(table("orders", "ref:S").definition()))));
        assertThat(rig.items("users")).isEqualTo(canonical(PEOPLE));
        assertThat(Keys.names(rig.describe("orders").keySchema())).containsExactly("ref");
    }

    @Test
    void aResumedCopyOverwritesNoWrite() {
        fill(rig, users());
        dieAt(this::fillsNewTable, false);
        Map<String, AttributeValue> written = item("email", "u1@example.com", "by", "the application");
        rig.put("users", List.of(written));

        assertThat(errorOf(rig.run(copying(REKEYED)))).contains("does not match the copy", "to keep it as it is");
        deleteByHand(STAGING);
        inSync(rig.run(copying(REKEYED)));
        assertThat(rig.items("users")).hasSize(12).contains(written);
    }

    @ParameterizedTest
    @EnumSource(names = {"RECREATE", "COPY"})
    void oneSettledBackupComesBeforeTheDeletion(OnKeyChange allowed) {
        fill(rig, users());
        Duration written = rig.time.elapsed();

        SyncReport report = inSync(rig.run(
                rig.builder(rig.wire().once(CreateBackupRequest.class::isInstance, Wire::loseReply), REKEYED)
                        .onKeyChange(allowed)
                        .backup(true)));
        assertThat(report.toJson()).contains("backed up as backup/0");
        assertThat(rig.rules.backups().made()).singleElement().satisfies(backup -> {
            assertThat(backup.items()).isEqualTo(12);
            assertThat(backup.requested().minus(written)).isGreaterThanOrEqualTo(Duration.ofMinutes(1));
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"RECREATE", "COPY"})
    void withoutItsBackupTheTableStays(OnKeyChange allowed) {
        fill(rig, users());

        assertThat(errorOf(rig.run(rig.builder(
                                rig.wire().refusing(CreateBackupRequest.class, "AccessDeniedException", "no"), REKEYED)
                        .onKeyChange(allowed)
                        .backup(true))))
                .contains("dynamodb:CreateBackup");
        assertThat(rig.items("users")).isEqualTo(canonical(PEOPLE));
    }

    @Test
    void anEmulatorWithoutBackupsGoesOnWithAWarning() {
        try (Rig local = Rig.emulator()) {
            local.given(users());

            assertThat(only(inSync(local.run(local.builder(REKEYED)
                                    .onKeyChange(OnKeyChange.RECREATE)
                                    .backup(true))))
                            .warnings())
                    .anyMatch(warning -> warning.startsWith("No backup was made"));
        }
    }
}
