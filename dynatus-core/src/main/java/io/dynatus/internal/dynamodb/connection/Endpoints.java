package io.dynatus.internal.dynamodb.connection;

import io.dynatus.DynatusException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbBaseClientBuilder;
import software.amazon.awssdk.services.dynamodb.DynamoDbServiceClientConfiguration;

/** What a client on a local emulator is given in place of an account. */
public final class Endpoints {
    public static final String VARIABLE = "DYNAMODB_LOCAL_ENDPOINT";
    public static final Region LOCAL_REGION = Region.US_EAST_1;

    private Endpoints() {}

    public static AwsCredentialsProvider localCredentials() {
        return StaticCredentialsProvider.create(AwsBasicCredentials.create("local", "local"));
    }

    /** Settings with which a client looks for no credentials, region or metadata. */
    public static <B extends DynamoDbBaseClientBuilder<B, ?>> B local(URI endpoint, B builder) {
        return builder.endpointOverride(endpoint)
                .region(LOCAL_REGION)
                .credentialsProvider(localCredentials())
                .defaultsMode(DefaultsMode.STANDARD);
    }

    /** A client that tells its region and can make no call, for work on files alone. */
    public static DynamoDbAsyncClient noClient(@Nullable String region) {
        return new DynamoDbAsyncClient() {
            @Override
            public DynamoDbServiceClientConfiguration serviceClientConfiguration() {
                return DynamoDbServiceClientConfiguration.builder()
                        .region(region == null ? null : Region.of(region))
                        .build();
            }

            @Override
            public String serviceName() {
                return SERVICE_NAME;
            }

            @Override
            public void close() {}
        };
    }

    public static URI parse(String setting, String text) {
        try {
            if (text.strip().matches("(?i)https?://[^/].*")) {
                return new URI(text.strip());
            }
        } catch (URISyntaxException e) {
            throw invalid(setting);
        }
        throw invalid(setting);
    }

    /** Whether two addresses are one engine's, however this machine is spelt. */
    public static boolean same(@Nullable URI a, @Nullable URI b) {
        return (a == null || b == null) ? Objects.equals(a, b) : normalised(a).equals(normalised(b));
    }

    public static String normalised(URI endpoint) {
        return endpoint.toString()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("//localhost(?=[:/]|$)", "//127.0.0.1")
                .replaceFirst("/+$", "");
    }

    /** The text is not repeated, since an address can hold a password. */
    private static DynatusException invalid(String setting) {
        return new DynatusException(setting + " is not an HTTP address. Write it like http://localhost:8000.");
    }
}
