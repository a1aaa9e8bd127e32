package io.dynatus;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.people;
import static io.dynatus.support.Samples.statuses;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.internal.input.definition.Keys;
import io.dynatus.support.FakeKms;
import io.dynatus.support.Refusals;
import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.IndexStatus;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.ListTagsOfResourceRequest;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.TableClass;
import software.amazon.awssdk.services.dynamodb.model.TimeToLiveSpecification;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** Each setting, changed in place under AWS's rules. */
class EvolveTest {
    private static final String STREAM = "arn:aws:kinesis:us-east-1:111122223333:stream/";
    private static final String KEY = "arn:aws:kms:us-east-1:111122223333:key/";

    @AutoClose
    final Rig rig = Rig.aws();

    @AfterEach
    void noCallWasInvalid() {
        assertThat(rig.rules.invalid()).isEmpty();
    }

    static Stream<Arguments> changes() {
        Table indexed = users().index("by-email", "email:S");
        return Stream.of(
                Arguments.of(
                        "two indexes",
                        users(),
                        indexed.index("by-group", "group:N", "email:S"),
                        "UpdateTable UpdateTable"),
                Arguments.of("to provisioned", indexed.onDemand(), indexed.capacity(3), "UpdateTable"),
                Arguments.of("to on-demand", indexed.capacity(3), indexed.onDemand(), "UpdateTable"),
                Arguments.of("capacity", indexed.capacity(3), indexed.capacity(4), "UpdateTable UpdateTable"),
                Arguments.of(
                        "maximums",
                        indexed,
                        indexed.onDemand()
                                .with(table -> table.onDemandThroughput(most -> most.maxReadRequestUnits(9L)))
                                .eachIndex(index -> index.onDemandThroughput(most -> most.maxWriteRequestUnits(8L))),
                        "UpdateTable UpdateTable"),
                Arguments.of(
                        "no maximum",
                        users().with(table -> table.onDemandThroughput(most -> most.maxReadRequestUnits(9L))),
                        users().with(table -> table.onDemandThroughput(most -> most.maxReadRequestUnits(-1L))),
                        "UpdateTable"),
                Arguments.of(
                        "warm throughput",
                        users(),
                        users().with(table -> table.warmThroughput(
                                warm -> warm.readUnitsPerSecond(20_000L).writeUnitsPerSecond(1L))),
                        "UpdateTable"),
                Arguments.of(
                        "stream view",
                        users().stream(StreamViewType.KEYS_ONLY),
                        users().stream(StreamViewType.NEW_IMAGE),
                        "UpdateTable UpdateTable"),
                Arguments.of(
                        "stream off", users().stream(StreamViewType.KEYS_ONLY), users().stream(null), "UpdateTable"),
                Arguments.of("ttl on", users(), users().ttl("expires"), "UpdateTimeToLive"),
                Arguments.of("ttl off", users().ttl("expires"), users().ttl(null), "UpdateTimeToLive"),
                Arguments.of("recovery period", users().recovery(35), users().recovery(7), "UpdateContinuousBackups"),
                Arguments.of("recovery off", users().recovery(7), users().recovery(0), "UpdateContinuousBackups"),
                Arguments.of(
                        "tags",
                        users().tag("a", "1").tag("b", "1"),
                        users().tag("b", "2").tag("c", "3"),
                        "TagResource"),
                Arguments.of("encryption", users(), users().key(KEY + "one"), "UpdateTable"),
                Arguments.of("encryption off", users().key("one"), users().key(null), "UpdateTable"),
                Arguments.of(
                        "class",
                        users(),
                        users().with(table -> table.tableClass(TableClass.STANDARD_INFREQUENT_ACCESS)),
                        "UpdateTable"),
                Arguments.of(
                        "protection",
                        users(),
                        users().with(table -> table.deletionProtectionEnabled(true)),
                        "UpdateTable"),
                Arguments.of("policy", users().policy("GetItem"), users().policy("Query"), "PutResourcePolicy"),
                Arguments.of(
                        "insights",
                        users(),
                        users().and(table -> table.withContributorInsights(true)),
                        "UpdateContributorInsights"),
                Arguments.of(
                        "kinesis",
                        users().and(table -> table.withKinesisStream(STREAM + "a")),
                        users().and(table -> table.withKinesisStream(STREAM + "b")),
                        "DisableKinesisStreamingDestination EnableKinesisStreamingDestination"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("changes")
    void changesInPlace(String what, Table before, Table after, String writes) {
        rig.given(before);
        rig.put("users", people(2));
        rig.time.skip(Duration.ofHours(2));

        SyncReport report = rig.given(after);
        assertThat(only(report).action()).as(what).isEqualTo(SyncReport.Action.UPDATE);
        assertThat(statuses(report)).containsOnly(SyncReport.Status.DONE);
        assertThat(String.join(" ", rig.last().tableWrites())).isEqualTo(writes);
        assertThat(TableAdmin.isActive(rig.describe("users"))).isTrue();
        assertThat(rig.items("users")).isEqualTo(canonical(people(2)));

        assertThat(only(rig.given(after)).steps()).isEmpty();
        assertThat(only(rig.given(users())).steps())
                .as("what is omitted is unmanaged")
                .isEmpty();
    }

    @Test
    void defaultsAreNoDifference() {
        Table included = users().index("by-email", "email:S")
                .eachIndex(index -> index.projection(projection ->
                        projection.projectionType(ProjectionType.INCLUDE).nonKeyAttributes("a", "b")));
        rig.given(included);
        assertThat(rig.last().tableWrites()).containsExactly("CreateTable");
        Table spelt = included.onDemand().stream(null)
                .key(null)
                .recovery(0)
                .and(table -> table.withTimeToLive(TimeToLiveSpecification.builder()
                        .attributeName("unused")
                        .enabled(false)
                        .build()))
                .with(table -> table.tableClass(TableClass.STANDARD)
                        .deletionProtectionEnabled(false)
                        .warmThroughput(warm -> warm.readUnitsPerSecond(100L)));

        assertThat(only(rig.given(spelt)).steps()).isEmpty();
    }

    @Test
    void anAliasIsNeverResent() {
        rig.given(users().key("alias/app"));
        assertThat(only(rig.given(users().key("alias/other"))).warnings())
                .anyMatch(warning -> warning.contains("alias/other"));
        assertThat(rig.last().tableWrites()).isEmpty();

        UnaryOperator<String> kms = KmsKeys.resolver(new FakeKms());
        assertThat(only(inSync(rig.run(rig.builder(users().key("alias/app")).kmsKeyResolver(kms))))
                        .warnings())
                .isEmpty();
        assertThat(rig.last().tableWrites()).isEmpty();
        inSync(rig.run(rig.builder(users().key("alias/other")).kmsKeyResolver(kms)));
        assertThat(rig.describe("users").sseDescription().kmsMasterKeyArn()).isEqualTo(KEY + "other");
    }

    @Test
    void keepsAnUndeclaredIndexUnlessToldToDropIt() {
        rig.given(users().index("newer", "email:S"));

        assertThat(only(rig.given(users())).warnings())
                .singleElement()
                .asString()
                .contains("newer");
        inSync(rig.run(rig.builder(users()).undeclaredIndexes(UndeclaredIndexes.DROP)));
        assertThat(rig.describe("users").globalSecondaryIndexes()).isEmpty();
    }

    @Test
    void retypesAnAttributeThatIndexesShare() {
        rig.given(users().index("one", "x:S").index("two", "email:S", "x:S"));
        Table retyped = users().index("one", "x:N").index("two", "email:S", "x:N");

        assertThat(errorOf(rig.sync(retyped))).contains("dynatus.tables.users.on-index-change");
        inSync(rig.run(rig.builder(retyped).onIndexChange(OnIndexChange.REBUILD)));
        assertThat(Keys.types(rig.describe("users").attributeDefinitions())).containsEntry("x", "N");
        assertThat(rig.describe("users").globalSecondaryIndexes()).hasSize(2);
    }

    @Test
    void theOrderWithinAMultiAttributeKeyCounts() {
        UnaryOperator<Table> allHash =
                table -> table.eachIndex(index -> index.keySchema(index.build().keySchema().stream()
                        .map(key -> key.copy(
                                copy -> copy.keyType(key.attributeName().equals("c") ? KeyType.RANGE : KeyType.HASH)))
                        .toList()));
        Table first = allHash.apply(users().index("multi", "b:S", "a:S", "c:S"));
        rig.given(first);

        assertThat(only(rig.given(first)).steps()).isEmpty();
        assertThat(errorOf(rig.sync(allHash.apply(users().index("multi", "a:S", "b:S", "c:S")))))
                .contains("multi");
    }

    @Test
    void neverInventsCapacity() {
        rig.given(users().index("undeclared", "email:S"));

        assertThat(errorOf(rig.sync(users().capacity(5)))).contains("undeclared");
        assertThat(rig.last().tableWrites()).isEmpty();
    }

    @Test
    void leavesCapacityToAutoScaling() {
        inSync(rig.run(rig.builder(users().capacity(5)).ignoreCapacity(true)));
        inSync(rig.run(rig.builder(users().capacity(9)).ignoreCapacity(true)));

        assertThat(rig.describe("users").provisionedThroughput().readCapacityUnits())
                .isEqualTo(5);
    }

    @Test
    void defersADecreaseBeyondTheDailyQuota() {
        LongStream.of(9, 8, 7, 6, 5).forEach(units -> rig.given(users().capacity(units)));
        rig.time.stopAfter(Duration.ofMinutes(2));

        assertThat(statuses(rig.given(users().capacity(4).tag("a", "b"))))
                .containsExactly(SyncReport.Status.DEFERRED, SyncReport.Status.DONE);
    }

    @Test
    void finishesATimeToLiveRenameInTheBackground() {
        rig.given(users().ttl("old").tag("release", "1"));
        rig.time.skip(Duration.ofHours(2));
        rig.time.stopAfter(Duration.ofMinutes(2));
        Dynatus dynatus = rig.start(rig.builder(users().ttl("new").tag("release", "1")));
        assertThat(statuses(inSync(dynatus.sync().join())))
                .containsExactly(SyncReport.Status.DONE, SyncReport.Status.DEFERRED);
        rig.given(users().tag("release", "2"));

        rig.time.stopAfter(Duration.ofDays(1));
        await().untilAsserted(() ->
                assertThat(statuses(dynatus.report().orElseThrow())).containsOnly(SyncReport.Status.DONE));
        assertThat(only(rig.given(users().ttl("new").tag("release", "2"))).steps())
                .as("a newer deploy is not undone")
                .isEmpty();
    }

    @Test
    void buildsIndexesInTheBackground() {
        rig.given(users());
        rig.time.stopAfter(Duration.ofMinutes(1));
        Dynatus dynatus = rig.start(
                rig.builder(users().index("one", "a:S").index("two", "b:S")).waitForIndexes(false));
        assertThat(statuses(inSync(dynatus.sync().join())))
                .containsExactly(SyncReport.Status.RUNNING, SyncReport.Status.RUNNING);

        rig.time.stopAfter(Duration.ofDays(1));
        await().untilAsserted(() ->
                assertThat(only(dynatus.report().orElseThrow()).status()).isEqualTo(SyncReport.Status.DONE));
        assertThat(rig.describe("users").globalSecondaryIndexes())
                .extracting(GlobalSecondaryIndexDescription::indexStatus)
                .containsExactly(IndexStatus.ACTIVE, IndexStatus.ACTIVE);
    }

    @Test
    void closingEndsBackgroundWorkAndTheNextStartGoesOn() {
        Table indexed = users().index("one", "a:S").index("two", "b:S");
        rig.given(users());
        rig.time.stopAfter(Duration.ofMinutes(1));
        inSync(rig.run(rig.builder(indexed).waitForIndexes(false)));
        Wire closed = rig.last();

        rig.time.stopAfter(Duration.ofDays(1));
        rig.given(indexed);
        assertThat(closed.tableWrites()).containsExactly("UpdateTable");
        assertThat(rig.last().tableWrites()).containsExactly("UpdateTable");
    }

    @Test
    void aFailureInTheBackgroundShowsInTheReport() {
        rig.given(users());
        Wire wire = rig.wire().once(Wire.nth(2, UpdateTableRequest.class::isInstance), (request, next) -> {
            throw Refusals.of("AccessDeniedException", "no");
        });
        Dynatus dynatus =
                rig.start(rig.builder(wire, users().index("one", "a:S").index("two", "b:S"))
                        .waitForIndexes(false));
        inSync(dynatus.sync().join());

        await().untilAsserted(() ->
                assertThat(errorOf(dynatus.report().orElseThrow())).contains("dynamodb:UpdateTable"));
    }

    @Test
    void theTimeoutBoundsAnIndexBuild() {
        rig.given(users());

        assertThat(errorOf(rig.run(rig.builder(users().index("slow", "a:S")).timeout(Duration.ofMinutes(1)))))
                .contains("timeout of 1m", "create index slow");
    }

    @Test
    void endlessServerErrorsEndTheRun() {
        Wire wire = rig.wire().refusing(CreateTableRequest.class, "InternalServerError", "oops");

        assertThat(errorOf(rig.run(rig.builder(wire, users())))).contains("InternalServerError");
        assertThat(wire.tableWrites()).hasSizeLessThan(20);
    }

    @Test
    void pacesRateLimitedCalls() {
        Table[] tables = IntStream.range(0, 25)
                .mapToObj(i -> table("table" + i, "id:S").tag("a", "b"))
                .toArray(Table[]::new);
        rig.given(tables);
        List<Long> times = new CopyOnWriteArrayList<>();
        Wire wire = rig.wire().with((request, next) -> {
            if (request instanceof ListTagsOfResourceRequest) {
                times.add(rig.time.nanos());
            }
            return next.answer(request);
        });
        inSync(rig.run(rig.builder(wire, tables)));

        assertThat(times).hasSize(25);
        assertThat(Duration.ofNanos(Collections.max(times) - Collections.min(times)))
                .isGreaterThanOrEqualTo(Duration.ofSeconds(2));
    }
}
