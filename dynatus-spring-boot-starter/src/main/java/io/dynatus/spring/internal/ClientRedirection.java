package io.dynatus.spring.internal;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.dynamodb.connection.HiddenSettings;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import software.amazon.awssdk.core.SdkClient;
import software.amazon.awssdk.core.SdkSystemSetting;
import software.amazon.awssdk.core.client.config.ClientOverrideConfiguration;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbBaseClientBuilder;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/**
 * Points the application's own client beans at the local engine. Their factory methods still run, so that interceptors,
 * timeouts and the extensions of enhanced clients are kept.
 */
public final class ClientRedirection implements InstantiationAwareBeanPostProcessor, DisposableBean {
    private static final Logger LOG = LoggerFactory.getLogger(ClientRedirection.class);
    private static final String REGION = SdkSystemSetting.AWS_REGION.property();

    private final ObjectProvider<LocalEngine> connection;
    private final List<SdkClient> made = new CopyOnWriteArrayList<>();
    private volatile @Nullable String lentTo;

    public ClientRedirection(ObjectProvider<LocalEngine> connection) {
        this.connection = connection;
    }

    private Optional<LocalEngine> engine() {
        return connection.stream().filter(LocalEngine::takesAllClients).findFirst();
    }

    /** On a machine with no AWS settings, a client that names no region would ask the metadata address, and fail. */
    @Override
    public @Nullable Object postProcessBeforeInstantiation(Class<?> type, String name) {
        if (HiddenSettings.isClient(type)
                && SdkSystemSetting.AWS_REGION.getStringValue().isEmpty()) {
            engine().ifPresent(engine -> {
                System.setProperty(REGION, String.valueOf(engine.getRegion()));
                lentTo = name;
            });
        }
        return null;
    }

    private void takeBackRegion() {
        if (lentTo != null) {
            lentTo = null;
            System.clearProperty(REGION);
        }
    }

    /** After initialisation, since only then does the product of a factory bean come by. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (name.equals(lentTo)) {
            takeBackRegion();
        }
        boolean concerned = HiddenSettings.isClient(bean.getClass()) || HiddenSettings.holdsClients(bean.getClass());
        return concerned
                ? engine().map(engine -> redirected(bean, name, engine)).orElse(bean)
                : bean;
    }

    private Object redirected(Object bean, String name, LocalEngine engine) {
        Object target = Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean);
        List<SdkClient> clients = HiddenSettings.clientsIn(target);
        SdkClient astray = clients.stream()
                .filter(client -> !Endpoints.same(
                        engine.getEndpoint(), Destination.of(client).endpoint()))
                .findFirst()
                .orElse(null);
        if (astray == null) {
            return bean;
        }
        Optional<Object> replacement = !astray.getClass().getName().startsWith("software.amazon.awssdk.services.")
                ? Optional.empty()
                : target instanceof SdkClient
                        ? Optional.of(twin(astray, engine))
                        : HiddenSettings.enhancedOn(target, twin(astray, engine));
        Destination was = Destination.of(astray);
        Object result = replacement.orElseThrow(
                () -> new DynatusException(
                        "The bean '" + name + "' calls " + was + ", and a "
                                + target.getClass().getSimpleName() + " cannot be redirected to the local engine at "
                                + engine.getEndpoint()
                                + ". Build it on a client bean or from the DynatusConnectionDetails bean, or leave it out of local runs and tests."));
        LOG.atLevel(was.isEmulator() ? Level.INFO : Level.WARN)
                .log("Redirected the bean '{}' from {} to the local engine at {}", name, was, engine.getEndpoint());
        return result;
    }

    private SdkClient twin(SdkClient original, LocalEngine engine) {
        SdkClient twin = original instanceof DynamoDbClient
                ? like(original, engine, DynamoDbClient.builder()).build()
                : like(original, engine, DynamoDbAsyncClient.builder()).build();
        made.add(twin);
        return twin;
    }

    private static <B extends DynamoDbBaseClientBuilder<B, ?>> B like(
            SdkClient original, LocalEngine engine, B builder) {
        ClientOverrideConfiguration theirs =
                original.serviceClientConfiguration().overrideConfiguration();
        return connect(engine, builder).overrideConfiguration(settings -> {
            // The SDK lists the interceptors that it finds by itself too, and would add them again.
            theirs.executionInterceptors().stream()
                    .filter(each ->
                            !each.getClass().getName().matches("(software\\.amazon\\.awssdk|.*\\.autoconfigure)\\..*"))
                    .forEach(settings::addExecutionInterceptor);
            settings.headers(theirs.headers());
            theirs.apiCallTimeout().ifPresent(settings::apiCallTimeout);
            theirs.apiCallAttemptTimeout().ifPresent(settings::apiCallAttemptTimeout);
        });
    }

    /** Settings with which a client looks for no credentials, region or metadata. */
    public static <B extends DynamoDbBaseClientBuilder<B, ?>> B connect(LocalEngine engine, B builder) {
        return Endpoints.local(Objects.requireNonNull(engine.getEndpoint()), builder)
                .region(Region.of(engine.getRegion()))
                .fipsEnabled(false)
                .dualstackEnabled(false);
    }

    @Override
    public void destroy() {
        takeBackRegion();
        made.forEach(SdkClient::close);
    }
}
