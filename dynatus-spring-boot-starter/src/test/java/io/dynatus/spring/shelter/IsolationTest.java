package io.dynatus.spring.shelter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.dynatus.embedded.EmbeddedDynamo;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.testing.Engines;
import io.dynatus.spring.test.DynamoTest;
import io.dynatus.testing.DataSet;
import io.dynatus.testing.DynamoTester;
import io.dynatus.testing.ExpectedDataSet;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

class IsolationTest {
    @DynamoTest
    static class Clashing {
        @RepeatedTest(25)
        @DataSet("pets")
        @ExpectedDataSet("adopted")
        void adopts(@Autowired DynamoDbClient client) {
            new Adoptions(client).adopt("rex");
        }

        @RepeatedTest(25)
        @DataSet("stray")
        @ExpectedDataSet("stray")
        void hasNoServices(@Autowired ApplicationContext context) {
            assertThat(context.getBeanNamesForType(Adoptions.class)).isEmpty();
        }
    }

    @DynamoTest(properties = "dynatus.locations=classpath:rekeyed/")
    static class OtherKey {
        @RepeatedTest(5)
        void hasItsOwnDefinition(@Autowired DynamoDbClient client) {
            assertThat(client.describeTable(table -> table.tableName("pets"))
                            .table()
                            .keySchema()
                            .get(0)
                            .attributeName())
                    .isEqualTo("name");
        }
    }

    @Test
    void parallelTestsSeeOnlyTheirOwnRowsAndTables() {
        assertThat(Scenarios.run(Clashing.class, OtherKey.class)).isEqualTo(new Scenarios(55, List.of()));
    }

    abstract static class OneTest {
        @Test
        @DataSet("pets")
        @ExpectedDataSet("adopted")
        void adoptsNobody() {}
    }

    @DynamoTest
    static class Wrong extends OneTest {}

    @Test
    void anUnmetExpectationFails() {
        assertThat(Scenarios.run(Wrong.class).failures())
                .singleElement()
                .asString()
                .contains("adopted: expected true but was false");
    }

    @SpringBootTest(properties = "dynatus.endpoint=http://127.0.0.1:1")
    static class Forgetful extends OneTest {}

    @Retention(RetentionPolicy.RUNTIME)
    @DataSet("pets")
    @interface WithPets {}

    @SpringBootTest(properties = "dynatus.endpoint=http://127.0.0.1:1")
    static class ForgetfulAndComposed {
        @Test
        @WithPets
        void neverRuns() {}
    }

    @DynamoTest
    static class Wrapped {
        @TestConfiguration
        static class Wrapper implements BeanPostProcessor {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof Dynatus ? new ProxyFactory(bean).getProxy() : bean;
            }
        }

        @Test
        @DataSet("pets")
        @ExpectedDataSet("adopted")
        void adopts(@Autowired DynamoDbClient client, @Autowired Dynatus dynatus) {
            assertThat(dynatus.report().orElseThrow().changes()).isEmpty();
            new Adoptions(client).adopt("rex");
        }
    }

    @Test
    void theDynatusBeanMayBeWrapped() {
        assertThat(Scenarios.run(Wrapped.class)).isEqualTo(new Scenarios(1, List.of()));
    }

    @Test
    void dataSetsWithoutTheSliceFailBeforeTheContextStarts() {
        assertThat(Scenarios.run(Forgetful.class, ForgetfulAndComposed.class).failures())
                .hasSize(2)
                .allMatch(failure -> failure.contains("Annotate it with @DynamoTest"));
    }

    @DynamoTest
    static class Elsewhere {
        @Test
        @DataSet("pets")
        @ExpectedDataSet("adopted")
        void adopts(@Autowired DynamoDbClient client) {
            new Adoptions(client).adopt("rex");
        }

        @TestConfiguration
        static class Clients {
            @Bean
            DynamoDbClient production() {
                return DynamoDbClient.builder()
                        .endpointOverride(URI.create("http://127.0.0.1:1"))
                        .region(Region.US_EAST_1)
                        .credentialsProvider(Endpoints.localCredentials())
                        .build();
            }
        }
    }

    @Test
    void aClientPointingElsewhereReachesTheEngine() {
        assertThat(Scenarios.run(Elsewhere.class)).isEqualTo(new Scenarios(1, List.of()));
    }

    @DynamoTest(properties = "dynatus.table-prefix=mine_")
    static class OnDevelopersTable extends OneTest {}

    @Test
    void aTableThatTheTestsDidNotMakeIsLeftAlone() {
        try (DynamoTester developer =
                DynamoTester.builder().tableNameResolver(name -> "mine_" + name).build()) {
            developer.loadFixtures("stray");

            assertThat(Scenarios.run(OnDevelopersTable.class).failures())
                    .singleElement()
                    .asString()
                    .contains("mine_pets already exists");
            developer.assertTablesMatch("stray");
        }
    }

    @DynamoTest(properties = "dynatus.test.engine=endpoint")
    static class NoEngine extends OneTest {}

    @Test
    void withNoEngineTheErrorSaysWhatToAdd() {
        assertThat(Scenarios.run(NoEngine.class).failures())
                .singleElement()
                .asString()
                .contains("io.dynatus:dynatus-embedded", "org.testcontainers:testcontainers");
    }

    /** Runs tests on a given endpoint, in a JVM that then exits. */
    static final class OtherJvm {
        public static void main(String[] arguments) {
            System.exit(
                    Scenarios.run(OtherKey.class).passed() == 5
                                    && !Engines.client(URI.create(arguments[0]))
                                            .listTables()
                                            .join()
                                            .tableNames()
                                            .isEmpty()
                            ? 0
                            : 1);
        }
    }

    @Test
    void tablesOnAGivenEndpointAreRemovedAtExit() throws IOException, InterruptedException {
        try (EmbeddedDynamo engine = EmbeddedDynamo.start()) {
            ProcessBuilder jvm = new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    System.getProperty("java.class.path"),
                    OtherJvm.class.getName(),
                    engine.endpoint().toString());
            jvm.environment().put("DYNAMODB_LOCAL_ENDPOINT", engine.endpoint().toString());
            Process process = jvm.redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);

            assertThat(process.waitFor()).as(output).isZero();
            assertThat(Engines.client(engine.endpoint()).listTables().join().tableNames())
                    .as(output)
                    .isEmpty();
        }
    }
}
