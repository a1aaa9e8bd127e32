package io.dynatus.spring.test;

import io.dynatus.spring.DynatusConnectionDetails;
import java.net.URI;
import java.util.List;
import org.springframework.boot.testcontainers.service.connection.ContainerConnectionDetailsFactory;
import org.springframework.boot.testcontainers.service.connection.ContainerConnectionSource;
import org.testcontainers.containers.Container;

/** Takes a {@code @ServiceConnection} container by its image, or by the name {@code dynamodb}. */
final class DynamoContainerConnectionDetailsFactory
        extends ContainerConnectionDetailsFactory<Container<?>, DynatusConnectionDetails> {

    DynamoContainerConnectionDetailsFactory() {
        super(List.of(
                "dynamodb", "dynatus", "dynoxide", "nubo-db/dynoxide", "localhost/dynoxide", "amazon/dynamodb-local"));
    }

    @Override
    protected DynatusConnectionDetails getContainerConnectionDetails(ContainerConnectionSource<Container<?>> source) {
        return new Details(source);
    }

    private static final class Details extends ContainerConnectionDetails<Container<?>>
            implements TestEngine.OfContainer {
        Details(ContainerConnectionSource<Container<?>> source) {
            super(source);
        }

        @Override
        public URI getEndpoint() {
            return Containers.endpoint(getContainer());
        }
    }
}
