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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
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

    private static List<String> steps(SyncReport report) {
        return only(report).steps().stream()
                .map(step -> step.description() + ": " + step.status())
                .toList();
    }

    /** Sets the property that the report names. */
    private static Dynatus.Builder asTold(SyncReport report, Dynatus.Builder builder) {
        Matcher told = Pattern.compile("set dynatus\\.(\\S+undo)=(\\S+)\\.").matcher(report.toText());
        assertThat(told.find()).isTrue();
        return builder.option(told.group(1), told.group(2));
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
        assertThat(rig.last().writes()).containsExactly("PutItem");
        for (String release : List.of("1", "2")) {
            inSync(start(REKEYED, release));
            assertThat(rig.last().writes()).isEmpty();
        }
    }

    @Test
    void aSupersededDefinitionChangesSettingsButNeverRegainsItsConsent() {
        start(OLD, null);
        start(NEW, null);

        SyncReport first = inSync(start(OLD, null));
        inSync(start(OLD, null));

        assertThat(steps(first))
                .containsExactly("delete index by-email (not declared): SKIPPED", "tags (v: 2 -> 1): DONE");
        assertThat(indexes()).isOne();
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void aRollbackReportsEachStepThatItLacks(Mode mode) {
        start(OLD.ttl(null), "1");
        start(NEW.ttl("created"), "2");

        SyncReport report = inSync(rig.run(eager(OLD.ttl(null), "1").mode(mode)));

        assertThat(rig.last().writes()).isEmpty();
        assertThat(steps(report))
                .containsExactly(
                        "delete index by-email (not declared): SKIPPED",
                        "disable TTL on created: SKIPPED",
                        "tags (v: 2 -> 1): SKIPPED");
        assertThat(report.toText()).contains("0 of 1 tables", "release 2 of shop", "dynatus.tables.users.undo=");
        assertThat(report.exitCode()).isEqualTo(mode == Mode.VALIDATE ? 2 : 0);
    }

    @ParameterizedTest
    @CsvSource({"1,2", ","})
    void anOldKeyIsRefusedUntilSomeoneReverts(String older, String newer) {
        start(OLD, older);
        start(REKEYED, newer);
        rig.put("users", List.of(item("email", "a")));

        assertThat(errorOf(start(OLD, older))).contains("later definition", "dynatus.tables.users.undo=");
        assertThat(rig.items("users")).hasSize(1);
        inSync(rig.run(eager(OLD, older).revert(true)));
        assertThat(only(inSync(start(OLD, older))).warnings()).isEmpty();
    }

    @Test
    void aRestartDoesNotBringBackADroppedIndex() {
        start(NEW, "1");
        start(OLD, "2");

        assertThat(steps(inSync(start(NEW, "1")))).contains("create index by-email: SKIPPED");
    }

    @Test
    void aHotfixGetsItsSettingsAndDeletesNothingUntilItMayUndo() {
        start(OLD, "1.4.0");
        start(NEW, "1.5.0");

        SyncReport hotfix = inSync(start(OLD, "1.4.1"));
        inSync(start(OLD, "1.4.1"));

        assertThat(steps(hotfix))
                .containsExactly("delete index by-email (not declared): SKIPPED", "tags (v: 2 -> 1): DONE");
        assertThat(indexes()).isOne();
        inSync(rig.run(asTold(hotfix, eager(OLD, "1.4.1"))));
        assertThat(indexes()).isZero();
    }

    @Test
    void anUndoOrARevertThatIsLeftOnCountsOnce() {
        start(OLD, "1");
        start(NEW, "2");
        Dynatus.Builder leftOn = asTold(start(OLD, "1"), eager(OLD, "1")).revert(true);
        inSync(rig.run(leftOn));
        inSync(start(NEW, "3"));

        SyncReport restart = inSync(rig.run(leftOn));

        assertThat(indexes()).isOne();
        inSync(rig.run(asTold(restart, leftOn)));
        assertThat(indexes()).isZero();
    }

    @Test
    void withNoReleaseAnOldInstanceKeepsTheNewStreamAndRecovery() {
        Table old = OLD.stream(StreamViewType.KEYS_ONLY).recovery(0);
        start(old, null);
        start(OLD.stream(StreamViewType.NEW_IMAGE).recovery(35), null);

        assertThat(steps(inSync(start(old, null)))).hasSize(3).allMatch(step -> step.endsWith("SKIPPED"));
        assertThat(rig.last().writes()).isEmpty();
    }

    @Test
    void aNewDefinitionWithAnOldKeyIsHeldBack() {
        start(OLD, "1");
        start(REKEYED, "2");
        rig.put("users", List.of(item("email", "a")));

        assertThat(errorOf(start(OLD.tag("hotfix", "yes"), "1.1"))).contains("dynatus.tables.users.undo=");
        assertThat(rig.items("users")).hasSize(1);
    }

    @Test
    void aRollbackMakesADeletedTableAgain() {
        start(OLD, "1");
        start(NEW, "2");
        rig.db.deleteTable(delete -> delete.tableName(rig.prefix + "users"));

        assertThat(only(inSync(start(OLD, "1"))).action()).isEqualTo(SyncReport.Action.CREATE);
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

        assertThat(steps(report)).allMatch(step -> step.endsWith("SKIPPED"));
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

    @ParameterizedTest
    @CsvSource({"2.0.0-SNAPSHOT,2.0.0", "2.0.0-rc1,2.0.0", "sha-f3a9c21,sha-1b7e0d4", "latest,latest"})
    void aNewDefinitionIsAppliedWhateverItsReleaseIsCalled(String first, String second) {
        start(OLD, first);

        assertThat(steps(inSync(start(NEW, second))))
                .containsExactly("tags (v: 1 -> 2): DONE", "create index by-email: DONE");
        assertThat(rig.start(rig.builder())
                        .history()
                        .join()
                        .definitions()
                        .get(1)
                        .release())
                .contains(second);
    }

    @Test
    void aReleaseThatKeptADefinitionIsKnownOnARollback() {
        start(OLD, "1");
        start(OLD, "2");
        start(NEW, "3");

        inSync(start(OLD, "2"));

        assertThat(rig.last().writes()).isEmpty();
    }

    @Test
    void aDefinitionThatIsNotedLateDoesNotBecomeTheLatest() {
        rig.run(rig.builder(rig.wire().refusing(QueryRequest.class, "AccessDeniedException", "no"), OLD));
        Wire slow = rig.wire().before(PutItemRequest.class::isInstance, () -> start(NEW, "2"));
        inSync(rig.run(eager(rig.builder(slow, OLD), "1")));

        inSync(start(OLD, "1"));

        assertThat(indexes()).isOne();
    }
}
