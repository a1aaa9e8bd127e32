package io.dynatus.spring.test;

import io.dynatus.DynatusException;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.testcontainers.containers.ContainerState;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.utility.DockerImageName;

/** One container for each image, for as long as the JVM runs. Testcontainers removes it afterwards. */
final class Containers {
    static final int PORT = 8000;
    private static final Map<String, URI> STARTED = new HashMap<>();

    private Containers() {}

    static synchronized URI endpoint(String image) {
        return STARTED.computeIfAbsent(image, Containers::start);
    }

    private static URI start(String image) {
        try {
            // The default image has no shell, and other engines answer a bare GET with 400.
            GenericContainer<?> container = new GenericContainer<>(DockerImageName.parse(image));
            container
                    .withExposedPorts(PORT)
                    .waitingFor(Wait.forHttp("/").forStatusCode(200).forStatusCode(400))
                    .start();
            return endpoint(container);
        } catch (RuntimeException e) {
            throw new DynatusException(
                    "Testcontainers could not start " + image
                            + ". Start Docker, set dynatus.test.image, or add the test dependency io.dynatus:dynatus-embedded, which needs no Docker.",
                    e);
        }
    }

    static URI endpoint(ContainerState container) {
        int port = container.getExposedPorts().contains(PORT)
                ? container.getMappedPort(PORT)
                : container.getFirstMappedPort();
        return URI.create("http://" + container.getHost() + ":" + port);
    }
}
