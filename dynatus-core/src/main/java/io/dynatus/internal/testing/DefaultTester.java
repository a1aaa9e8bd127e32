package io.dynatus.internal.testing;

import io.dynatus.TableDefinition;
import io.dynatus.internal.dynamodb.call.BlockingClient;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.dynamodb.scan.Batches;
import io.dynatus.internal.input.definition.EntityClasses;
import io.dynatus.internal.input.fixture.Contents;
import io.dynatus.internal.input.fixture.Differences;
import io.dynatus.internal.input.fixture.Fixture;
import io.dynatus.internal.input.fixture.FixtureSource;
import io.dynatus.internal.input.shape.Definitions;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.testing.DataSet;
import io.dynatus.testing.DynamoTester;
import io.dynatus.testing.ExpectedDataSet;
import io.dynatus.testing.FixtureFormat;
import io.dynatus.testing.FixtureLoader;
import io.dynatus.testing.TableNameResolver;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** The tester of the plain API, of the JUnit extension and of the Spring slice. */
public final class DefaultTester implements DynamoTester {
    private static final int AT_ONCE = 8;

    private final TestSeam seam;
    private final TableNameResolver resolver;
    private final FixtureSource fixtures;
    private final Ownership ownership;
    private final boolean shared;
    private final Map<String, String> names = new ConcurrentHashMap<>();
    private final Map<String, TestTable> declared = new LinkedHashMap<>();

    /** The declared tables, and those of the current test's entities. */
    private volatile Map<String, TestTable> tables;

    private DefaultTester(
            TestSeam seam, TableNameResolver resolver, FixtureSource fixtures, Ownership ownership, boolean shared) {
        this.seam = seam;
        this.resolver = resolver;
        this.fixtures = fixtures;
        this.ownership = ownership;
        this.shared = shared;
        seam.targets().forEach(Engines::requireEmulator);
        for (TestSeam.Declared table : seam.declared()) {
            String physical = resolved(table.spec().name());
            // A name that two targets declare is the first one's, and target:name is the other's.
            declared.put(
                    declared.containsKey(table.name()) ? table.target().id() + ":" + table.name() : table.name(),
                    new TestTable(table.target().client(), table.spec().named(physical), List.of()));
        }
        this.tables = declared;
    }

    public static DefaultTester withOwnTables(TestSeam seam, TableNameResolver resolver, FixtureSource fixtures) {
        DefaultTester tester = new DefaultTester(seam, resolver, fixtures, new Ownership(), false);
        try {
            tester.createMissing();
        } catch (RuntimeException e) {
            tester.close();
            throw e;
        }
        return tester;
    }

    /** For tests that take turns on the application's own table names. */
    public static DefaultTester withSharedTables(
            TestSeam seam, ClassLoader classLoader, @Nullable FixtureLoader loader, Ownership ownership) {
        FixtureSource fixtures = new FixtureSource(FixtureSource.DEFAULT_FOLDER, classLoader, loader);
        return new DefaultTester(seam, TableNameResolver.unchanged(), fixtures, ownership, true);
    }

    /** Whether {@link #claim()} would delete a table that other tests made under another definition. */
    public boolean clashes() {
        return ownership.clashes(declared.values());
    }

    /** Whether the class or one of its methods has data sets, through annotations of the user's own too. */
    public static boolean hasDataSets(Class<?> testClass, Method[] methods) {
        return Arrays.stream(methods)
                .anyMatch(method -> Stream.of(DataSet.class, ExpectedDataSet.class)
                        .anyMatch(type ->
                                !Annotations.find(type, testClass, method).isEmpty()));
    }

    /** Clears the way for a sync to create the tables. */
    public void claim() {
        ownership.claim(declared.values());
    }

    private void createMissing() {
        Workers.forEach(ownership.claim(tables.values()), AT_ONCE, TestTable::create);
    }

    /** Gives the tables exactly the items of the test's data sets. */
    public void begin(Class<?> testClass, Method method) {
        begin(testClass, method, false);
    }

    /** With {@code keepItems}, it adds the items of the data sets and deletes none. */
    public void begin(Class<?> testClass, Method method, boolean keepItems) {
        Map<String, TestTable> all = new LinkedHashMap<>(declared);
        List<Consumer<Contents>> additions = new ArrayList<>();
        for (DataSet set : Annotations.find(DataSet.class, testClass, method)) {
            List<Fixture> loaded = load(set.value(), set.format());
            String table = set.entity() == void.class ? set.table() : addEntity(set, loaded, all);
            additions.add(contents -> contents.add(loaded, table, set.entity() == void.class ? null : set.entity()));
        }
        Contents contents = noItems(all);
        additions.forEach(addition -> addition.accept(contents));
        boolean hasData = !contents.tables().isEmpty();
        tables = all;
        if (keepItems) {
            createMissing();
            put(contents);
        } else if (shared || hasData || all.size() > declared.size()) {
            // A tester's own tables are new, so what a constructor loaded stays unless a data set replaces it.
            replace(contents);
        }
    }

    private static Contents noItems(Map<String, TestTable> tables) {
        return Contents.toStore(fillable(tables));
    }

    private static Map<String, Contents.Table> fillable(Map<String, TestTable> tables) {
        Map<String, Contents.Table> fillable = new LinkedHashMap<>();
        tables.forEach((name, table) -> fillable.put(name, new Contents.Table(table.spec(), table.entities())));
        return fillable;
    }

    private String addEntity(DataSet set, List<Fixture> loaded, Map<String, TestTable> all) {
        String name = Optional.of(set.table())
                .filter(given -> !given.isEmpty())
                .or(() -> loaded.stream()
                        .map(Fixture::table)
                        .filter(Objects::nonNull)
                        .findFirst())
                .or(() -> declared.entrySet().stream()
                        .filter(table -> table.getValue()
                                .spec()
                                .notes()
                                .derivation()
                                .classes()
                                .contains(set.entity().getName()))
                        .map(Map.Entry::getKey)
                        .findFirst())
                .orElseGet(() -> EntityClasses.snakeCase(set.entity()));
        TestTable known = all.get(name);
        List<Class<?>> entities = Stream.<Class<?>>concat(
                        known == null ? Stream.empty() : known.entities().stream(), Stream.of(set.entity()))
                .distinct()
                .toList();
        if (known == null || !declared.containsKey(name)) {
            Definitions definitions = new Definitions(Inputs.NONE);
            entities.forEach(entity -> definitions.addCode(TableDefinition.fromBean(tableNameFor(name), entity)));
            known = new TestTable(asyncClient(), definitions.tables().get(0), entities);
        }
        all.put(name, new TestTable(known.client(), known.spec(), entities));
        return name;
    }

    /** Checks the test's expected data sets. */
    public void verify(Class<?> testClass, Method method) {
        for (ExpectedDataSet set : Annotations.find(ExpectedDataSet.class, testClass, method)) {
            compare(
                    set.value(),
                    set.format(),
                    set.table(),
                    new Differences(set.match() == ExpectedDataSet.Match.CONTAINS, Set.copyOf(List.of(set.ignore()))));
        }
    }

    /** Removes the tables that the test's entities brought. */
    public void end() {
        Map<String, TestTable> all = tables;
        tables = declared;
        all.forEach((name, table) -> {
            if (!declared.containsKey(name)) {
                ownership.delete(table);
            }
        });
    }

    private List<Fixture> load(String[] fixtureNames, FixtureFormat format) {
        return Arrays.stream(fixtureNames)
                .flatMap(name -> fixtures.load(name, format).stream())
                .toList();
    }

    private void replace(Contents contents) {
        createMissing();
        Map<String, TestTable> all = tables;
        // Two targets on one engine may share a table.
        Set<String> seen = new HashSet<>();
        List<String> distinct = Stream.concat(contents.tables().stream(), all.keySet().stream())
                .filter(name -> seen.add(table(name).spec().name()))
                .toList();
        Workers.forEach(distinct, AT_ONCE, name -> table(name).replace(contents.of(name)));
    }

    private TestTable table(String name) {
        return Objects.requireNonNull(tables.get(name));
    }

    private void compare(String[] fixtureNames, FixtureFormat format, String table, Differences differences) {
        if (fixtureNames.length == 0) {
            throw new IllegalArgumentException("Name at least one fixture to compare the tables with.");
        }
        Contents contents = Contents.toExpect(fillable(tables));
        contents.add(load(fixtureNames, format), table);
        List<String> lines = new ArrayList<>();
        for (String name : contents.tables()) {
            List<String> found =
                    differences.between(contents.of(name), table(name).read());
            if (!found.isEmpty()) {
                lines.add("The table " + name + " does not match " + String.join(", ", fixtureNames) + ":");
                lines.addAll(found);
            }
        }
        if (!lines.isEmpty()) {
            throw new AssertionError(String.join("\n", lines));
        }
    }

    private String resolved(String name) {
        return names.computeIfAbsent(name, resolver::resolve);
    }

    @Override
    public String tableNameFor(String table) {
        TestTable known = declared.get(table);
        return known != null
                ? known.spec().name()
                : resolved(seam.targets().get(0).tableName(table));
    }

    @Override
    public void loadFixtures(String... fixtureNames) {
        Contents contents = noItems(tables);
        contents.add(load(fixtureNames.length == 0 ? new String[] {""} : fixtureNames, FixtureFormat.AUTO), "");
        put(contents);
    }

    private void put(Contents contents) {
        Workers.forEach(
                List.copyOf(contents.tables()),
                AT_ONCE,
                name -> table(name)
                        .write(contents.of(name).values().stream()
                                .map(Batches::put)
                                .toList()));
    }

    @Override
    public void reset() {
        replace(noItems(tables));
    }

    @Override
    public void assertTablesMatch(String... fixtureNames) {
        compare(fixtureNames, FixtureFormat.AUTO, "", new Differences(false, Set.of()));
    }

    @Override
    public void runChange(Class<?> change) {
        new SingleChange(seam.targets(), this::resolved).run(change);
    }

    @Override
    public void runChange(String id) {
        new SingleChange(seam.targets(), this::resolved).run(id);
    }

    @Override
    public DynamoDbAsyncClient asyncClient() {
        return seam.targets().get(0).client();
    }

    @Override
    public DynamoDbClient client() {
        return BlockingClient.over(asyncClient());
    }

    @Override
    public void close() {
        if (!shared) {
            ownership.deleteAll();
        }
    }
}
