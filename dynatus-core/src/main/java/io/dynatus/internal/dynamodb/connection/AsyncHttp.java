package io.dynatus.internal.dynamodb.connection;

import io.dynatus.DynatusException;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClientBuilder;

/** Builds an async client, and says what to add if the project has left out its HTTP client. */
public final class AsyncHttp {
    public static final String PROBLEM =
            "Dynatus needs an asynchronous HTTP client for the AWS SDK, and the classpath has none.";
    public static final String REMEDY =
            "Add the dependency software.amazon.awssdk:netty-nio-client, and do not exclude io.netty from it.";

    /** The classpath has no asynchronous HTTP client. */
    public static final class Missing extends DynatusException {
        private static final long serialVersionUID = 1L;

        private Missing(Throwable cause) {
            super(PROBLEM + " " + REMEDY, cause);
        }
    }

    private AsyncHttp() {}

    public static DynamoDbAsyncClient build(DynamoDbAsyncClientBuilder builder) {
        try {
            return builder.build();
        } catch (SdkClientException | NoClassDefFoundError e) {
            String message = String.valueOf(e.getMessage());
            if (message.contains("Unable to load an HTTP implementation") || message.startsWith("io/netty/")) {
                throw new Missing(e);
            }
            throw e;
        }
    }
}
