package io.dynatus.spring.shelter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.testing.Engines;
import io.dynatus.spring.test.DynamoTest;
import io.dynatus.testing.DataSet;
import io.dynatus.testing.ExpectedDataSet;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.testcontainers.service.connection.ServiceConnection;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** Skipped where there is no container engine, unless {@code -Ddynatus.test.image} says that there must be one. */
class ContainerTest {
    private static final String IMAGE = System.getProperty("dynatus.test.image", "ghcr.io/nubo-db/dynoxide:1.2.1");

    @BeforeAll
    static void needsAContainerEngine() {
        assumeTrue(System.getProperty("dynatus.test.image") != null
                || DockerClientFactory.instance().isDockerAvailable());
    }

    @DynamoTest(properties = "dynatus.test.engine=testcontainers")
    static class Started {
        @Test
        @DataSet("pets")
        @ExpectedDataSet("adopted")
        void adopts(@Autowired DynamoDbClient client) {
            new Adoptions(client).adopt("rex");
            assertThat(Destination.of(client).endpoint()).isNotEqualTo(Engines.embedded(null));
        }
    }

    @DynamoTest(properties = "dynatus.test.endpoint=http://127.0.0.1:1")
    static class Connected {
        @ServiceConnection
        static final GenericContainer<?> DYNAMO =
                new GenericContainer<>(IMAGE).withExposedPorts(8000).waitingFor(Wait.forHttp("/"));

        @Test
        @DataSet("pets")
        @ExpectedDataSet("pets")
        void usesTheContainer(@Autowired DynamoDbAsyncClient client) {
            assertThat(Destination.of(client).endpoint()).hasPort(DYNAMO.getMappedPort(8000));
        }
    }

    @Test
    void startsAContainerOrTakesAServiceConnection() {
        assertThat(Scenarios.run(Started.class, Connected.class)).isEqualTo(new Scenarios(2, List.of()));
    }
}
