package io.dynatus.cli;

import io.dynatus.Dynatus;
import io.dynatus.KmsKeys;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProviderChain;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.auth.credentials.SystemPropertyCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.DefaultAwsRegionProviderChain;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.kms.KmsClient;

/** The client of a command, which goes where the application's would. */
final class Connection implements AutoCloseable {
    private static final Pattern LOCAL = Pattern.compile(
            "(?i)http://(?![^/]*\\.(amazonaws\\.com|aws)\\b).*|https://(localhost|127\\.[\\d.]+|\\[::1])(:.*|/.*)?");

    final DynamoDbAsyncClient client;

    private final Region region;
    private final AwsCredentialsProvider credentials;
    private final boolean local;

    private Connection(
            @Nullable URI endpoint, Region region, AwsCredentialsProvider credentials, @Nullable String profile) {
        this.region = region;
        this.credentials = credentials;
        this.local = isLocal(endpoint);
        this.client = DynamoDbAsyncClient.builder()
                .endpointOverride(endpoint)
                .region(region)
                .credentialsProvider(credentials)
                .defaultsMode(DefaultsMode.STANDARD)
                .overrideConfiguration(more -> more.defaultProfileName(profile))
                .build();
    }

    static Connection toEmbedded(URI endpoint, Project project) {
        return new Connection(
                endpoint, Region.of(statedRegion(project).orElse(Region.US_EAST_1.id())), placeholder(), null);
    }

    static Connection of(Project project, @Nullable String awsProfile) {
        Optional<String> endpoint =
                project.settings.get("endpoint").or(() -> first(project, "DYNAMODB_LOCAL_ENDPOINT"));
        if (endpoint.isEmpty()
                && project.settings
                        .get("embedded.enabled")
                        .filter(on -> on.strip().matches("(?i)true|on|yes|1"))
                        .isPresent()) {
            throw new Mistake(
                    "With these settings the application uses its embedded engine, and not AWS. Name the profile of an environment with --profile, or give --endpoint.");
        }
        URI address = endpoint.or(() -> first(
                        project,
                        "spring.cloud.aws.dynamodb.endpoint",
                        "spring.cloud.aws.endpoint",
                        "AWS_ENDPOINT_URL_DYNAMODB",
                        "AWS_ENDPOINT_URL"))
                .map(Connection::parse)
                .orElse(null);
        String profile = Optional.ofNullable(awsProfile)
                .or(() -> first(project, "spring.cloud.aws.credentials.profile.name"))
                .orElse(null);
        boolean local = isLocal(address);
        Region region = (profile == null || project.settings.get("region").isPresent()
                        ? statedRegion(project)
                        : ofProfile(profile).or(() -> statedRegion(project)))
                .map(Region::of)
                .orElseGet(() -> local ? Region.US_EAST_1 : usualRegion());
        return new Connection(address, region, credentials(project, profile, local), profile);
    }

    /** An emulator needs none, so the metadata address is never asked on its behalf. */
    private static AwsCredentialsProvider credentials(Project project, @Nullable String profile, boolean local) {
        if (profile != null) {
            return ProfileCredentialsProvider.create(profile);
        }
        if (!local || first(project, "AWS_PROFILE").isPresent()) {
            return DefaultCredentialsProvider.builder().build();
        }
        return AwsCredentialsProviderChain.of(
                SystemPropertyCredentialsProvider.create(),
                EnvironmentVariableCredentialsProvider.create(),
                placeholder());
    }

    private static AwsCredentialsProvider placeholder() {
        return StaticCredentialsProvider.create(AwsBasicCredentials.create("local", "local"));
    }

    private static boolean isLocal(@Nullable URI endpoint) {
        return endpoint != null && LOCAL.matcher(endpoint.toString()).matches();
    }

    private static Optional<String> first(Project project, String... names) {
        return Stream.of(names)
                .flatMap(name -> project.config.get(name).stream())
                .filter(text -> !text.isBlank())
                .findFirst();
    }

    /** As far as it can be told with no call. */
    static Optional<String> statedRegion(Project project) {
        return project.settings
                .get("region")
                .or(() -> first(
                        project, "spring.cloud.aws.dynamodb.region", "spring.cloud.aws.region.static", "AWS_REGION"));
    }

    private static Optional<String> ofProfile(String name) {
        return ProfileFile.defaultProfileFile().profile(name).flatMap(profile -> profile.property("region"));
    }

    private static Region usualRegion() {
        try {
            return new DefaultAwsRegionProviderChain().getRegion();
        } catch (SdkException e) {
            throw new Mistake("No region is set. Give --region, or set AWS_REGION or AWS_PROFILE.", e);
        }
    }

    /** The text is not repeated, since an address can hold a password. */
    private static URI parse(String text) {
        if (!text.strip().matches("(?i)https?://[\\w.:@%\\[\\]-]+(/[\\w./-]*)?")) {
            throw new Mistake("The endpoint is not an HTTP address. Write it like http://localhost:8000.");
        }
        return URI.create(text.strip());
    }

    /** Lets the builder look up the aliases of keys, where there is a KMS to ask. */
    Dynatus.Builder withKeys(Dynatus.Builder builder) {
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

    String describe(String prefix) {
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
