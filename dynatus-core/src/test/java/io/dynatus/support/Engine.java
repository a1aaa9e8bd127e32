package io.dynatus.support;

import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.testing.Engines;
import java.net.URI;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;

/** The embedded engine that all tests of the module share. Each keeps to table names of its own. */
public final class Engine {
    public static final URI ENDPOINT = Engines.embedded(null);
    public static final DynamoDbClient CLIENT = DynamoDbClient.builder()
            .endpointOverride(ENDPOINT)
            .region(Region.US_EAST_1)
            .credentialsProvider(Endpoints.localCredentials())
            .overrideConfiguration(settings -> settings.retryStrategy(AwsRetryStrategy.doNotRetry()))
            .build();

    private Engine() {}

    public static Object send(DynamoDbRequest request) {
        String name = Wire.name(request);
        try {
            return DynamoDbClient.class
                    .getMethod(Character.toLowerCase(name.charAt(0)) + name.substring(1), request.getClass())
                    .invoke(CLIENT, request);
        } catch (ReflectiveOperationException e) {
            throw Workers.unchecked(e);
        }
    }
}
