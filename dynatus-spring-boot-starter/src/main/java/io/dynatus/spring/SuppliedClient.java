package io.dynatus.spring;

import io.dynatus.internal.dynamodb.connection.AsyncHttp;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.dynamodb.connection.HiddenSettings;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProviderChain;
import software.amazon.awssdk.auth.credentials.CredentialUtils;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.SystemPropertyCredentialsProvider;
import software.amazon.awssdk.core.SdkClient;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.identity.spi.AwsCredentialsIdentity;
import software.amazon.awssdk.identity.spi.IdentityProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.AwsProfileRegionProvider;
import software.amazon.awssdk.regions.providers.AwsRegionProviderChain;
import software.amazon.awssdk.regions.providers.DefaultAwsRegionProviderChain;
import software.amazon.awssdk.regions.providers.SystemSettingsRegionProvider;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClientBuilder;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbServiceClientConfiguration;
import software.amazon.awssdk.services.dynamodb.endpoints.DynamoDbEndpointProvider;
import software.amazon.awssdk.utils.CompletableFutureUtils;

/** Builds the async client for a context that has none. */
final class SuppliedClient {
    static final String BEAN = "dynatusDynamoDbAsyncClient";
    static final String OWN_CLIENT = "Define a DynamoDbAsyncClient bean for Dynatus to use";

    private SuppliedClient() {}

    static DynamoDbAsyncClient create(
            DynatusConnectionDetails details, ConfigurableListableBeanFactory beans, Environment environment) {
        DynamoDbAsyncClientBuilder builder = DynamoDbAsyncClient.builder();
        ObjectProvider<DynamoDbClient> syncClients = beans.getBeanProvider(DynamoDbClient.class);
        SdkClient beside = syncClients.getIfUnique();
        boolean hasClients = beside != null || syncClients.stream().findAny().isPresent();
        String kind = hasClients ? "DynamoDbClient" : "enhanced client";
        if (!hasClients) {
            List<Object> enhanced = new EnhancedBeans(beans).toFollow();
            hasClients = !enhanced.isEmpty();
            beside = commonClient(enhanced);
        }
        Optional<DynamoDbServiceClientConfiguration> sync =
                Optional.ofNullable(beside).flatMap(SuppliedClient::configuration);
        if (beside != null && sync.isPresent()) {
            follow(kind, sync.get(), details, builder);
            SdkClient own = AopProxyUtils.getSingletonTarget(beside) instanceof SdkClient target ? target : beside;
            // A wrapper does not tell of these two, but Spring Cloud AWS's properties may.
            Binder binder = Binder.get(environment);
            builder.fipsEnabled(HiddenSettings.fips(own)
                    .orElseGet(() -> binder.bind("spring.cloud.aws.fips-enabled", Boolean.class)
                            .orElse(null)));
            builder.dualstackEnabled(HiddenSettings.dualStack(own)
                    .orElseGet(() -> binder.bind("spring.cloud.aws.dualstack-enabled", Boolean.class)
                            .orElse(null)));
        } else if (details.getEndpoint() == null && hasClients) {
            throw new StartFailure(
                    "Dynatus cannot tell which account to use: the context has no DynamoDbAsyncClient, and no single "
                            + kind + " whose connection settings it can read.",
                    OWN_CLIENT + ", or mark one " + kind + " @Primary.");
        } else {
            connect(details, builder);
        }
        try {
            return AsyncHttp.build(builder);
        } catch (AsyncHttp.Missing e) {
            throw new StartFailure(AsyncHttp.PROBLEM, AsyncHttp.REMEDY);
        }
    }

    /** A client inside these enhanced ones, if they all tell how they connect and agree. */
    private static @Nullable SdkClient commonClient(List<Object> enhanced) {
        List<SdkClient> clients = enhanced.stream()
                .flatMap(bean -> EnhancedBeans.clientsIn(bean).stream())
                .toList();
        return clients.size() == enhanced.size()
                        && clients.stream()
                                        .map(SuppliedClient::account)
                                        .distinct()
                                        .count()
                                == 1
                ? clients.get(0)
                : null;
    }

    /** Equal for two clients that are known to see the same tables. */
    private static List<Object> account(SdkClient client) {
        Destination destination = Destination.of(client);
        return List.of(
                destination,
                configuration(client)
                        .map(DynamoDbServiceClientConfiguration::credentialsProvider)
                        .filter(provider ->
                                !destination.isEmulator() && !(provider instanceof DefaultCredentialsProvider)));
    }

    private static Optional<DynamoDbServiceClientConfiguration> configuration(SdkClient client) {
        try {
            return client.serviceClientConfiguration() instanceof DynamoDbServiceClientConfiguration configuration
                    ? Optional.of(configuration)
                    : Optional.empty();
        } catch (UnsupportedOperationException wrapperThatDoesNotTell) {
            return Optional.empty();
        }
    }

    /** The tables must be where the application's own client will look for them. */
    private static void follow(
            String kind,
            DynamoDbServiceClientConfiguration sync,
            DynatusConnectionDetails details,
            DynamoDbAsyncClientBuilder builder) {
        Destination theirs = new Destination(
                sync.endpointOverride().orElse(null), sync.region().id());
        URI endpoint = details.getEndpoint();
        String region = details instanceof PropertiesConnectionDetails own ? own.givenRegion() : details.getRegion();
        if ((endpoint != null && !Endpoints.same(endpoint, theirs.endpoint()))
                || (region != null && !region.equals(theirs.region()))) {
            throw new StartFailure(
                    "The application's " + kind + " calls " + theirs + " (region " + theirs.region()
                            + "), but Dynatus is set to "
                            + (endpoint == null
                                    ? "the region " + region
                                    : new Destination(endpoint, region)
                                            + (region == null ? "" : " (region " + region + ")"))
                            + ". The tables would not be where the application looks for them.",
                    "Make them agree: remove dynatus.endpoint, dynatus.region and "
                            + Endpoints.VARIABLE + ", or build the client from the DynatusConnectionDetails bean. "
                            + OWN_CLIENT + " if they are meant to differ.");
        }
        sync.endpointOverride().ifPresent(builder::endpointOverride);
        sync.endpointProvider()
                .filter(DynamoDbEndpointProvider.class::isInstance)
                .map(DynamoDbEndpointProvider.class::cast)
                .ifPresent(builder::endpointProvider);
        builder.region(sync.region()).credentialsProvider(borrowed(sync.credentialsProvider()));
    }

    /** A client closes a provider that can be closed, and this one is not ours. */
    private static AwsCredentialsProvider borrowed(IdentityProvider<? extends AwsCredentialsIdentity> provider) {
        return () -> CredentialUtils.toCredentials(CompletableFutureUtils.joinLikeSync(provider.resolveIdentity()));
    }

    private static void connect(DynatusConnectionDetails details, DynamoDbAsyncClientBuilder builder) {
        URI endpoint = details.getEndpoint();
        boolean local = new Destination(endpoint, null).isEmulator();
        if (endpoint != null) {
            builder.endpointOverride(endpoint);
        }
        AwsCredentialsProvider credentials = details.getCredentialsProvider();
        if (credentials != null) {
            builder.credentialsProvider(borrowed(credentials));
        } else if (local) {
            builder.credentialsProvider(localCredentials());
        }
        String region = details.getRegion();
        builder.region(region != null ? Region.of(region) : defaultRegion(local));
    }

    /** Some emulators keep tables apart by access key, so given credentials count. The metadata address never does. */
    static AwsCredentialsProvider localCredentials() {
        List<AwsCredentialsProvider> chain = new ArrayList<>(
                List.of(SystemPropertyCredentialsProvider.create(), EnvironmentVariableCredentialsProvider.create()));
        if (System.getProperty("aws.profile", System.getenv("AWS_PROFILE")) != null) {
            chain.add(ProfileCredentialsProvider.create());
        }
        chain.add(Endpoints.localCredentials());
        return AwsCredentialsProviderChain.builder().credentialsProviders(chain).build();
    }

    static Region defaultRegion(boolean local) {
        if (local) {
            return new AwsRegionProviderChain(
                            new SystemSettingsRegionProvider(),
                            new AwsProfileRegionProvider(),
                            () -> Endpoints.LOCAL_REGION)
                    .getRegion();
        }
        try {
            return new DefaultAwsRegionProviderChain().getRegion();
        } catch (SdkClientException e) {
            throw new StartFailure(
                    "Dynatus has no DynamoDB to connect to: neither an endpoint nor an AWS region is set.",
                    "For AWS, set dynatus.region or AWS_REGION. For local work, set dynatus.endpoint, or add io.dynatus:dynatus-embedded and set dynatus.embedded.enabled=true.");
        }
    }
}
