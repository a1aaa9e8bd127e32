package io.dynatus.testing;

import io.dynatus.Dynatus;
import io.dynatus.internal.input.document.Locations;
import io.dynatus.internal.input.fixture.FixtureSource;
import io.dynatus.internal.testing.DefaultTester;
import io.dynatus.internal.testing.Engines;
import io.dynatus.internal.testing.TestSeam;
import java.net.URI;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/**
 * A test's tables: it fills, checks and removes them. It works only on a local emulator, and never touches a table that
 * the test run did not make. Only Dynatus implements this interface, and later releases may add methods.
 *
 * <pre>{@code
 * try (DynamoTester tester = DynamoTester.builder().build()) {
 *     tester.loadFixtures("pets");
 *     new PetRepository(tester.client(), tester.tableNameFor("pets")).adopt("rex");
 *     tester.assertTablesMatch("expected/adopted.json");
 * }
 * }</pre>
 */
public interface DynamoTester extends AutoCloseable {
    /** Returns a builder. */
    static Builder builder() {
        return new Builder();
    }

    /** Returns the physical name of the table with this declared name. */
    String tableNameFor(String table);

    /**
     * Adds the items of these fixtures, once all have been checked. Names are as for {@link DataSet#value()}, and may
     * leave out the extension. With no name, it loads the whole fixture folder.
     */
    void loadFixtures(String... names);

    /** Removes every item from the tables. */
    void reset();

    /**
     * Checks that the tables which these fixtures concern hold exactly their items.
     *
     * @throws AssertionError with the missing, extra and differing items
     */
    void assertTablesMatch(String... names);

    /** Runs one {@code @Change} class against the tables. Nothing is recorded, so each test can run it afresh. */
    void runChange(Class<?> change);

    /**
     * Runs the change file or the {@code @Change} class with this id, and records nothing. The id of {@code
     * 0002-add-plan.yaml} is {@code add-plan}. A class must be one that the application would run.
     */
    default void runChange(String id) {
        throw new UnsupportedOperationException("This tester cannot find a change by its id.");
    }

    /** Returns an async client on the engine. Do not close it. */
    DynamoDbAsyncClient asyncClient();

    /** Returns a sync client on the engine. */
    DynamoDbClient client();

    /** Deletes the tables that this tester made for itself. */
    @Override
    void close();

    /** Settings for a tester. */
    final class Builder {
        private @Nullable DynamoDbAsyncClient client;
        private Consumer<Dynatus.Builder> settings = dynatus -> {};
        private TableNameResolver names = TableNameResolver.random();
        private String fixtures = FixtureSource.DEFAULT_FOLDER;
        private @Nullable FixtureLoader loader;

        private Builder() {}

        /**
         * Sets the client. The default is one on the system property {@code dynatus.test.endpoint}, or on the variable
         * {@code DYNAMODB_LOCAL_ENDPOINT}, or else on an embedded engine that the JVM starts once.
         */
        public Builder client(DynamoDbAsyncClient client) {
            this.client = client;
            return this;
        }

        /** Sets the engine by its address, such as a container's. */
        public Builder endpoint(URI endpoint) {
            return client(Engines.client(endpoint));
        }

        /** Sets where the definitions are. The default is {@code classpath:dynamo/}. */
        public Builder locations(String... locations) {
            String[] copy = locations.clone();
            return dynatus(dynatus -> dynatus.locations(copy));
        }

        /** Adds other settings, such as placeholders, definitions in code or the dependencies of changes. */
        public Builder dynatus(Consumer<Dynatus.Builder> more) {
            settings = settings.andThen(more);
            return this;
        }

        /** Sets how the tester's tables are named. */
        public Builder tableNameResolver(TableNameResolver resolver) {
            this.names = resolver;
            return this;
        }

        /** Sets the folder in which fixtures are looked up. The default is {@code classpath:fixtures/}. */
        public Builder fixtures(String folder) {
            this.fixtures = folder;
            return this;
        }

        /** Replaces the reading of fixture files. */
        public Builder fixtureLoader(FixtureLoader loader) {
            this.loader = loader;
            return this;
        }

        /** Creates the declared tables, empty, and returns their tester. */
        public DynamoTester build() {
            return buildDefault();
        }

        DefaultTester buildDefault() {
            Dynatus.Builder dynatus =
                    Dynatus.builder(client != null ? client : Engines.client(Engines.withoutContainers()));
            settings.accept(dynatus);
            try (TestSeam seam = TestSeam.open()) {
                dynatus.build().close();
                return DefaultTester.withOwnTables(
                        seam, names, new FixtureSource(fixtures, Locations.defaultLoader(), loader));
            }
        }
    }
}
