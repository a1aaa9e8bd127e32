package io.dynatus.internal.run;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.dynatus.Mode;
import io.dynatus.OnKeyChange;
import io.dynatus.SyncHistory;
import io.dynatus.SyncReport;
import io.dynatus.UndeclaredIndexes;
import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

class RollingDeployTest {
    private static final Table OLD = table("users", "id:S").tag("v", "1");
    private static final Table NEW = table("users", "id:S").tag("v", "2").index("by-email", "email:S");
    private static final Table REKEYED = table("users", "email:S");

    @AutoClose
    private final Rig rig = Rig.aws();

    private Dynatus.Builder eager(Table table, String release) {
        return eager(rig.builder(table), release);
    }

    private static Dynatus.Builder eager(Dynatus.Builder builder, String release) {
        return builder.application("shop")
                .release(release)
                .undeclaredIndexes(UndeclaredIndexes.DROP)
                .onKeyChange(OnKeyChange.RECREATE);
    }

    private SyncReport start(Table table, String release) {
        return rig.run(eager(table, release));
    }

    private int indexes() {
        return rig.describe("users").globalSecondaryIndexes().size();
    }

    @Test
    void aDefinitionInPlaceIsNotedOnce() {
        rig.db.createTable(REKEYED.request()
                .copy(table -> table.tableName(rig.prefix + "users").billingMode(BillingMode.PAY_PER_REQUEST)));
        rig.time.skip(Duration.ofMinutes(5));

        inSync(rig.run(eager(REKEYED, "1").mode(Mode.VALIDATE)));
        assertThat(rig.last().writes()).isEmpty();
        inSync(start(REKEYED, "1"));
        assertThat(rig.last().writes()).containsOnly("CreateTable", "PutItem");
        inSync(start(REKEYED, "2"));
        assertThat(rig.last().writes()).isEmpty();
    }

    @Test
    void aSupersededDefinitionChangesSettingsButNeverRegainsItsConsent() {
        start(OLD, null);
        start(NEW, null);

        SyncReport first = inSync(start(OLD, null));
        inSync(start(OLD, null));

        assertThat(only(first).steps()).extracting(SyncReport.Step::description).containsExactly("tags (v: 2 -> 1)");
        assertThat(only(first).warnings()).anyMatch(warning -> warning.contains("no consent to delete"));
        assertThat(indexes()).isOne();
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void anOlderReleaseLeavesTheTableAlone(Mode mode) {
        start(NEW, "1.10");

        SyncReport report = inSync(rig.run(eager(OLD, "1.9").mode(mode)));

        assertThat(rig.last().writes()).isEmpty();
        assertThat(only(report).warnings())
                .singleElement()
                .asString()
                .contains("release 1.10 of shop", "leaves the table alone");
    }

    @ParameterizedTest
    @CsvSource({"1,2", ","})
    void anOldKeyIsRefusedUntilSomeoneReverts(String older, String newer) {
        start(OLD, older);
        start(REKEYED, newer);
        rig.put("users", List.of(item("email", "a")));

        assertThat(errorOf(start(OLD, older))).contains("newer definition", "dynatus.revert=true");
        assertThat(rig.items("users")).hasSize(1);
        inSync(rig.run(eager(OLD, older).revert(true)));
        assertThat(only(inSync(start(OLD, older))).warnings()).isEmpty();
    }

    @Test
    void anOlderReleaseThatLacksItsIndexDoesNotStart() {
        start(NEW, "1");
        start(OLD, "2");

        assertThat(errorOf(start(NEW, "1"))).contains("create index by-email", "cannot do without");
    }

    @Test
    void aNewerReleaseMayReturnToAnEarlierDefinition() {
        start(OLD, "1");
        start(NEW, "2");

        inSync(start(OLD, "3"));

        assertThat(indexes()).isZero();
    }

    @Test
    void releasesOfTwoApplicationsAreNotCompared() {
        start(OLD, "5");
        inSync(rig.run(eager(NEW, "1").application("search")));

        inSync(start(OLD, "6"));
        inSync(rig.run(eager(NEW, "1").application("search")));
        inSync(start(OLD, "6"));

        assertThat(indexes()).isOne();
    }

    @Test
    void theIndexOfAnInstanceThatDiedIsSafe() {
        start(OLD, null);
        Dynatus.Builder dying = eager(NEW, null);
        rig.last().dying(UpdateTableRequest.class::isInstance, true);
        rig.run(dying);

        inSync(start(OLD, null));

        assertThat(indexes()).isOne();
    }

    @Test
    void anInstanceThatWakesAfterANewerOneStopsShort() {
        start(OLD.index("stale", "x:S"), "1");
        Wire slow = rig.wire()
                .before(
                        request -> request instanceof PutItemRequest put
                                && put.item().containsKey("owner"),
                        () -> start(NEW, "3"));

        SyncReport report = inSync(rig.run(eager(rig.builder(slow, OLD), "2")));

        assertThat(only(report).steps()).isEmpty();
        assertThat(rig.describe("users").globalSecondaryIndexes())
                .extracting(index -> index.indexName())
                .containsExactly("by-email");
    }

    @Test
    void whatAStartReadsDoesNotGrow() {
        IntStream.range(0, 6).forEach(i -> start(OLD.tag("n", "" + i), "" + i));

        assertThat(rig.items("dynatus_history"))
                .hasSize(6)
                .filteredOn(row -> row.get("pk").s().equals("history"))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(classes = {QueryRequest.class, PutItemRequest.class})
    void aRoleWithoutTheRightGoesOn(Class<?> denied) {
        for (Table table : List.of(OLD, NEW)) {
            inSync(rig.run(rig.builder(rig.wire().refusing(denied, "AccessDeniedException", "no"), table)));
        }

        assertThat(indexes()).isOne();
    }

    @Test
    void onAnEmulatorTheFilesWin() {
        start(OLD, "1");
        start(NEW, "2");

        inSync(rig.run(eager(OLD, "1").emulator(true).waitForIndexes(true)));

        assertThat(only(inSync(rig.run(eager(OLD, "1").emulator(true)))).steps())
                .isEmpty();
        assertThat(indexes()).isZero();
    }

    @Test
    void anEmulatorGetsNoHistoryTableUnlessItIsCalledAws() {
        Rig local = Rig.emulator();

        local.given(OLD);
        assertThat(local.exists("dynatus_history")).isFalse();
        inSync(local.run(local.builder(OLD).emulator(false)));
        assertThat(local.exists("dynatus_history")).isTrue();
    }

    @Test
    void theHistoryShowsEachDefinition() {
        start(OLD, "1");
        start(NEW, "2");

        SyncHistory history = rig.start(rig.builder()).history().join();

        assertThat(history.definitions())
                .extracting(each -> each.release().orElseThrow() + " " + each.applied() + " "
                        + each.steps().size())
                .containsExactly("1 true 1", "2 true 2");
        assertThat(history.toJson())
                .contains(
                        "create index by-email",
                        rig.describe("users").tableId(),
                        "shop",
                        "host",
                        "time",
                        "fingerprint");
    }

    @Test
    void theReleaseIsAddedToARecordThatLacksIt() {
        start(NEW, null);
        start(NEW, "2");

        assertThat(only(inSync(start(OLD, "1"))).steps()).isEmpty();
    }

    @Test
    void aCommitsIdOrdersNothing() {
        start(OLD, "f3a9c1e");

        assertThat(inSync(start(NEW, "a07b2d4")).warnings())
                .singleElement()
                .asString()
                .contains("has no order");
        assertThat(indexes()).isOne();
    }

    @Test
    void aPipelinesJobThatIsRunLateLeavesALaterReleaseAlone() {
        start(NEW, "1");
        inSync(eager(NEW, "3").buildPipeline().dynatus().sync().join());

        inSync(start(OLD, "2"));

        assertThat(indexes()).isOne();
    }
}
