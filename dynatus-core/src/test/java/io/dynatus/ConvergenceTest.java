package io.dynatus;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.people;
import static io.dynatus.support.Samples.statuses;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.input.definition.Keys;
import io.dynatus.support.Rig;
import io.dynatus.support.Samples;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.IndexStatus;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;
import software.amazon.awssdk.services.dynamodb.model.TableClass;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** Whatever the two definitions, and whoever else is at work, a sync reaches the second or writes nothing. */
class ConvergenceTest {
    private static final Table OLD =
            users().index("changing", "a:S").index("going", "b:S").capacity(5).stream(StreamViewType.KEYS_ONLY);
    private static final Table NEW = users().index("changing", "a:N").index("coming", "email:S").onDemand().stream(
                    StreamViewType.NEW_IMAGE)
            .ttl("expires")
            .recovery(7)
            .tag("team", "a")
            .policy("Query");

    @AutoClose
    final Rig rig = Rig.aws();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 25));
    }

    private static Table random(Random random) {
        Table table = table("users", random.nextInt(12) == 0 ? "email:S" : "id:S");
        String type = random.nextInt(4) == 0 ? ":N" : ":S";
        for (String index : List.of("one", "two", "three")) {
            if (random.nextInt(3) == 0) {
                table = table.index(index, (random.nextInt(4) == 0 ? "a" : "b") + type);
            }
        }
        int billing = random.nextInt(4);
        table = billing == 0 ? table.capacity(1 + random.nextInt(3)) : billing == 1 ? table : table.onDemand();
        List<UnaryOperator<Table>> settings = List.of(
                each -> each.stream(pick(random, null, StreamViewType.KEYS_ONLY, StreamViewType.NEW_IMAGE)),
                each -> each.ttl(pick(random, null, "expires", "until")),
                each -> each.recovery(pick(random, 0, 7, 35)),
                each -> each.tag(pick(random, "a", "b"), pick(random, "1", "2")),
                each -> each.key(pick(random, null, "one", "two")),
                each -> each.policy(pick(random, "Query", "Scan")),
                each -> each.with(request -> request.deletionProtectionEnabled(random.nextBoolean())),
                each -> each.with(request ->
                        request.tableClass(pick(random, TableClass.STANDARD, TableClass.STANDARD_INFREQUENT_ACCESS))),
                each -> each.with(request ->
                        request.warmThroughput(warm -> warm.readUnitsPerSecond(pick(random, 13_000L, 15_000L)))),
                each -> billing < 2
                        ? each
                        : each.with(request -> request.onDemandThroughput(
                                most -> most.maxReadRequestUnits(pick(random, -1L, 20_000L)))),
                each -> each.and(definition -> definition.withContributorInsights(random.nextBoolean())));
        for (UnaryOperator<Table> setting : settings) {
            table = random.nextInt(3) == 0 ? setting.apply(table) : table;
        }
        return table;
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void reachesTheSecondDefinitionOrWritesNothing(int seed) {
        Random random = new Random(seed * 7919L);
        Table first = random(random);
        Table second = random(random);
        OnIndexChange onIndexChange = pick(random, OnIndexChange.values());
        UndeclaredIndexes undeclared = pick(random, UndeclaredIndexes.values());
        Supplier<SyncReport> start = () -> {
            rig.time.skip(Duration.ofHours(2));
            rig.time.stopAfter(Duration.ofMinutes(40));
            return rig.run(rig.builder(second).onIndexChange(onIndexChange).undeclaredIndexes(undeclared));
        };
        rig.given(first);
        rig.put("users", people(3));

        SyncReport report = start.get();
        if (report.sync()) {
            List<String> deleted = rig.last().requests().stream()
                    .filter(UpdateTableRequest.class::isInstance)
                    .flatMap(request -> ((UpdateTableRequest) request).globalSecondaryIndexUpdates().stream())
                    .filter(update -> update.delete() != null)
                    .map(update -> update.delete().indexName())
                    .toList();
            assertThat(deleted).allMatch(name -> mayDelete(name, first, second, onIndexChange, undeclared));
            if (statuses(report).contains(SyncReport.Status.DEFERRED)) {
                inSync(start.get());
            }
            assertLive(second);
            assertThat(only(inSync(start.get())).steps()).isEmpty();
        } else {
            assertThat(only(report).status()).as(report::toJson).isEqualTo(SyncReport.Status.BLOCKED);
        }
        assertThat(rig.last().writes()).isEmpty();
        assertThat(rig.items("users")).isEqualTo(canonical(people(3)));
        assertThat(rig.rules.invalid()).isEmpty();
    }

    private static boolean mayDelete(
            String name, Table first, Table second, OnIndexChange onIndexChange, UndeclaredIndexes undeclared) {
        Optional<String> wanted = shapeOf(second.request(), name);
        return wanted.isEmpty()
                ? undeclared == UndeclaredIndexes.DROP
                : (onIndexChange == OnIndexChange.REBUILD && !wanted.equals(shapeOf(first.request(), name)));
    }

    private static Optional<String> shapeOf(CreateTableRequest table, String index) {
        return table.globalSecondaryIndexes().stream()
                .filter(each -> each.indexName().equals(index))
                .map(each -> each.keySchema().get(0).attributeName())
                .map(key -> key + Keys.types(table.attributeDefinitions()).get(key))
                .findFirst();
    }

    /** Compares by other means than the planner's. */
    private void assertLive(Table wanted) {
        TableDescription live = rig.describe("users");
        CreateTableRequest table = wanted.request();
        assertThat(live.keySchema()).isEqualTo(table.keySchema());
        assertThat(live.attributeDefinitions()).containsAll(table.attributeDefinitions());
        table.globalSecondaryIndexes()
                .forEach(index -> assertThat(live.globalSecondaryIndexes())
                        .anyMatch(found -> found.indexName().equals(index.indexName())
                                && found.keySchema().equals(index.keySchema())
                                && found.indexStatus() == IndexStatus.ACTIVE));
        Optional.ofNullable(table.billingMode())
                .ifPresent(mode ->
                        assertThat(live.billingModeSummary().billingMode()).isEqualTo(mode));
        Optional.ofNullable(table.provisionedThroughput())
                .ifPresent(capacity -> assertThat(live.provisionedThroughput().readCapacityUnits())
                        .isEqualTo(capacity.readCapacityUnits()));
        Optional.ofNullable(table.streamSpecification())
                .ifPresent(stream ->
                        assertThat(live.streamSpecification()).isEqualTo(stream.streamEnabled() ? stream : null));
        Optional.ofNullable(table.deletionProtectionEnabled())
                .ifPresent(on -> assertThat(live.deletionProtectionEnabled()).isEqualTo(on));
        Optional.ofNullable(table.sseSpecification())
                .ifPresent(sse -> assertThat(
                                live.sseDescription() == null
                                        ? null
                                        : live.sseDescription()
                                                .kmsMasterKeyArn()
                                                .replaceFirst(".*/", ""))
                        .isEqualTo(sse.kmsMasterKeyId()));
        wanted.definition()
                .timeToLive()
                .ifPresent(ttl -> assertThat(rig.db
                                .describeTimeToLive(read -> read.tableName(live.tableName()))
                                .timeToLiveDescription()
                                .attributeName())
                        .isEqualTo(ttl.attributeName()));
        wanted.definition()
                .pointInTimeRecovery()
                .ifPresent(pitr -> assertThat(rig.db
                                .describeContinuousBackups(read -> read.tableName(live.tableName()))
                                .continuousBackupsDescription()
                                .pointInTimeRecoveryDescription()
                                .recoveryPeriodInDays())
                        .isEqualTo(pitr.recoveryPeriodInDays()));
    }

    private static Dynatus.Builder consenting(Dynatus.Builder builder) {
        return builder.onIndexChange(OnIndexChange.REBUILD)
                .undeclaredIndexes(UndeclaredIndexes.DROP)
                .onKeyChange(OnKeyChange.RECREATE);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void eightUnreliableInstancesAllStart(int seed) {
        rig.given(OLD);
        rig.put("users", people(3));

        rig.race(
                        8,
                        i -> consenting(rig.builder(
                                rig.wire().unreliable(seed * 100L + i),
                                NEW,
                                table("orders", "id:S").ttl("expires"))))
                .forEach(Samples::inSync);

        assertLive(NEW);
        assertThat(rig.describe("users").globalSecondaryIndexes()).hasSize(2);
        assertThat(rig.items("users")).isEqualTo(canonical(people(3)));
        assertThat(rig.exists("orders")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void instancesRecreatingOneTableDeleteItOnce(int seed) {
        rig.given(users());
        AtomicInteger deletions = new AtomicInteger();
        Wire.Fault counting = (request, next) -> {
            Object answer = next.answer(request);
            deletions.addAndGet(request instanceof DeleteTableRequest ? 1 : 0);
            return answer;
        };

        rig.race(
                        8,
                        i -> consenting(rig.builder(
                                rig.wire().with(counting).unreliable(seed * 100L + i), table("users", "email:S"))))
                .forEach(Samples::inSync);

        assertThat(deletions).hasValue(1);
        assertLive(table("users", "email:S"));
    }

    /** A read changes nothing, so dying before and after each write leaves every state that a death can leave. */
    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true", "false,false"})
    void theNextStartFinishesARunThatDiedAtAnyCall(boolean inPlace, boolean lands) {
        Table next = inPlace ? NEW : table("users", "email:S").ttl("expires");
        int call = 0;
        for (boolean died = true; died; ) {
            try (Rig world = Rig.aws()) {
                world.given(OLD);
                world.put("users", people(2));
                Wire wire = world.wire();
                AtomicBoolean dead = wire.dying(Wire.nth(++call, Wire::isWrite), lands);
                world.run(consenting(world.builder(wire, next)));
                died = dead.get();

                inSync(world.run(consenting(world.builder(next))));
                assertThat(only(inSync(world.run(consenting(world.builder(next)).mode(Mode.VALIDATE))))
                                .steps())
                        .isEmpty();
                assertThat(world.items("users")).isEqualTo(canonical(people(inPlace ? 2 : 0)));
            }
        }
        assertThat(call).isGreaterThan(6);
    }
}
