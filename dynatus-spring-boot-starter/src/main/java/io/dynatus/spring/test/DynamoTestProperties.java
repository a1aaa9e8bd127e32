package io.dynatus.spring.test;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code dynatus.test.*} properties.
 *
 * @param engine Engine for tests. By default, the first that is available of an endpoint, the embedded engine and Testcontainers.
 * @param endpoint Local emulator for tests. DYNAMODB_LOCAL_ENDPOINT is the fallback.
 * @param image Image that Testcontainers starts. It must serve DynamoDB on port 8000.
 * @param keepItems Whether items stay from one test to the next, with those that the application wrote as it started. A data set then only adds its items.
 */
@ConfigurationProperties("dynatus.test")
record DynamoTestProperties(
        @DefaultValue("auto") Engine engine,
        @Nullable String endpoint,
        @DefaultValue("ghcr.io/nubo-db/dynoxide:1.2.1") String image,
        @DefaultValue("false") boolean keepItems) {
    enum Engine {
        AUTO,
        ENDPOINT,
        EMBEDDED,
        TESTCONTAINERS
    }
}
