package io.dynatus.spring;

import io.dynatus.DynatusException;
import io.dynatus.embedded.EmbeddedDynamo;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.spring.internal.LocalEngine;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;

/** The connection that the properties describe. The embedded engine starts when its endpoint is first asked for. */
final class PropertiesConnectionDetails implements LocalEngine, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PropertiesConnectionDetails.class);

    private final DynatusProperties properties;
    private final Environment environment;
    private @Nullable Engine engine;

    PropertiesConnectionDetails(DynatusProperties properties, Environment environment) {
        this.properties = properties;
        this.environment = environment;
    }

    @Override
    public boolean takesAllClients() {
        return properties.embedded().enabled() && givenEndpoint().isEmpty();
    }

    private Optional<URI> givenEndpoint() {
        return given(properties.endpoint())
                .map(text -> parse("dynatus.endpoint", text))
                .or(() -> given(environment.getProperty(Endpoints.VARIABLE))
                        .map(text -> parse(Endpoints.VARIABLE, text)));
    }

    @Override
    public synchronized @Nullable URI getEndpoint() {
        if (!takesAllClients()) {
            return givenEndpoint().orElse(null);
        }
        if (engine == null) {
            if (!ClassUtils.isPresent(
                    "io.dynatus.embedded.EmbeddedDynamo", getClass().getClassLoader())) {
                throw new StartFailure(
                        "dynatus.embedded.enabled is true, but the embedded engine is not on the classpath.",
                        "Add the dependency io.dynatus:dynatus-embedded, or set dynatus.endpoint.");
            }
            engine = new Engine(properties.embedded());
        }
        return engine.running.endpoint();
    }

    /** Whether the properties ask for a connection that has not been made, or is not this one. */
    synchronized boolean isIgnoredBy(Destination client) {
        if (given(properties.endpoint()).isPresent() || takesAllClients()) {
            return !Endpoints.same(getEndpoint(), client.endpoint());
        }
        return properties.embedded().enabled() && !client.isEmulator();
    }

    private static URI parse(String setting, String text) {
        try {
            return Endpoints.parse(setting, text);
        } catch (DynatusException e) {
            throw new StartFailure(String.valueOf(e.getMessage()), "Correct " + setting + ".");
        }
    }

    @Override
    public @Nullable String getRegion() {
        if (givenRegion() != null || !isLocal()) {
            return givenRegion();
        }
        return (takesAllClients() ? Endpoints.LOCAL_REGION : SuppliedClient.defaultRegion(true)).id();
    }

    @Nullable
    String givenRegion() {
        return given(properties.region()).orElse(null);
    }

    @Override
    public @Nullable AwsCredentialsProvider getCredentialsProvider() {
        return takesAllClients() ? Endpoints.localCredentials() : isLocal() ? SuppliedClient.localCredentials() : null;
    }

    private boolean isLocal() {
        return takesAllClients() || new Destination(givenEndpoint().orElse(null), null).isEmulator();
    }

    private static Optional<String> given(@Nullable String text) {
        return Optional.ofNullable(text).filter(StringUtils::hasText).map(String::strip);
    }

    @Override
    public synchronized void close() {
        if (engine != null) {
            engine.running.close();
        }
    }

    /** A class of its own, so that the optional module is loaded only when it is used. */
    private static final class Engine {
        final EmbeddedDynamo running;

        Engine(DynatusProperties.Embedded settings) {
            try {
                running = EmbeddedDynamo.builder()
                        .path(path(settings.path()))
                        .executable(path(settings.executable()))
                        .start();
            } catch (IllegalStateException e) {
                throw new StartFailure(
                        String.valueOf(e.getMessage()),
                        "Check dynatus.embedded.path and dynatus.embedded.executable, or set dynatus.endpoint.");
            }
            given(settings.path())
                    .ifPresentOrElse(
                            path -> LOG.info(
                                    "Started the embedded DynamoDB engine at {}, with its data in {}",
                                    running.endpoint(),
                                    path),
                            () -> LOG.warn(
                                    "Started the embedded DynamoDB engine at {}, with its data in memory: every item is lost when the application stops. Set dynatus.embedded.path to keep them, or dynatus.embedded.enabled=false to use DynamoDB.",
                                    running.endpoint()));
        }

        private static @Nullable Path path(@Nullable String text) {
            return given(text)
                    .map(path -> Path.of(path.replaceFirst("^file:", "")))
                    .orElse(null);
        }
    }
}
