package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;

/** A key change that is rolled back and deployed again, with a mapper that leaves a mark each time. */
class CopyRollbackTest {
    private static final Table REKEYED = CopyScenario.REKEYED;
    private static final ItemMapper MARKING = ItemMapper.of("users", item -> {
        item.merge("marks", AttributeValue.fromS("x"), (had, more) -> AttributeValue.fromS(had.s() + "x"));
        return item;
    });

    @AutoClose
    final Rig rig = Rig.emulator();

    @BeforeEach
    void fill() {
        CopyScenario.fill(rig, users());
    }

    private Dynatus.Builder copying(Wire wire, Table table) {
        return CopyScenario.copying(rig, wire, table);
    }

    private SyncReport deploy(Table table) {
        return rig.run(copying(rig.wire(), table).itemMapper(MARKING));
    }

    private void rollBack() {
        inSync(rig.run(copying(rig.wire(), users())));
    }

    private Wire dying(Predicate<DynamoDbRequest> call) {
        Wire wire = rig.wire();
        wire.dying(call, true);
        return wire;
    }

    private void killWhileRestoring() {
        Wire wire = dying(request -> request instanceof BatchWriteItemRequest batch
                && batch.requestItems().containsKey(rig.prefix + "users"));
        errorOf(rig.run(copying(wire, REKEYED).itemMapper(MARKING)));
        rig.time.skip(Duration.ofMinutes(1));
    }

    private void assertMarked(String marks) {
        assertThat(rig.items("users"))
                .extracting(item -> item.get("marks").s())
                .hasSize(12)
                .containsOnly(marks);
    }

    @Test
    void aCopyThatIsKilledRolledBackAndDeployedAgainMapsOnce() {
        killWhileRestoring();
        rollBack();

        assertThat(inSync(deploy(REKEYED)).toJson()).contains("not mapped again");
        assertMarked("x");
    }

    @Test
    void soDoesOneThatWasFinishedHoweverOftenItIsRolledBack() {
        for (int round = 0; round < 3; round++) {
            inSync(deploy(REKEYED));
            assertMarked("x");
            rollBack();
        }
    }

    @ParameterizedTest
    @CsvSource({"CreateTable,1", "CreateTable,2", "DeleteTable,1"})
    void furtherKillsChangeNothing(String call, int number) {
        killWhileRestoring();
        errorOf(rig.run(copying(
                dying(Wire.nth(number, request -> Wire.name(request).equals(call))), users())));
        rig.time.skip(Duration.ofMinutes(1));
        inSync(deploy(REKEYED));
        rollBack();
        errorOf(rig.run(copying(
                        dying(Wire.nth(number, request -> Wire.name(request).equals(call))), REKEYED)
                .itemMapper(MARKING)));
        rig.time.skip(Duration.ofMinutes(1));
        rollBack();

        inSync(deploy(REKEYED));
        assertMarked("x");
    }

    @Test
    void aRollbackByAnEarlierReleaseOfDynatusCounts() {
        killWhileRestoring();
        rollBack();
        Map<String, AttributeValue> row = new HashMap<>(rig.row("history", "copy#" + rig.prefix + "users"));
        row.remove("mappings");
        rig.put("dynatus_history", List.of(row));

        inSync(deploy(REKEYED));
        assertMarked("x");
    }

    @Test
    void mappedAndUnmappedItemsTogetherAreAQuestion() {
        killWhileRestoring();
        rollBack();
        Map<String, AttributeValue> late = item("id", "late", "email", "late");
        rig.put("users", List.of(late));
        var before = rig.items("users");

        for (int start = 0; start < 2; start++) {
            assertThat(errorOf(deploy(REKEYED))).contains("have been through an ItemMapper", "users.map-again");
        }
        assertThat(rig.items("users")).isEqualTo(before);
        inSync(rig.run(copying(rig.wire(), REKEYED)));
        assertThat(rig.items("users")).isEqualTo(before);
    }

    @Test
    void thePropertyAllowsOneMoreMapping() {
        killWhileRestoring();
        rollBack();
        Table edited = table("users", "email:S", "group:N");
        String id = rig.describe("users").tableId();
        assertThat(errorOf(deploy(edited))).contains("users.map-again=" + id);

        inSync(rig.run(copying(rig.wire(), edited).itemMapper(MARKING).table("users", users -> users.mapAgain(id))));
        assertMarked("xx");

        rollBack();
        assertThat(errorOf(rig.run(copying(rig.wire(), table("users", "email:S", "id:S"))
                        .itemMapper(MARKING)
                        .table("users", users -> users.mapAgain(id)))))
                .contains("users.map-again");
        assertMarked("xx");
    }

    @Test
    void aRestartAfterARefusedSecondCopyDoesNotMap() {
        killWhileRestoring();
        Table edited = table("users", "email:S", "extra:S");
        ItemMapper extended = ItemMapper.of("users", item -> {
            item.put("extra", AttributeValue.fromS("e"));
            return MARKING.map(item);
        });

        assertThat(errorOf(rig.run(copying(rig.wire(), edited).itemMapper(extended))))
                .contains("lacks the key attribute extra");
        assertThat(errorOf(rig.run(copying(rig.wire(), edited).itemMapper(extended))))
                .contains("users.map-again");
        assertMarked("x");
    }

    @Test
    void aLaterKeyChangeHasItsOwnMapping() {
        killWhileRestoring();
        rollBack();
        inSync(deploy(REKEYED));

        inSync(deploy(table("users", "email:S", "group:N")));
        assertMarked("xx");
    }
}
