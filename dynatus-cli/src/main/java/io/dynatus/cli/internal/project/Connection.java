package io.dynatus.cli.internal.project;

import io.dynatus.Dynatus;
import io.dynatus.KmsKeys;
import io.dynatus.cli.internal.UserErrorException;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProviderChain;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.SystemPropertyCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.AwsProfileRegionProvider;
import software.amazon.awssdk.regions.providers.AwsRegionProviderChain;
import software.amazon.awssdk.regions.providers.DefaultAwsRegionProviderChain;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClientBuilder;
import software.amazon.awssdk.services.kms.KmsClient;

/** The client of a command, which goes where the application's would. */
public final class Connection implements AutoCloseable {
    public final DynamoDbAsyncClient client;

    private final Region region;
    private final AwsCredentialsProvider credentials;
    private final boolean local;

    private Connection(
            @Nullable URI endpoint,
            Region region,
            AwsCredentialsProvider credentials,
            DynamoDbAsyncClientBuilder builder) {
        this.region = region;
        this.credentials = credentials;
        this.local = new Destination(endpoint, null).isEmulator();
        this.client = builder.endpointOverride(endpoint)
                .region(region)
                .credentialsProvider(credentials)
                .defaultsMode(DefaultsMode.STANDARD)
                .build();
    }

    public static Connection toEmbedded(URI endpoint, Project project) {
        return new Connection(
                endpoint,
                statedRegion(project).map(Region::of).orElse(Endpoints.LOCAL_REGION),
                Endpoints.localCredentials(),
                DynamoDbAsyncClient.builder());
    }

    public static Connection of(Project project, @Nullable String awsProfile) {
        URI endpoint = endpoint(project);
        boolean local = new Destination(endpoint, null).isEmulator();
        DynamoDbAsyncClientBuilder builder =
                DynamoDbAsyncClient.builder().overrideConfiguration(more -> more.defaultProfileName(awsProfile));
        if (!project.settings.isOption("endpoint")) {
            SpringCloudAws cloud = project.cloudAws;
            cloud.flag("fips-enabled").ifPresent(builder::fipsEnabled);
            cloud.flag("dynamodb.dualstack-enabled")
                    .or(() -> cloud.flag("dualstack-enabled"))
                    .ifPresent(builder::dualstackEnabled);
        }
        return new Connection(
                endpoint, region(project, awsProfile, local), credentials(project, awsProfile, local), builder);
    }

    private static @Nullable URI endpoint(Project project) {
        Optional<URI> own = project.settings
                .get("endpoint")
                .map(text -> Endpoints.parse("dynatus.endpoint", text))
                .or(() -> project.config
                        .get(Endpoints.VARIABLE)
                        .filter(text -> !text.isBlank())
                        .map(text -> Endpoints.parse(Endpoints.VARIABLE, text)));
        if (project.settings.isOption("endpoint") && own.isPresent()) {
            return own.get();
        }
        if (own.isEmpty() && project.config.flag("dynatus.embedded.enabled").orElse(false)) {
            throw new UserErrorException(
                    "With these settings the application uses its embedded engine, and not AWS. Name the profile of an environment with --profile, or give --endpoint.");
        }
        Optional<URI> cloud =
                project.cloudAws.endpoint().map(text -> Endpoints.parse("The endpoint of spring.cloud.aws", text));
        if (own.isPresent() && cloud.isPresent() && !Endpoints.same(own.get(), cloud.get())) {
            throw disagreement("endpoint", new Destination(own.get(), null), new Destination(cloud.get(), null));
        }
        return own.or(() -> cloud)
                .or(() -> ofSdk(project, "aws.endpointUrlDynamoDb", "AWS_ENDPOINT_URL_DYNAMODB")
                        .or(() -> ofSdk(project, "aws.endpointUrl", "AWS_ENDPOINT_URL"))
                        .map(text -> Endpoints.parse("AWS_ENDPOINT_URL", text)))
                .orElse(null);
    }

    private static Region region(Project project, @Nullable String awsProfile, boolean local) {
        Optional<String> own = project.settings.get("region").map(String::strip);
        if (project.settings.isOption("region") && own.isPresent()) {
            return Region.of(own.get());
        }
        Optional<String> cloud = project.cloudAws.region();
        if (own.isPresent() && cloud.isPresent() && !own.equals(cloud)) {
            throw disagreement("region", own.get(), cloud.get());
        }
        if (own.isEmpty() && cloud.isEmpty()) {
            project.cloudAws.requireNoOtherRegion();
        }
        return statedRegion(project).map(Region::of).orElseGet(() -> usualRegion(awsProfile, local));
    }

    /** The application does not start with these either. */
    private static UserErrorException disagreement(String setting, Object own, Object cloud) {
        return new UserErrorException("Dynatus is set to the " + setting + " " + own + ", and spring.cloud.aws to "
                + cloud + ". Make them agree, or give --" + setting + ".");
    }

    /** An emulator needs none, so the metadata address is never asked on its behalf. */
    private static AwsCredentialsProvider credentials(Project project, @Nullable String awsProfile, boolean local) {
        if (awsProfile != null) {
            return ProfileCredentialsProvider.create(awsProfile);
        }
        return project.cloudAws.credentials(local).orElseGet(() -> {
            if (!local) {
                return DefaultCredentialsProvider.builder().build();
            }
            AwsCredentialsProviderChain.Builder chain = AwsCredentialsProviderChain.builder()
                    .addCredentialsProvider(SystemPropertyCredentialsProvider.create())
                    .addCredentialsProvider(EnvironmentVariableCredentialsProvider.create());
            ofSdk(project, "aws.profile", "AWS_PROFILE")
                    .ifPresent(name -> chain.addCredentialsProvider(ProfileCredentialsProvider.create(name)));
            return chain.addCredentialsProvider(Endpoints.localCredentials()).build();
        });
    }

    /** The SDK does not read Spring's files. */
    private static Optional<String> ofSdk(Project project, String property, String variable) {
        return Optional.ofNullable(System.getProperty(property, project.variables.get(variable)))
                .filter(text -> !text.isBlank());
    }

    /** As far as it can be told with no call. */
    static Optional<String> statedRegion(Project project) {
        return project.settings
                .get("region")
                .or(project.cloudAws::region)
                .or(() -> ofSdk(project, "aws.region", "AWS_REGION"))
                .map(String::strip);
    }

    private static Region usualRegion(@Nullable String awsProfile, boolean local) {
        try {
            return (local
                            ? new AwsRegionProviderChain(
                                    new AwsProfileRegionProvider(null, awsProfile), () -> Endpoints.LOCAL_REGION)
                            : DefaultAwsRegionProviderChain.builder()
                                    .profileName(awsProfile)
                                    .build())
                    .getRegion();
        } catch (SdkException e) {
            throw new UserErrorException("No region is set. Give --region, or set AWS_REGION or AWS_PROFILE.", e);
        }
    }

    /** Lets the builder look up the aliases of keys, where there is a KMS to ask. */
    public Dynatus.Builder withKeys(Dynatus.Builder builder) {
        return local
                ? builder
                : builder.kmsKeyResolver(alias -> {
                    // A client closes its provider, and this one is still needed.
                    try (KmsClient kms = KmsClient.builder()
                            .region(region)
                            .credentialsProvider((AwsCredentialsProvider) () -> credentials.resolveCredentials())
                            .build()) {
                        return KmsKeys.resolver(kms).apply(alias);
                    }
                });
    }

    public String describe(String prefix) {
        return client.serviceClientConfiguration()
                        .endpointOverride()
                        .map(endpoint -> endpoint.toString().replaceFirst("//[^/]*@", "//"))
                        .orElse("AWS")
                + ", region " + region + ", " + (prefix.isEmpty() ? "no table prefix" : "table prefix " + prefix);
    }

    /** The SDK's HTTP client takes two seconds to close, which no command should wait for. */
    @Override
    public void close() {
        Thread closing = new Thread(client::close, "dynatus-closing");
        closing.setDaemon(true);
        closing.start();
    }
}
