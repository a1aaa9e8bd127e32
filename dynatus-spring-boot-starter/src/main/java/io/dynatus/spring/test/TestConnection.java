package io.dynatus.spring.test;

import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.spring.internal.LocalEngine;
import java.net.URI;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;

/** One context's connection to its test engine. The region is {@code dynatus.region}, or empty. */
record TestConnection(TestEngine engine, String region) implements LocalEngine {
    @Override
    public boolean takesAllClients() {
        return true;
    }

    @Override
    public URI getEndpoint() {
        return engine.endpoint;
    }

    @Override
    public String getRegion() {
        return region.isEmpty() ? Endpoints.LOCAL_REGION.id() : region;
    }

    @Override
    public AwsCredentialsProvider getCredentialsProvider() {
        return Endpoints.localCredentials();
    }
}
