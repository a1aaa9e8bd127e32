package io.dynatus.support;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.item;

import io.dynatus.Dynatus;
import io.dynatus.Hooks;
import io.dynatus.SyncReport;
import io.dynatus.TableDefinition;
import io.dynatus.internal.dynamodb.call.BlockingClient;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbServiceClientConfiguration;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** A test's world: a table prefix of its own, a virtual clock, and the engine, bare or behind AWS's rules. */
public final class Rig implements AutoCloseable {
    private static final AtomicInteger NUMBER = new AtomicInteger();

    public final String prefix = "t" + NUMBER.incrementAndGet() + "_";
    public final VirtualTime time = new VirtualTime();
    public final AwsRules rules = new AwsRules(time);

    /** For the test's own calls. */
    public final DynamoDbClient db;

    private final boolean aws;
    private final List<Dynatus> instances = new CopyOnWriteArrayList<>();
    private Wire last;
    private Region region = Region.US_EAST_1;

    private Rig(boolean aws) {
        this.aws = aws;
        this.db = BlockingClient.over(wire(aws ? rules : Engine::send).client());
    }

    public static Rig emulator() {
        return new Rig(false);
    }

    public static Rig aws() {
        return new Rig(true);
    }

    /** With AWS's rules it tells of no endpoint, so Dynatus takes it for AWS. Its calls still end at the engine. */
    public Wire wire() {
        return wire(aws ? rules::answerInstance : Engine::send);
    }

    private Wire wire(Wire.Handler backend) {
        return new Wire(
                request -> time.standingStill(() -> backend.answer(request)),
                time::called,
                DynamoDbServiceClientConfiguration.builder()
                        .region(region)
                        .endpointOverride(aws ? null : Engine.ENDPOINT)
                        .build());
    }

    /** Later connections tell of this region. They still reach the same tables. */
    public void moveTo(Region other) {
        region = other;
    }

    /** The connection of the latest {@link #builder} that was given none. */
    public Wire last() {
        return last;
    }

    public Dynatus.Builder builder(Table... tables) {
        last = wire();
        return builder(last, tables);
    }

    public Dynatus.Builder builder(Wire wire, Table... tables) {
        return Hooks.withTime(Dynatus.builder(wire.client()), time)
                .tablePrefix(prefix)
                .locations()
                .definitions(Arrays.stream(tables).map(Table::definition).toArray(TableDefinition[]::new));
    }

    /** An instance that lives until the test ends. */
    public Dynatus start(Dynatus.Builder builder) {
        Dynatus dynatus = builder.build();
        instances.add(dynatus);
        return dynatus;
    }

    /** One start, which leaves nothing running. */
    public SyncReport run(Dynatus.Builder builder) {
        try (Dynatus dynatus = builder.build()) {
            return dynatus.sync().join();
        }
    }

    public SyncReport sync(Table... tables) {
        return run(builder(tables));
    }

    /** A start that must succeed. */
    public SyncReport given(Table... tables) {
        return inSync(sync(tables));
    }

    /** Starts so many instances at the same moment. */
    public List<SyncReport> race(int count, IntFunction<Dynatus.Builder> builders) {
        return time
                .standingStill(() -> IntStream.range(0, count)
                        .mapToObj(i -> start(builders.apply(i)).sync())
                        .toList())
                .stream()
                .map(CompletableFuture::join)
                .toList();
    }

    public TableDescription describe(String table) {
        return db.describeTable(describe -> describe.tableName(prefix + table)).table();
    }

    public boolean exists(String table) {
        try {
            return describe(table) != null;
        } catch (ResourceNotFoundException e) {
            return false;
        }
    }

    public void put(String table, Collection<Map<String, AttributeValue>> items) {
        items.forEach(item -> db.putItem(put -> put.tableName(prefix + table).item(item)));
    }

    /** In canonical form. */
    public Set<Map<String, AttributeValue>> items(String table) {
        return canonical(db.scanPaginator(scan -> scan.tableName(prefix + table)).items().stream()
                .toList());
    }

    public Map<String, AttributeValue> row(String partition, String sort) {
        return db.getItem(get -> get.tableName(prefix + "dynatus_history").key(item("pk", partition, "sk", sort)))
                .item();
    }

    @Override
    public void close() {
        instances.forEach(Dynatus::close);
        if (aws) {
            rules.dropTables();
        }
    }
}
