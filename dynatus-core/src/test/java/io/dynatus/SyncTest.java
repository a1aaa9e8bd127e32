package io.dynatus;

import static io.dynatus.support.Samples.definition;
import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.statuses;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static io.dynatus.support.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.internal.testing.Engines;
import io.dynatus.support.Refusals;
import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableRequest;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/** The main job, on the bare engine. */
class SyncTest {
    @AutoClose
    final Rig rig = Rig.emulator();

    @TempDir
    Path folder;

    private SyncReport syncFiles() {
        return rig.run(rig.builder().locations("file:" + folder));
    }

    @Test
    void createsThenOnlyReads() {
        write(folder, "a/users.json", definition("users", ""));
        write(
                folder,
                "orders.JSON",
                definition("orders", "\"TimeToLiveSpecification\": {\"AttributeName\": \"expires\"}"));

        assertThat(inSync(syncFiles()).migrated())
                .extracting(SyncReport.Table::action)
                .containsExactly(SyncReport.Action.CREATE, SyncReport.Action.CREATE);
        assertThat(inSync(syncFiles()).migrated())
                .extracting(SyncReport.Table::action)
                .containsOnly(SyncReport.Action.NOOP);
        assertThat(rig.last().calls())
                .containsExactlyInAnyOrder("DescribeTable", "DescribeTable", "DescribeTimeToLive", "Query");
        assertThat(rig.exists("dynatus_history")).isFalse();
    }

    @Test
    void aPlanShowsWhatANewTableGets() {
        write(folder, "users.json", definition("users", """
                "TimeToLiveSpecification": {"AttributeName": "expires"},
                "PointInTimeRecoverySpecification": {"PointInTimeRecoveryEnabled": true},
                "StreamSpecification": {"StreamViewType": "NEW_IMAGE"},
                "DeletionProtectionEnabled": true,
                "Tags": [{"Key": "team", "Value": "shop"}]"""));

        SyncReport plan = rig.run(rig.builder().locations("file:" + folder).mode(Mode.PLAN));

        assertThat(plan.toText().lines().skip(2))
                .containsExactly(
                        "  + create table: id (S) HASH; on-demand",
                        "      stream: NEW_IMAGE",
                        "      deletion protection: on",
                        "      tags: team=shop",
                        "  + enable TTL on expires",
                        "  ~ point-in-time recovery: off -> 35 days",
                        "Plan: 1 table to create, 0 to change, 0 to destroy.");
    }

    @Test
    void reportsAsJson() {
        assertThat(rig.given(users())
                        .toJson()
                        .replaceAll("\"startedAt\":\"[^\"]+\",\"durationMillis\":\\d+", "TIMES")
                        .replace(rig.prefix, "")
                        .replace('"', '\''))
                .isEqualTo(
                        "{'sync':true,'mode':'apply','count':1,TIMES,'running':false,'migrated':[{'table':'users','action':'create','status':'done','source':'code (users)','steps':[{'description':'create table: id (S) HASH; on-demand','status':'done'}],'warnings':[]}],'changes':[],'warnings':[]}");
    }

    static Stream<Table> otherKeys() {
        return Stream.of(
                table("users", "id:N", "at:N"),
                table("users", "id:S"),
                table("users", "email:S", "at:N"),
                table("users", "id:S", "at:N").local("by-name", "id:S", "name:S"));
    }

    @ParameterizedTest
    @MethodSource("otherKeys")
    void refusesAnotherKeyUntilGivenConsent(Table changed) {
        rig.given(table("users", "id:S", "at:N"));
        rig.put("users", List.of(item("id", "a", "at", 1)));

        SyncReport refused = rig.sync(table("other", "id:S"), changed);
        assertThat(errorOf(refused)).contains("->", "dynatus.tables.users.on-key-change");
        assertThat(refused.migrated())
                .extracting(SyncReport.Table::status)
                .containsExactly(SyncReport.Status.PLANNED, SyncReport.Status.BLOCKED);
        assertThat(rig.last().writes()).isEmpty();
        assertThat(rig.items("users")).hasSize(1);

        assertThat(only(inSync(rig.run(rig.builder(changed).onKeyChange(OnKeyChange.RECREATE))))
                        .action())
                .isEqualTo(SyncReport.Action.RECREATE);
        assertThat(rig.items("users")).isEmpty();
        assertThat(rig.describe("users").keySchema())
                .isEqualTo(changed.request().keySchema());
        assertThat(rig.row("lock", "lock")).isEmpty();
    }

    @Test
    void theOrderOfHashAndRangeIsNoDifference() {
        Table table = table("users", "id:S", "at:N");
        List<KeySchemaElement> keys = table.request().keySchema();
        rig.given(table.with(request -> request.keySchema(keys.get(1), keys.get(0))));

        assertThat(only(rig.given(table)).action()).isEqualTo(SyncReport.Action.NOOP);
    }

    @Test
    void anEmptyDefaultLocationOnlyWarns() {
        Wire wire = rig.wire();
        SyncReport report = rig.run(Dynatus.builder(wire.client()));

        assertThat(report.sync()).isFalse();
        assertThat(report.failed()).isFalse();
        assertThat(report.reason()).contains("No DynamoDB migration files found.");
        assertThat(report.path()).contains("classpath:dynamo/");
        assertThat(wire.calls()).isEmpty();
    }

    @Test
    void anEmptyNamedLocationIsAnError() {
        SyncReport report = syncFiles();

        assertThat(errorOf(report)).contains(folder.toString(), "dynatus.locations");
        assertThat(report.reason()).contains("No DynamoDB migration files found.");
    }

    @Test
    void oneBrokenFileMeansNoCall() {
        write(folder, "good.json", definition("good", ""));
        Path broken = write(folder, "broken.json", "{\n  \"TableName\" \"x\"}");
        SyncReport report = syncFiles();

        assertThat(errorOf(report)).contains("broken.json, line 2, column 15");
        assertThat(report.path()).contains(broken.toString());
        assertThat(rig.last().calls()).isEmpty();
    }

    @Test
    void namesBothFilesOfOneTable() {
        write(folder, "one.json", definition("users", ""));
        write(folder, "two.json", definition("users", ""));

        assertThat(errorOf(syncFiles())).contains("one.json", "two.json", "defined twice");
    }

    @Test
    void checksPhysicalNames() {
        assertThat(errorOf(rig.run(rig.builder(users()).tableSuffix(" x")))).contains("table-suffix");
        assertThat(errorOf(rig.sync(table("dynatus_history", "id:S")))).contains("dynatus.history-table");
    }

    @Test
    void namesAnEndpointThatRefusesConnections() throws IOException {
        URI closed;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closed = URI.create("http://127.0.0.1:" + socket.getLocalPort());
        }
        SyncReport report = rig.run(Dynatus.builder(Engines.client(closed)).definitions(users().definition()));

        assertThat(errorOf(report)).contains("cannot be reached at " + closed);
    }

    @Test
    void aDeniedDescribeIsNotAMissingTable() {
        Wire wire = rig.wire().refusing(DescribeTableRequest.class, "AccessDeniedException", "no");

        assertThat(errorOf(rig.run(rig.builder(wire, users())))).contains("dynamodb:DescribeTable");
        assertThat(wire.calls()).containsExactly("DescribeTable");
    }

    @Test
    void needsNoPermissionOnTheHistoryTable() {
        inSync(rig.run(rig.builder(rig.wire().refusing(QueryRequest.class, "AccessDeniedException", "no"), users())));
    }

    @Test
    void oneTablesFailureDoesNotStopTheOthers() {
        Wire wire = rig.wire()
                .once(
                        request -> request instanceof CreateTableRequest create
                                && create.tableName().endsWith("first"),
                        (request, next) -> {
                            throw Refusals.of(
                                    "AccessDeniedException", "not authorized to perform: dynamodb:TagResource on it");
                        });
        SyncReport report =
                rig.run(rig.builder(wire, table("first", "id:S"), users()).maxConcurrency(1));

        assertThat(errorOf(report)).contains("Allow dynamodb:TagResource");
        assertThat(report.migrated())
                .extracting(SyncReport.Table::status)
                .containsExactly(SyncReport.Status.FAILED, SyncReport.Status.DONE);
    }

    @Test
    void worksOnTablesConcurrently() {
        CyclicBarrier together = new CyclicBarrier(3);
        Wire wire = rig.wire().with((request, next) -> {
            if (request instanceof CreateTableRequest) {
                assertThatCode(() -> together.await(20, TimeUnit.SECONDS)).doesNotThrowAnyException();
            }
            return next.answer(request);
        });

        inSync(rig.run(rig.builder(wire, table("one", "id:S"), table("two", "id:S"), table("three", "id:S"))));
    }

    @Test
    void syncsDefinitionsFromCodeUnderPhysicalNames() {
        Dynatus dynatus = rig.start(rig.builder(table("ignored", "id:S")).tableSuffix(".v2"));
        assertThat(dynatus.report()).isEmpty();

        assertThat(only(inSync(dynatus.sync(List.of(users().definition())).join()))
                        .table())
                .isEqualTo(rig.prefix + "users.v2")
                .isEqualTo(dynatus.tableName("users"));
        assertThat(dynatus.awaitActive("users", Duration.ofSeconds(5)).join().tableStatus())
                .isEqualTo(TableStatus.ACTIVE);
        assertThatThrownBy(dynatus.awaitActive("ignored", Duration.ofSeconds(5))::join)
                .hasMessageContaining("to exist");
    }

    @Test
    void plansAndValidatesWithoutWriting() {
        rig.given(users().index("old", "a:S").capacity(5));
        Table next = users().index("new", "b:S").capacity(7);

        SyncReport plan = rig.run(
                rig.builder(next).undeclaredIndexes(UndeclaredIndexes.DROP).mode(Mode.PLAN));
        assertThat(plan.sync()).isFalse();
        assertThat(plan.failed()).isFalse();
        assertThat(plan.toText())
                .containsPattern("- delete index old.*\\[DESTRUCTIVE]")
                .containsPattern("~ .*5.* -> .*7")
                .contains("+ create index new")
                .endsWith("\nPlan: 0 tables to create, 1 to change, 0 to destroy. Indexes to delete: 1.");
        assertThat(plan.reason()).contains("DynamoDB is not up to date. Tables that differ: 1.");
        assertThat(rig.last().writes()).isEmpty();

        assertThat(errorOf(rig.run(rig.builder(next).mode(Mode.VALIDATE)))).contains("create index new");
        assertThat(rig.last().writes()).isEmpty();
        inSync(rig.run(rig.builder(users()).mode(Mode.VALIDATE)));
    }

    @Test
    void aPlanLeavesTheReportAlone() {
        Dynatus dynatus = rig.start(rig.builder(users()));
        inSync(dynatus.sync().join());
        rig.db.deleteTable(delete -> delete.tableName(rig.prefix + "users"));

        assertThat(only(dynatus.plan().join()).status()).isEqualTo(SyncReport.Status.PLANNED);
        inSync(dynatus.report().orElseThrow());
        assertThat(rig.exists("users")).isFalse();
    }

    @Test
    void theProductionFileStartsOnTheEmulatorWithWarnings() {
        Table production = users()
                .index("by-email", "email:S")
                .onDemand()
                .recovery(7)
                .policy("GetItem")
                .key("alias/app")
                .ttl("expires")
                .tag("team", "a")
                .stream(StreamViewType.NEW_IMAGE)
                .with(table -> table.warmThroughput(warm -> warm.readUnitsPerSecond(20_000L)))
                .and(table -> table.withContributorInsights(true)
                        .withKinesisStream("arn:aws:kinesis:us-east-1:111122223333:stream/s"));

        assertThat(only(rig.given(production)).warnings()).anyMatch(warning -> warning.startsWith("Skipped: "));
        assertThat(only(rig.given(production)).action()).isEqualTo(SyncReport.Action.NOOP);
        assertThat(rig.last().writes()).isEmpty();
        assertThat(errorOf(rig.run(rig.builder(production).onUnsupported(OnUnsupported.FAIL))))
                .contains("on-unsupported=warn");
    }

    @Test
    void stopsWhenAnAcceptedStepChangesNothing() {
        rig.given(users().index("by-email", "email:S").capacity(5));
        Table next = users().index("by-email", "email:S").capacity(9);

        assertThat(statuses(rig.given(next))).containsExactly(SyncReport.Status.DONE, SyncReport.Status.SKIPPED);
        assertThat(rig.last().writes()).containsExactly("UpdateTable", "UpdateTable");
        assertThat(errorOf(rig.run(rig.builder(next).onUnsupported(OnUnsupported.FAIL))))
                .contains("nothing changed");
    }

    @Test
    void skipsAMultiAttributeIndexThatTheEmulatorCannotAdd() {
        rig.given(users());

        assertThat(statuses(rig.given(users().index("multi", "a:S", "b:S", "c:S"))))
                .containsExactly(SyncReport.Status.SKIPPED);
    }

    @Test
    void aClosedInstanceMakesNoCall() {
        Dynatus dynatus = rig.builder(users()).build();
        dynatus.close();

        assertThat(errorOf(dynatus.sync().join())).contains("stopped");
        assertThat(rig.last().calls()).isEmpty();
    }
}
