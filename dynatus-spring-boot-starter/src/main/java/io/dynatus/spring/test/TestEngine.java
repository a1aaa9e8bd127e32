package io.dynatus.spring.test;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.run.frontend.PropertyNames;
import io.dynatus.internal.testing.Engines;
import io.dynatus.internal.testing.Ownership;
import io.dynatus.spring.DynatusConnectionDetails;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** The engine that a test context uses, with what all contexts on it share: the tables made, and whose turn it is. */
final class TestEngine {
    private static final Logger LOG = LoggerFactory.getLogger(TestEngine.class);
    private static final Map<String, TestEngine> ALL = new ConcurrentHashMap<>();

    final Ownership tables = new Ownership();
    final Semaphore turn = new Semaphore(1, true);
    final URI endpoint;

    /** Marks the connection to a {@code @ServiceConnection} container. */
    interface OfContainer extends DynatusConnectionDetails {}

    private TestEngine(URI endpoint) {
        this.endpoint = endpoint;
    }

    static TestEngine choose(
            @Nullable OfContainer container,
            DynamoTestProperties properties,
            Environment environment,
            @Nullable ClassLoader loader) {
        if (container != null) {
            return at(Objects.requireNonNull(container.getEndpoint()), false);
        }
        String given = StringUtils.hasText(properties.endpoint())
                ? properties.endpoint()
                : environment.getProperty(Endpoints.VARIABLE, "");
        if (allows(properties, DynamoTestProperties.Engine.ENDPOINT) && StringUtils.hasText(given)) {
            return at(Endpoints.parse("dynatus.test.endpoint or " + Endpoints.VARIABLE, given), true);
        }
        if (allows(properties, DynamoTestProperties.Engine.EMBEDDED)
                && ClassUtils.isPresent("io.dynatus.embedded.EmbeddedDynamo", loader)) {
            String executable = environment.getProperty("dynatus.embedded.executable", "");
            return at(Engines.embedded(executable.isBlank() ? null : Path.of(executable)), false);
        }
        if (allows(properties, DynamoTestProperties.Engine.TESTCONTAINERS)
                && ClassUtils.isPresent("org.testcontainers.containers.GenericContainer", loader)) {
            return at(Containers.endpoint(properties.image()), false);
        }
        throw new DynatusException(
                "There is no engine to test against (dynatus.test.engine is "
                        + PropertyNames.word(properties.engine())
                        + "). Add the test dependency io.dynatus:dynatus-embedded (needs no Docker) or org.testcontainers:testcontainers, or set dynatus.test.endpoint.");
    }

    private static boolean allows(DynamoTestProperties properties, DynamoTestProperties.Engine engine) {
        return properties.engine() == DynamoTestProperties.Engine.AUTO || properties.engine() == engine;
    }

    private static TestEngine at(URI endpoint, boolean outlivesTests) {
        Engines.requireEmulator(new Destination(endpoint, null));
        return ALL.computeIfAbsent(Endpoints.normalised(endpoint), address -> {
            TestEngine engine = new TestEngine(endpoint);
            if (outlivesTests) {
                Runtime.getRuntime().addShutdownHook(new Thread(engine::cleanUp, "dynatus-test-cleanup"));
            }
            return engine;
        });
    }

    private void cleanUp() {
        try {
            tables.deleteAllAtExit();
        } catch (DynatusException e) {
            LOG.warn("The tables that the tests made were not all deleted: {}", e.getMessage());
        }
    }
}
