package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.support.Engine;
import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.ListTablesRequest;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.TagResourceRequest;

class PipelineTest {
    private static final Table USERS = table("users", "id:S").onDemand();
    private static final Table FULL =
            table("users", "id:S", "at:N")
                    .local("by-name", "id:S", "name:S")
                    .index("by-email", "email:S")
                    .capacity(5)
                    .stream(StreamViewType.NEW_IMAGE)
                    .ttl("expires")
                    .recovery(7)
                    .tag("team", "a")
                    .policy("GetItem")
                    .with(table -> table.deletionProtectionEnabled(true));

    @AutoClose
    private final Rig rig = Rig.aws();

    private static Pipeline offline(Table... tables) {
        return Dynatus.builder(Pipeline.offline(null))
                .locations()
                .definitions(Stream.of(tables).map(Table::definition).toArray(TableDefinition[]::new))
                .buildPipeline();
    }

    private static SavedPlan saved(Dynatus.Builder builder) {
        try (Pipeline pipeline = builder.buildPipeline()) {
            return SavedPlan.fromJson(pipeline.review().join().save().toJson(), "plan.json");
        }
    }

    private static SyncReport apply(Dynatus.Builder builder, SavedPlan plan) {
        try (Pipeline pipeline = builder.buildPipeline()) {
            return pipeline.apply(plan).join();
        }
    }

    @Test
    void aDefinitionDoesNotDifferFromItself() {
        assertThat(inSync(offline(FULL).diffTo(offline(FULL))).exitCode()).isZero();
    }

    @Test
    void aDiffNamesTheConsentThatItNeeds() {
        SyncReport report = offline(USERS, table("gone", "id:S")).diffTo(offline(table("users", "email:S")));

        assertThat(report.exitCode()).isOne();
        assertThat(report.toText()).contains("dynatus.tables.users.on-key-change", "gone is no longer defined");
    }

    @Test
    void aSavedPlanBringsItsDefinitionsAndConsents() {
        rig.given(USERS.index("stale", "x:S"));
        SavedPlan plan = saved(rig.builder(
                        USERS.index("by-email", "email:S")
                                .capacity(3)
                                .with(table -> table.billingMode(BillingMode.PROVISIONED))
                                .ttl("expires"),
                        table("orders", "id:S").recovery(7))
                .undeclaredIndexes(UndeclaredIndexes.DROP));

        inSync(apply(rig.builder(), plan));

        assertThat(rig.describe("users").globalSecondaryIndexes())
                .extracting(index -> index.indexName())
                .containsExactly("by-email");
        assertThat(errorOf(apply(rig.builder(), plan))).contains("has changed since the plan was saved");
    }

    @Test
    void aSavedPlanDropsTheIndexesThatItNames() {
        rig.given(USERS.index("first", "x:S").index("second", "y:S").index("kept", "z:S"));
        SavedPlan plan = saved(rig.builder(USERS)
                .option("tables.users.drop-indexes", "second,first")
                .option("tables.users.undo", "abc123"));

        inSync(apply(rig.builder().option("tables.users.undo", "abc123"), plan));

        assertThat(rig.describe("users").globalSecondaryIndexes())
                .extracting(index -> index.indexName())
                .containsExactly("kept");
    }

    @Test
    void aSavedCopyKeepsTheItems() {
        rig.given(USERS);
        rig.put("users", List.of(item("id", "a", "email", "e")));

        inSync(apply(
                rig.builder(),
                saved(rig.builder(table("users", "email:S").ttl("expires")).onKeyChange(OnKeyChange.COPY))));

        assertThat(rig.items("users")).hasSize(1);
    }

    @Test
    void aChangeThatLeavesTheStepsAloneStillRefusesThePlan() {
        rig.given(USERS);
        SavedPlan plan = saved(rig.builder(USERS.tag("a", "b"), table("orders", "id:S")));
        rig.given(USERS.index("later", "x:S"));

        assertThat(errorOf(apply(rig.builder(), plan))).contains("has changed");
        assertThat(rig.last().writes()).isEmpty();
    }

    @Test
    void aStepThatArisesLaterIsNotTaken() {
        rig.given(USERS);
        SavedPlan plan = saved(rig.builder(USERS.tag("a", "b")).undeclaredIndexes(UndeclaredIndexes.DROP));
        Wire meddled = rig.wire()
                .before(
                        TagResourceRequest.class::isInstance,
                        () -> rig.run(rig.builder(USERS.index("later", "x:S")).historyTable("other_history")));

        assertThat(errorOf(apply(rig.builder(meddled), plan))).contains("delete index later", "not in the saved plan");
    }

    @Test
    void aPlanIsRefusedElsewhereAndInALaterFormat() {
        SavedPlan plan = saved(rig.builder(USERS));

        assertThatThrownBy(() -> apply(rig.builder().tablePrefix("other_"), plan))
                .hasMessageContaining("table-prefix");
        assertThatThrownBy(() -> apply(Rig.emulator().builder().tablePrefix(rig.prefix), plan))
                .hasMessageContaining("destination");
        assertThatThrownBy(() -> SavedPlan.fromJson(plan.toJson().replace("\"format\": 1", "\"format\": 2"), "p"))
                .hasMessageContaining("format 2");
    }

    @Test
    void aScanCountsWhatWouldBeHurt() {
        long now = Instant.now().getEpochSecond();
        rig.given(USERS);
        rig.put(
                "users",
                List.of(
                        item("id", "a", "email", "same", "expires", (int) (now - 60), "age", "old"),
                        item("id", "b", "email", "same", "expires", 5, "age", 3),
                        item("id", "c", "email", 7, "expires", "soon"),
                        item("id", "d")));

        try (Pipeline pipeline = rig.builder(
                        table("users", "email:S").index("by-age", "age:N").ttl("expires"))
                .buildPipeline()) {
            assertThat(pipeline.review().join().scan(0, progress -> {}).join())
                    .extracting(impact -> impact.items() + "/" + impact.scanned() + " "
                            + impact.description().substring(0, 14))
                    .containsExactly(
                            "2/4 lack the new k",
                            "1/4 collide with a",
                            "1/4 would expire a",
                            "1/4 have a time in",
                            "1/4 would be left ");
        }
        assertThat(rig.last().writes()).isEmpty();
    }

    @Test
    void anImportValidatesAndMakesTheSameTableElsewhere(@TempDir Path folder) {
        rig.given(FULL, table("plain", "id:S"));
        Wire paged = rig.wire()
                .with((request, next) -> request instanceof ListTablesRequest list
                        ? Engine.send(list.copy(small -> small.limit(2)))
                        : next.answer(request));
        Map<String, String> imported =
                rig.builder(paged).buildPipeline().definitionsOf(List.of()).join();
        imported.forEach((name, json) -> write(folder, name + ".json", json));

        assertThat(imported).containsOnlyKeys("plain", "users");
        assertThat(imported.get("plain").replaceAll("[\\s\"]", ""))
                .isEqualTo(
                        "{TableName:plain,BillingMode:PAY_PER_REQUEST,KeySchema:[{AttributeName:id,KeyType:HASH}],AttributeDefinitions:[{AttributeName:id,AttributeType:S}]}");
        inSync(rig.run(rig.builder().locations("file:" + folder).mode(Mode.VALIDATE)));
        try (Rig elsewhere = Rig.aws()) {
            inSync(elsewhere.run(elsewhere.builder().locations("file:" + folder)));
            inSync(elsewhere.run(elsewhere.builder(FULL).mode(Mode.VALIDATE)));
        }
    }

    @Change(id = "flaky", order = "1")
    static class Flaky {
        @Apply
        void apply() {
            throw new IllegalStateException("no");
        }
    }

    @Test
    void aVerdictNeedsNoClass() {
        errorOf(rig.run(rig.builder(USERS).changes(Flaky.class)));

        rig.builder()
                .buildPipeline()
                .resolveRecorded("flaky", Resolution.APPLIED)
                .join();

        inSync(rig.run(rig.builder(USERS).changes(Flaky.class)));
    }

    @Test
    void aDiffNamesASettingThatIsNoLongerDeclared() {
        assertThat(offline(USERS.ttl("expires")).diffTo(offline(USERS)).toText())
                .contains("TimeToLiveSpecification is no longer declared");
    }

    @ParameterizedTest
    @CsvSource({
        "backup, true, backup of the table users",
        "on-key-change, copy, on-key-change of the table users",
        "tables.USERS.on-key-change, fail, on-key-change of the table users",
        "on-index-change, rebuild, on-index-change",
        "undeclared-indexes, drop, undeclared-indexes",
        "ignore-capacity, true, ignore-capacity",
        "tables.usres.backup, true, no such table",
        "tables.users.drop-indexes, old, drop-indexes",
        "tables.users.undo, abc123, undo",
        "release, 3, release",
        "revert, true, revert",
        "on-unsupported, fail, on-unsupported",
        "emulator, false, emulator",
        "table-suffix, _b, table-suffix",
        "history-table, other, history-table",
        "placeholders.stage, prod, placeholders.stage"
    })
    void aSettingThatDisagreesWithThePlanIsRefused(String name, String value, String error) {
        rig.given(USERS);
        SavedPlan plan = saved(rig.builder(table("users", "email:S"))
                .onKeyChange(OnKeyChange.RECREATE)
                .placeholders(Map.of("stage", "dev")));

        assertThatThrownBy(() -> apply(rig.builder().option(name, value), plan)).hasMessageContaining(error);
        assertThat(rig.last().writes()).isEmpty();
    }
}
